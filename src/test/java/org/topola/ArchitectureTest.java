package org.topola;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Enforces the package rules of docs/architecture.md. */
class ArchitectureTest {
    private static final String ROOT = "org.topola.";
    private static final int MAX_FILES_PER_PACKAGE = 35;
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.topola");

    /** Every package may also use {@code problem}. */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("problem", Set.of()),
            Map.entry("matrix", Set.of()),
            Map.entry("linalg", Set.of("matrix")),
            Map.entry("method", Set.of("linalg", "matrix")),
            Map.entry("format", Set.of("matrix")),
            Map.entry("platform", Set.of("matrix")),
            Map.entry("web", Set.of("platform")),
            Map.entry("store", Set.of("platform")),
            Map.entry("callback", Set.of("platform")),
            Map.entry("security", Set.of("platform", "web")),
            Map.entry("network", Set.of("matrix", "linalg", "format", "store", "platform", "web", "security")),
            Map.entry("spark", Set.of("method", "platform")),
            Map.entry(
                    "job",
                    Set.of(
                            "spark",
                            "callback",
                            "network",
                            "method",
                            "format",
                            "linalg",
                            "matrix",
                            "store",
                            "platform",
                            "web",
                            "security")));

    /** The arrows inside a top-level package. A subpackage may also use the packages that enclose it. */
    private static final Map<String, Set<String>> MAY_USE_INSIDE = Map.ofEntries(
            arrows("format", "format.internal.", "read", "array", "frame", "graph", "hdf5", "table", "write"),
            arrows("format.internal.array", "format.internal.", "read"),
            arrows("format.internal.frame", "format.internal.", "read", "array", "graph", "table"),
            arrows("format.internal.graph", "format.internal.", "read", "array"),
            arrows("format.internal.hdf5", "format.internal.", "read", "array"),
            arrows("format.internal.table", "format.internal.", "read", "array", "graph"),
            arrows("format.internal.write", "format.internal.", "read", "array", "table"),
            arrows("method.all", "method.", "core", "enhance", "learn", "link", "report"),
            arrows("method.core", "method.", "internal", "internal.rows", "internal.local"),
            arrows("method.internal.cluster", "method.", "internal.rows"),
            arrows("method.internal.local", "method.", "internal.rows"),
            arrows("method.enhance", "method.", "internal", "internal.rows"),
            arrows("method.learn", "method.", "internal"),
            arrows("method.report", "method.", "internal", "internal.rows", "core", "enhance"),
            arrows("method.link", "method.link.internal.", "evaluation", "hyperbolic", "predict"),
            arrows("method.link.internal", "method.", "internal"),
            arrows("method.link.internal.evaluation", "method.", "internal", "internal.rows"),
            arrows("method.link.internal.hyperbolic", "method.", "internal", "internal.rows"),
            arrows("method.link.internal.predict", "method.", "internal", "internal.rows", "internal.local"),
            arrows("network", "network.", "spool", "stored"),
            arrows("network.view", "network.", "spool", "stored"),
            arrows("network.view.export", "network.", "spool"),
            arrows("network.view.graph", "network.", "spool", "stored", "view.export"),
            arrows("network.view.lookup", "network.", "spool", "view.export"),
            arrows("network.view.heatmap", "network.", "spool", "stored", "view.graph"));

    @Test
    void subpackagesUseOnlyWhatTheyMay() {
        assertThat(dependencies().filter(dependency -> {
                    JavaClass source = dependency.getOriginClass();
                    String from = source.getPackageName();
                    String to = targetPackage(dependency);
                    return (to + ".").startsWith(ROOT + feature(source) + ".")
                            && !(from + ".").startsWith(to + ".")
                            && !MAY_USE_INSIDE.getOrDefault(from, Set.of()).contains(to);
                }))
                .isEmpty();
    }

    @Test
    void packagesUseOnlyWhatTheyMay() {
        for (JavaClass source : CLASSES) {
            String from = feature(source);
            if (from.isEmpty()) {
                continue;
            }
            assertThat(MAY_USE).containsKey(from);
            assertThat(source.getDirectDependenciesFromSelf()).allMatch(dependency -> {
                String to = feature(dependency.getTargetClass().getBaseComponentType());
                return to.isEmpty()
                        || to.equals(from)
                        || to.equals("problem")
                        || MAY_USE.get(from).contains(to);
            });
        }
    }

    @Test
    void theLibraryKnowsNothingOfSpringOrHttp() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        ROOT + "problem..", ROOT + "matrix..", ROOT + "linalg..", ROOT + "method..", ROOT + "format..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "io.micrometer..", "java.net.http..")
                .check(CLASSES);
    }

    @Test
    void familiesOfMethodsFormNoCycle() {
        slices().matching(ROOT + "method.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    /** Each package is its own slice, so a cycle between a package and its parent counts too. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void anInternalPackageIsUsedOnlyFromItsParentAndBelow() {
        assertThat(dependencies().filter(dependency -> {
                    String target = targetPackage(dependency) + ".";
                    int internal = target.lastIndexOf(".internal.");
                    String origin = dependency.getOriginClass().getPackageName() + ".";
                    boolean opened =
                            origin.startsWith(ROOT + "spark.") && target.equals(ROOT + "method.internal.cluster.");
                    return internal >= 0 && !opened && !origin.startsWith(target.substring(0, internal + 1));
                }))
                .isEmpty();
    }

    @Test
    void noPackageHasTooManyFiles() throws IOException {
        assertThat(sourceFiles().collect(groupingBy(Path::getParent, counting())))
                .allSatisfy((folder, files) -> assertThat(files).isLessThanOrEqualTo(MAX_FILES_PER_PACKAGE));
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        assertThat(sourceFiles().map(file -> file.getFileName().toString()))
                .filteredOn(name -> !name.equals("package-info.java"))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageStatesItsNullness() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
                .allMatch(javaPackage -> javaPackage.isAnnotatedWith(NullMarked.class));
    }

    private static Map.Entry<String, Set<String>> arrows(String from, String prefix, String... targets) {
        return Map.entry(
                ROOT + from,
                Stream.of(targets).map(target -> ROOT + prefix + target).collect(toSet()));
    }

    private static Stream<Path> sourceFiles() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            return files.filter(Files::isRegularFile).toList().stream();
        }
    }

    private static Stream<Dependency> dependencies() {
        return CLASSES.stream().flatMap(source -> source.getDirectDependenciesFromSelf().stream());
    }

    private static String targetPackage(Dependency dependency) {
        return dependency.getTargetClass().getBaseComponentType().getPackageName();
    }

    private static String feature(JavaClass type) {
        String name = type.getPackageName();
        return name.startsWith(ROOT) ? name.substring(ROOT.length()).split("\\.", 2)[0] : "";
    }
}
