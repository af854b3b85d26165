package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.core.Definitions.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** Which route a job takes, seen from its stages, memory and values, and the routes that only large networks reach. */
class RoutesTest {
    private final Runner runner = new Runner(Runner.fastest(), CoreMethods.all());

    @ParameterizedTest
    @CsvSource({
        "DENSE_DIRECTED, 2, 'gram matrix,factoring,solving', 2",
        "DENSE_SYMMETRIC, 2, 'gram matrix,factoring,solving', 1",
        "SPARSE_DIRECTED, 2, 'gram matrix,factoring,solving,multiplying', 1",
        "SPARSE_DIRECTED, 1e-7, 'gram matrix,factoring,solving', 2",
        "SPARSE_DIRECTED, 1e9, 'gram matrix,factoring,solving,multiplying', 2"
    })
    void nrTakesTheCholeskyRouteThatSuitsTheInput(Sample sample, double lambda, String stages, int denseMatrices) {
        List<String> seen = new ArrayList<>();
        Runner.Result result = runner.run(sample.input(), runner.pipeline("nr", Map.of("lambda", lambda)), into(seen));
        assertThat(String.join(",", seen)).isEqualTo("nr," + stages);
        assertThat(result.peakBytes / DenseMatrix.bytes(sample.values.rows(), sample.values.columns()))
                .isEqualTo(denseMatrices);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nr", "distance"})
    void aTinyLambdaTakesTheSvd(String method) {
        List<String> seen = new ArrayList<>();
        runner.run(Sample.DENSE_DIRECTED.input(), runner.pipeline(method, Map.of("lambda", 1e-20)), into(seen));
        assertThat(seen).containsExactly(method, "singular values", "multiplying");
    }

    /** On a ring, a series reaches only as many nodes as it has terms, while a solve reaches far. */
    @ParameterizedTest
    @CsvSource({"600, true, false", "600, false, false", "6100, true, true", "6100, false, true"})
    void rwrSumsTheSeriesOnlyOnALargeNetwork(int size, boolean undirected, boolean bySeries) {
        Runner.Input ring = Networks.ring(size, undirected);
        try (Arena arena = new Arena()) {
            Run run = new Run(arena, Runner.fastest(), runner.catalogue(), Host.NONE);
            Matrix walk = runner.pipeline("rwr", Map.of("alpha", 0.3))
                    .run(ring.apply(arena), run)
                    .result()
                    .matrix();
            assertThat(walk.get(0, 100) == 0).isEqualTo(bySeries);
            double[] row = new double[size];
            walk.forEachRow(0, 1, values -> values.copyTo(row));
            assertClose(new double[][] {row}, Plain.of(new double[][] {ringWalk(size, undirected, 0.3)}));
        }
    }

    /** The rows of AAᵀ + λI of a ring are circulant, so NR is known from the ring's spectrum 2·cos(θ). */
    @Test
    void chosenRowsOfALargeNetworkKeepSixDigits() {
        int size = 100_200;
        double lambda = 0.05;
        double[] expected = new double[size];
        int samples = 4096;
        for (int offset = 0; offset < 400; offset++) {
            for (int k = 0; k < samples; k++) {
                double angle = 2 * Math.PI * k / samples;
                double value = 2 * Math.cos(angle);
                expected[offset] +=
                        value * value * value / (value * value + lambda) * Math.cos(offset * angle) / samples;
            }
            expected[(size - offset) % size] = expected[offset];
        }
        Runner.Result rows =
                runner.run(Networks.ring(size, true), "nr", Map.of("lambda", lambda, "nodes", List.of("0")));
        assertClose(rows.values, Plain.of(new double[][] {expected}), 1e-6);
    }

    /** Row 0 of (1 − α)·Σ αᵗWᵗ·A, step by step. */
    private static double[] ringWalk(int size, boolean undirected, double alpha) {
        double[] sum = new double[size];
        double[] mass = new double[size];
        mass[0] = 1 - alpha;
        for (int step = 0; step < 60; step++) {
            double[] next = new double[size];
            for (int node = 0; node < size; node++) {
                next[(node + 1) % size] += mass[node];
                next[(node + size - 1) % size] += undirected ? mass[node] : 0;
            }
            for (int node = 0; node < size; node++) {
                sum[node] += next[node];
                mass[node] = alpha * next[node] / (undirected ? 2 : 1);
            }
        }
        return sum;
    }

    private static Host into(List<String> stages) {
        return new Host() {
            @Override
            public void progress(String stage, double fraction) {
                stages.add(stage);
            }
        };
    }
}
