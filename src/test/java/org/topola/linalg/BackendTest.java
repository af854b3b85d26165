package org.topola.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.testing.Processes;
import org.topola.testing.Programs;

class BackendTest {
    @Test
    void autoIsOpenBlasWhereItLoads() {
        Backend backend = Backend.select(" Auto ");
        assertThat(backend.name()).isEqualTo("openblas");
        assertThat(backend.fallbackReason()).isEmpty();
        assertThat(backend.flopsPerSecond()).isPositive();
    }

    @Test
    void whatLapackCannotAddressTakesForEver() {
        Backend backend = Backend.select("openblas");
        assertThat(backend.svdCost(26_754, 100_000).flops()).isFinite();
        assertThat(backend.eigenCost(46_338, 46_338).flops()).isFinite();
        assertThat(backend.eigenCost(100_000, 10).flops()).isFinite();
        assertThatThrownBy(backend.svdCost(26_755, 100_000)::requirePossible)
                .hasMessageContainingAll("26,754", "LAPACK");
        assertThatThrownBy(backend.eigenCost(46_339, 46_339)::requirePossible)
                .hasMessageContainingAll("46,338", "LAPACK");
    }

    @Test
    void choosingEjmlIsNoFallback() {
        assertThat(Backend.select("ejml").fallbackReason()).isEmpty();
    }

    @Test
    void aMisspeltSettingIsRefused() {
        assertThatThrownBy(() -> Backend.select("openbls")).hasMessageContaining("Did you mean 'openblas'?");
    }

    /** Without the native jars, as on a platform that has none; then without the bindings too. */
    @ParameterizedTest
    @ValueSource(strings = {"(openblas|javacpp)-.*-(linux|macosx|windows).*", "(openblas|javacpp|jna)-.*"})
    void ejmlTakesOverAndSaysWhy(String missingJars) throws Exception {
        assertThat(probe(classPathWithout(missingJars), "auto"))
                .contains("ejml: OpenBLAS could not load", "glibc 2.34", "inverse 0.25", "Choose 'auto' or 'ejml'");
    }

    /** Without JavaCPP, which cannot load on the systems that need this. */
    @Test
    void theSystemsOwnOpenBlasServes() throws Exception {
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        Path library = Path.of("/usr/lib/" + processor + "-linux-gnu/openblas-pthread/libopenblas.so.0");
        assumeTrue(Files.exists(library), "Install Debian's libopenblas0-pthread to run this test");
        assertThat(probe(classPathWithout("(openblas|javacpp)-.*"), library.toString()))
                .contains("openblas: ", "inverse 0.25", "largest 3.000000 3.000000");
    }

    @Test
    void aPathThatIsNoOpenBlasIsRefused() throws Exception {
        Path other = Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("jli"));
        assumeTrue(Files.exists(other), "This JDK keeps its libraries elsewhere");
        assertThat(probe(classPathWithout(""), other.toString()))
                .contains("cannot serve as OpenBLAS", "openblas_get_config");
        assertThatThrownBy(() -> Backend.select("no/libopenblas.so")).hasMessageContaining("there is no file");
        Backend.select("openblas");
        assertThatThrownBy(() -> Backend.select(other.toString())).hasMessageContaining("already uses");
    }

    /** A second copy would keep its threads, and LAPACK might run on it. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void oneCopyOfOpenBlasIsLoaded() throws Exception {
        Backend.select("openblas");
        assertThat(Files.readAllLines(Path.of("/proc/self/maps")).stream()
                        .filter(line -> line.contains("/libopenblas"))
                        .map(line -> line.substring(line.indexOf('/')))
                        .distinct())
                .hasSize(1);
    }

    private static String classPathWithout(String jars) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !new File(entry).getName().matches(jars))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String probe(String classPath, String setting) throws IOException {
        List<String> command = new ArrayList<>(Processes.JAVA);
        command.addAll(List.of("-Djava.library.path=", "-cp", classPath, Probe.class.getName(), setting));
        return Programs.run(Path.of("."), command.toArray(String[]::new));
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            try (Arena arena = new Arena()) {
                Backend backend = Backend.select(arguments[0]);
                System.out.println(
                        backend.name() + ": " + backend.fallbackReason().orElse(""));
                Linalg linalg = new Linalg(backend, arena, () -> false);
                DenseMatrix matrix = arena.dense(520, 520);
                matrix.addToDiagonal(4);
                linalg.cholesky(matrix).orElseThrow().invert();
                System.out.println("inverse " + matrix.get(519, 519));
                double[][] pair = {{2, 1}, {1, 2}};
                System.out.printf(
                        Locale.ROOT,
                        "largest %f %f%n",
                        linalg.eigen(DenseMatrix.of(arena, pair), 2).values()[0],
                        linalg.svd(DenseMatrix.of(arena, pair)).values()[0]);
                Backend.select("openblas");
            } catch (IllegalStateException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
