package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.core.Definitions.assertClose;
import static org.topola.method.core.Definitions.parameters;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.linalg.Backend;
import org.topola.matrix.DenseMatrix;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** {@code nodes}: the iterative routes against the whole matrix. */
@ParameterizedClass
@MethodSource("org.topola.testing.Runner#backends")
class RowSolverTest {
    private static final int SIZE = 1500;

    /** More than one block of them, out of order. Some are lone nodes, or in tiny components. */
    private static final int[] NODES =
            IntStream.range(0, 19).map(k -> (k * 611 + 7) % SIZE).toArray();

    private final Runner runner;

    RowSolverTest(Backend backend) {
        runner = new Runner(backend, CoreMethods.all());
    }

    @ParameterizedTest
    @CsvSource({"1500,true", "1500,false", "1450,false"})
    void matchesTheWholeMatrixWithoutHoldingOne(int columns, boolean symmetric) {
        Runner.Input input = Networks.sparse(SIZE, columns, symmetric ? 1 : 2, symmetric);
        Runner reference = new Runner(Runner.fastest(), CoreMethods.all());
        for (String method : List.of("nr", "distance", "rwr", "trwr", "cnrwr")) {
            Runner.Result rows = runner.run(input, method, withNodes(parameters(method, 2, 0.4), NODES));
            double[][] expected = pick(reference.run(input, method, parameters(method, 2, 0.4)).values, NODES);
            for (int k = 0; k < NODES.length; k++) {
                assertClose(new double[][] {rows.values[k]}, Plain.of(new double[][] {expected[k]}), 1e-8);
            }
            assertClose(rows.values, Plain.of(expected));
            assertThat(rows.rowLabels.names()).isEqualTo(names(NODES));
            assertThat(rows.peakBytes).isLessThan(DenseMatrix.bytes(SIZE, columns) / 10);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e9, 1e300})
    void holdsForExtremeLambda(double lambda) {
        Runner.Input input = Networks.sparse(SIZE, SIZE, 1, true);
        double[][] whole =
                new Runner(Runner.fastest(), CoreMethods.all()).run(input, "nr", Map.of("lambda", lambda)).values;
        double[][] rows = runner.run(input, "nr", withNodes(Map.of("lambda", lambda), NODES)).values;
        assertClose(
                Plain.of(rows).times(lambda).toArray(),
                Plain.of(pick(whole, NODES)).times(lambda));
    }

    @ParameterizedTest
    @EnumSource
    void smallNetworksGiveTheSameRows(Sample sample) {
        int[] nodes = {20, 3};
        for (double alpha : new double[] {0.1, 0.99999}) {
            Plain expected = Plain.of(
                    pick(Definitions.of("trwr", sample.values, 2, alpha).toArray(), nodes));
            assertClose(
                    runner.run(sample.input(), "trwr", withNodes(parameters("trwr", 2, alpha), nodes)).values,
                    expected);
        }
    }

    @Test
    void denseInputIteratesToo() {
        Plain a = Plain.gaussian(SIZE, 20, 1);
        int[] nodes = {5, 1400};
        Plain gram = a.transpose().times(a).plus(Plain.identity(20).times(3));
        Plain expected =
                Plain.of(pick(a.toArray(), nodes)).times(gram.inverse()).times(a.transpose());
        Runner.Result rows = runner.run(Runner.dense(a.toArray()), "distance", withNodes(Map.of("lambda", 3), nodes));
        assertClose(rows.values, expected);
        assertThat(rows.peakBytes).isLessThan(DenseMatrix.bytes(SIZE, 20));
    }

    private static Map<String, Object> withNodes(Map<String, ?> parameters, int[] nodes) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put("nodes", names(nodes));
        return all;
    }

    private static List<String> names(int[] nodes) {
        return Arrays.stream(nodes).mapToObj(Integer::toString).toList();
    }

    private static double[][] pick(double[][] whole, int[] nodes) {
        return Arrays.stream(nodes).mapToObj(node -> whole[node]).toArray(double[][]::new);
    }
}
