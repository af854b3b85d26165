package org.topola.method.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.method.enhance.Trials.BACKENDS;
import static org.topola.method.enhance.Trials.runner;
import static org.topola.testing.Matrices.relativeError;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.linalg.Backend;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Method;
import org.topola.method.Run;
import org.topola.problem.Code;
import org.topola.testing.Expected;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;
import org.topola.testing.Runner.Input;
import org.topola.testing.Runner.Result;

class EnhanceMethodsTest {
    private static final double[][] NETWORK = Expected.matrix("undirected", "input");

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void matchNumPyFromEveryStorage(Backend backend) {
        assertMatches(backend, "undirected", "ne neighbors=3", Map.of("neighbors", 3));
        assertMatches(backend, "undirected", "nd", Map.of());
        assertMatches(backend, "undirected", "dsd", Map.of());
        assertMatches(backend, "embeddings", "affinity neighbors=2", Map.of("neighbors", 2));
    }

    private static void assertMatches(Backend backend, String network, String entry, Map<String, ?> parameters) {
        double[][] expected = Expected.matrix(network, entry);
        for (Input input : Trials.storages(Expected.matrix(network, "input"))) {
            double[][] actual = runner(backend).run(input, entry.split(" ", -1)[0], parameters).values;
            assertThat(relativeError(actual, expected)).as(entry).isLessThan(1e-9);
            assertSymmetricWithZerosOf(expected, actual);
        }
    }

    private static void assertSymmetricWithZerosOf(double[][] expected, double[][] actual) {
        for (int row = 0; row < actual.length; row++) {
            for (int column = 0; column < actual.length; column++) {
                assertThat(actual[row][column]).isEqualTo(actual[column][row]);
                assertThat(actual[row][column] == 0).isEqualTo(Math.abs(expected[row][column]) < 1e-14);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void neByEigenvaluesAgreesWithNeBySolving(Backend backend) {
        double[][] expected = Expected.matrix("undirected", "ne neighbors=3");
        Result result = runner(backend).run(Runner.dense(NETWORK), "ne", Map.of("neighbors", 3, "order", 2 + 1e-12));
        assertThat(relativeError(result.values, expected)).isLessThan(1e-9);
        assertSymmetricWithZerosOf(expected, result.values);
    }

    @Test
    void neKeepsEveryNeighbourOfARegularUnweightedNetwork() {
        double[][] ring = new double[6][6];
        for (int node = 0; node < 6; node++) {
            ring[node][(node + 1) % 6] = 1;
            ring[(node + 1) % 6][node] = 1;
        }
        Result result = runner().run(Runner.dense(ring), "ne", Map.of());
        assertThat(result.used).containsEntry("neighbors", 1);
        assertThat(result.values[4][5]).isCloseTo(result.values[0][1], within(1e-12));
        assertThat(Arrays.stream(result.values[0]).sum()).isCloseTo(2, within(1e-12));
    }

    @Test
    void neWarnsWhenEachNodeKeepsOnlyItself() {
        Result result = runner().run(Runner.dense(Expected.matrix("similarity", "input")), "ne", Map.of());
        assertThat(result.values).isDeepEqualTo(new double[5][5]);
        assertThat(result.warnings).singleElement().asString().contains("neighbors");
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void planTightlyRepeatAndStop(Backend backend) {
        double[][] network = Trials.planted(150, 3, 0.3, 0.02);
        for (Input input : List.of(Runner.dense(network), Runner.sparse(network))) {
            EnhanceMethods.all()
                    .forEach(method ->
                            Trials.assertWellBehaved(runner(backend), input, method.name(), required(method)));
            Trials.assertWellBehaved(runner(backend), input, "ne", Map.of("order", 3));
        }
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void degenerateNetworksGiveFiniteResults(Backend backend) {
        for (double[][] network : Trials.degenerateNetworks()) {
            for (Input input : Trials.storages(network)) {
                for (Method method : EnhanceMethods.all()) {
                    if (method instanceof Simlr && network.length < 3) {
                        Trials.assertRefused(
                                () -> runner(backend).plan(input, method.name(), required(method)),
                                Code.UNSUITABLE_MATRIX,
                                "at least 3 samples");
                    } else {
                        Trials.assertFinite(runner(backend).run(input, method.name(), required(method)).values);
                    }
                }
                assertThat(runner(backend).run(input, "ne", Map.of("order", 1, "neighbors", 2)).values[0][0])
                        .isZero();
            }
        }
    }

    private static Map<String, ?> required(Method method) {
        return method instanceof Simlr ? Map.of("count", 2) : Map.of();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nd", "dsd", "affinity"})
    void theScaleOfTheWeightsDoesNotMatter(String method) {
        double[][] expected = runner().run(Runner.dense(NETWORK), method, Map.of()).values;
        for (double scale : new double[] {1e-200, 1e200}) {
            double[][] actual = runner().run(Runner.dense(Trials.scaled(NETWORK, scale)), method, Map.of()).values;
            assertThat(relativeError(actual, expected)).isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ne", "nd", "dsd"})
    void otherThanSymmetricInputIsRefusedByName(String method) {
        Input directed = Runner.dense(Expected.matrix("directed", "input"));
        Input twoMode = Runner.dense(Expected.matrix("bipartite", "input"));
        Trials.assertRefused(
                () -> runner().plan(directed, method, Map.of()),
                Code.UNSUITABLE_MATRIX,
                "'" + method + "' needs a symmetric");
        Trials.assertRefused(() -> runner().plan(twoMode, method, Map.of()), Code.UNSUITABLE_MATRIX, "needs a square");
        assertThat(runner().run(directed, List.of(Map.of("method", "symmetrize"), Map.of("method", method))).values)
                .hasDimensions(6, 6);
    }

    @Test
    void symmetrizeAndTransposeKeepValuesStorageAndLabels() {
        Plain directed = Plain.of(Expected.matrix("directed", "input"));
        for (Input input : Trials.storages(directed.toArray())) {
            assertThat(runner().run(input, "symmetrize", Map.of()).values)
                    .isDeepEqualTo(
                            directed.plus(directed.transpose()).times(0.5).toArray());
            Result transposed = runner().run(input, "transpose", Map.of());
            assertThat(transposed.values).isDeepEqualTo(directed.transpose().toArray());
            assertThat(transposed.storage)
                    .isEqualTo(transposed.plan.result().profile().storage());
        }
        assertThat(runner().run(Runner.sparse(directed.toArray()), "symmetrize", Map.of()).storage)
                .isEqualTo(Storage.SPARSE);

        Input table = Trials.labelled(Trials.gaussian(2, 3, 1), "ab", "xyz");
        assertThat(runner().run(table, "transpose", Map.of()).rowLabels).isEqualTo(Trials.labels("xyz"));
        assertThat(runner().run(table, "affinity", Map.of()).columnLabels).isEqualTo(Trials.labels("ab"));
    }

    @Test
    void closeRowsFarFromTheRestKeepTheirDigits() {
        double[][] samples = Plain.gaussian(12, 700, 1)
                .map((row, column, value) -> row < 6 ? value + 1e7 : value)
                .toArray();
        samples[11] = samples[10];
        double[][] distances = compute(samples, RowDistances::of);
        double unit = distance(samples[0], samples[6]) / distances[0][6];
        for (int row = 0; row < 12; row++) {
            for (int other = 0; other < 12; other++) {
                double expected = distance(samples[row], samples[other]);
                assertThat(unit * distances[row][other]).isCloseTo(expected, within(1e-11 * expected));
            }
        }
    }

    @Test
    void cityBlockDistancesAreRightAcrossTiles() {
        double[][] vectors = Trials.gaussian(7, 661, 1);
        double[][] expected = new double[661][661];
        for (double[] coordinate : vectors) {
            for (int i = 0; i < 661; i++) {
                for (int j = 0; j < 661; j++) {
                    expected[i][j] += Math.abs(coordinate[i] - coordinate[j]);
                }
            }
        }
        assertThat(relativeError(compute(vectors, ManhattanDistances::betweenColumns), expected))
                .isLessThan(1e-14);
    }

    @Test
    void selectionAgreesWithAStableSort() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] values =
                    random.ints(1 + random.nextInt(30), 0, 8).asDoubleStream().toArray();
            int count = 1 + random.nextInt(values.length);
            int[] expected = IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(position -> values[position]))
                    .limit(count)
                    .mapToInt(Integer::intValue)
                    .toArray();
            assertThat(Selection.smallest(values, count)).containsExactlyInAnyOrder(expected);
        }
    }

    private static double distance(double[] a, double[] b) {
        return Plain.of(new double[][] {a}).minus(Plain.of(new double[][] {b})).norm();
    }

    private static double[][] compute(double[][] values, BiFunction<DenseMatrix, Run, DenseMatrix> function) {
        try (Arena arena = new Arena()) {
            Run run = new Run(arena, Runner.fastest(), new Catalogue(List.of()), Host.NONE);
            return Matrices.toArray(function.apply(DenseMatrix.of(arena, values), run));
        }
    }
}
