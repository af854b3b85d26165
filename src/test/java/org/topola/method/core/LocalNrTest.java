package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.method.core.Definitions.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Host;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Run;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class LocalNrTest {
    private final Runner runner = new Runner(Runner.fastest(), CoreMethods.all());

    @ParameterizedTest
    @EnumSource
    void matchesItsFormula(Sample sample) {
        Plain b = Definitions.normalized(sample.values, 0.25);
        double lambda = 4 * Math.pow(b.norm(), 2) / Math.min(b.rows(), b.columns());
        for (int neighbors : new int[] {1, 6}) {
            Runner.Result result = runner.run(sample.input(), "localnr", Map.of("neighbors", neighbors));
            assertClose(result.values, Definitions.localNr(b, lambda, neighbors));
            assertThat((Double) result.used.get("lambda")).isCloseTo(lambda, within(1e-12 * lambda));
        }
    }

    @Test
    void tiesGoToTheLowerIndex() {
        // Rows 1 to 3 are equally similar to row 0, and each brings a column of its own.
        Plain a = Plain.of(new double[][] {{1, 0, 0, 0, 0}, {1, 1, 0, 0, 0}, {1, 0, 1, 0, 0}, {1, 0, 0, 1, 0}});
        double[] row =
                runner.run(Runner.sparse(a.toArray()), "localnr", Map.of("neighbors", 3, "normalize", 0)).values[0];
        assertThat(row[1]).isPositive().isEqualTo(row[2]);
        assertThat(row[3]).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE_SYMMETRIC", "DENSE_DIRECTED", "DENSE_TALL", "DENSE_WIDE", "LOW_RANK"})
    void isNrWhenEveryRowIsANeighbour(Sample sample) {
        for (double lambda : new double[] {1e-3, 3, 1e12}) {
            Map<String, ?> parameters = Map.of("neighbors", 1000, "normalize", 0, "lambda", lambda);
            assertClose(
                    runner.run(sample.input(), "localnr", parameters).values,
                    Definitions.nr(sample.values, lambda),
                    1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nr", "distance", "trwr", "fastnr"})
    void normalizeRunsAMethodOnTheNormalizedNetwork(String method) {
        for (Sample sample : List.of(Sample.SPARSE_SYMMETRIC, Sample.DENSE_WIDE)) {
            double[][] b = Definitions.normalized(sample.values, 0.4).toArray();
            assertClose(
                    runner.run(sample.input(), method, Map.of("normalize", 0.4)).values,
                    Plain.of(runner.run(Runner.dense(b), method, Map.of()).values),
                    1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-280, 1e280})
    void extremeWeightsOnlyScaleTheResult(double scale) {
        Plain a = Sample.SPARSE_DIRECTED.values;
        Plain scaled = Plain.of(runner.run(Runner.sparse(a.times(scale).toArray()), "localnr", Map.of()).values);
        assertClose(
                scaled.times(1 / Math.sqrt(scale)).toArray(),
                Plain.of(runner.run(Runner.sparse(a.toArray()), "localnr", Map.of()).values));
    }

    /** Column 0 holds every row, with a weight that falls with the row. Each row also has one of 50 other columns. */
    @Test
    void aLongColumnNominatesOnlyItsLargestEntriesButCountsInTheRegression() {
        int rows = 10_050;
        Plain a = Plain.zeros(rows, 51)
                .map((i, j, zero) -> j == 0 ? 2 - (double) i / rows : j == 1 + i % 50 ? 0.01 + 1e-7 * i : 0);
        int row = rows - 1;
        Map<String, ?> parameters = Map.of("neighbors", 1000, "normalize", 0, "lambda", 5, "nodes", List.of(row));

        double[][] actual = runner.run(Runner.sparse(a.toArray()), "localnr", parameters).values;

        Plain s = Plain.of(Arrays.copyOf(a.toArray(), 1000));
        Plain gram = s.transpose().times(s);
        Plain b = Plain.of(new double[][] {a.toArray()[row]});
        assertClose(
                actual,
                b.times(gram).times(gram.plus(Plain.identity(51).times(5)).inverse()));
    }

    @Test
    void aLargeResultIsCutEvenWithoutTop() {
        try (Arena arena = new Arena()) {
            LabelledMatrix ring = Networks.ring(10_100, true).apply(arena);
            Pipeline pipeline = runner.pipeline("localnr", Map.of());
            Pipeline.Completed done =
                    pipeline.run(ring, new Run(arena, Runner.fastest(), runner.catalogue(), Host.NONE));
            assertThat(done.result().matrix().storage()).isEqualTo(Storage.SPARSE);
            assertThat(done.used().steps().get(0).arguments().toJson()).containsEntry("top", 20);
            assertThat(pipeline.plan(Outline.of(ring), runner).workBytes())
                    .isLessThan(DenseMatrix.bytes(10_100, 10_100) / 20);
        }
    }

    /** With so many columns, the bitmaps are cleared entry by entry. */
    @Test
    void aRowOfAWideNetworkHasTheSameBitsInEitherOrder() {
        Runner.Input wide = arena -> {
            try (SparseMatrix narrow = (SparseMatrix)
                    Networks.sparse(200, 200, 4, false).apply(arena).matrix()) {
                SparseMatrix matrix = SparseMatrix.allocate(arena, 200, 60_000, narrow.entries());
                System.arraycopy(narrow.rowStarts(), 0, matrix.rowStarts(), 0, 201);
                Arrays.setAll(matrix.columnIndices(), entry -> 300 * narrow.columnIndices()[entry]);
                Arrays.setAll(matrix.values(), entry -> narrow.values()[entry]);
                return LabelledMatrix.unlabelled(matrix);
            }
        };
        List<Integer> reversed =
                IntStream.range(0, 200).mapToObj(row -> 199 - row).toList();
        double[][] forward = runner.run(wide, "localnr", Map.of("top", 3, "neighbors", 12)).values;
        double[][] backward = runner.run(wide, "localnr", Map.of("top", 3, "neighbors", 12, "nodes", reversed)).values;
        assertThat(reversed).allMatch(row -> Arrays.equals(forward[row], backward[199 - row]));
    }

    @Test
    void aRowHasTheSameBitsWhateverWasScoredBeforeIt() {
        Runner.Input input = Networks.sparse(700, 700, 4, false);
        double[][] all = runner.run(input, "localnr", Map.of("top", 10, "neighbors", 12)).values;
        double[][] some =
                runner.run(input, "localnr", Map.of("top", 10, "neighbors", 12, "nodes", List.of(699, 3, 300))).values;
        assertThat(some).isDeepEqualTo(new double[][] {all[699], all[3], all[300]});
    }
}
