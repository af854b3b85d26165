package org.topola.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.topola.method.core.CoreMethods;
import org.topola.testing.Matrices;
import org.topola.testing.Processes;
import org.topola.testing.Programs;
import org.topola.testing.Runner;

/** Runs the example of docs/library.md on the library's jar and the dependencies that another project would inherit. */
class LibraryExampleIT {
    private static final Path JAR = Path.of("target/topola-library.jar").toAbsolutePath();
    private static final Path INPUT = Path.of("examples/proteins.csv");

    @TempDir
    private Path folder;

    @Test
    void theExampleRunsWithoutTheService() throws IOException {
        String dependencies = inheritedDependencies();
        assertThat(dependencies)
                .doesNotContain("springframework", "awssdk", "sqlite", "postgresql", "flyway", "tomcat");
        String example = Pattern.compile("(?s)```java\\R(.*?)```")
                .matcher(Files.readString(Path.of("docs/library.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Files.writeString(folder.resolve("Enhance.java"), example);
        Files.copy(INPUT, Files.createDirectory(folder.resolve("examples")).resolve(INPUT.getFileName()));

        Programs.run(folder, Processes.JAVA.get(0), "-cp", JAR + File.pathSeparator + dependencies, "Enhance.java");

        Path output = folder.resolve("enhanced.csv");
        assertThat(Files.readAllLines(output).get(0))
                .isEqualTo(Files.readAllLines(INPUT).get(0));
        double[][] expected = new Runner(Runner.fastest(), CoreMethods.all())
                .run(Runner.dense(values(INPUT)), "nr", Map.of("lambda", 2))
                .values;
        assertThat(Matrices.relativeError(values(output), expected)).isLessThan(1e-12);
    }

    @Test
    void theJarHoldsOnlyTheLibrary() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
                    .contains("org/topola/matrix/Arena.class")
                    .allMatch(name -> name.matches(
                            "org/topola/(problem|matrix|linalg|method|format)/.+|META-INF/(MANIFEST.MF|maven/.+)"));
        }
    }

    /** Maven resolves the class path of a pom.xml that has lost its optional and test dependencies. */
    private String inheritedDependencies() throws IOException {
        String pom = Pattern.compile("(?s)<dependency>.*?</dependency>")
                .matcher(Files.readString(Path.of("pom.xml")))
                .replaceAll(match -> match.group().matches("(?s).*(<optional>true|<scope>test).*") ? "" : "$0");
        Files.writeString(folder.resolve("pom.xml"), pom);
        Path maven = Path.of(System.getProperty("maven.home"), "bin", OS.WINDOWS.isCurrentOs() ? "mvn.cmd" : "mvn");
        Programs.run(
                folder,
                maven.toString(),
                "--batch-mode",
                "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                "-Dmdep.outputFile=class-path.txt",
                "dependency:build-classpath");
        return Files.readString(folder.resolve("class-path.txt"));
    }

    private static double[][] values(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
