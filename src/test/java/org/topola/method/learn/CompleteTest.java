package org.topola.method.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.enhance.Trials.BACKENDS;
import static org.topola.method.enhance.Trials.assertRefused;
import static org.topola.method.enhance.Trials.number;
import static org.topola.method.enhance.Trials.runner;
import static org.topola.testing.Matrices.relativeError;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.method.enhance.Trials;
import org.topola.problem.Code;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;
import org.topola.testing.Runner.Input;
import org.topola.testing.Runner.Result;

class CompleteTest {
    /** Rank 2 around a mean of 3. */
    private static Plain ratings(int rows, int columns) {
        return Plain.gaussian(rows, 2, 1).times(Plain.gaussian(2, columns, 2)).map((row, column, value) -> value + 3);
    }

    private static Plain mask(int rows, int columns) {
        return Plain.sparse(rows, columns, 0.5, 3).map((row, column, value) -> value == 0 ? 0 : 1);
    }

    private static Plain halfKnown(int rows, int columns) {
        Plain mask = mask(rows, columns);
        return ratings(rows, columns).map((row, column, value) -> value * mask.get(row, column));
    }

    private static Plain orthonormal(int rows, int columns) {
        return Plain.gaussian(rows, columns, 4).mapSingularValues(value -> 1);
    }

    private static Input input(Plain matrix) {
        return Runner.dense(matrix.toArray());
    }

    /** The iteration as a textbook has it, with a full SVD. */
    private static double[][] reference(Plain a, Plain x, Plain y, int iterations) {
        double mean = Stream.of(a.toArray())
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value != 0)
                .average()
                .orElseThrow();
        Plain m = a.times(0);
        Plain n = Plain.zeros(x.columns(), y.columns());
        Plain mAhead = m;
        Plain nAhead = n;
        double t = 1;
        for (int i = 0; i < iterations; i++) {
            Plain error = mAhead.plus(x.times(nAhead).times(y.transpose()))
                    .map((row, column, value) -> a.get(row, column) == 0 ? 0 : value + mean - a.get(row, column));
            Plain mNext = mAhead.minus(error.times(0.5)).mapSingularValues(value -> Math.max(0, value - 0.5));
            Plain nNext = nAhead.minus(x.transpose().times(error).times(y).times(0.5))
                    .map((row, column, value) -> Math.signum(value) * Math.max(0, Math.abs(value) - 0.05));
            double tNext = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
            mAhead = mNext.plus(mNext.minus(m).times((t - 1) / tNext));
            nAhead = nNext.plus(nNext.minus(n).times((t - 1) / tNext));
            m = mNext;
            n = nNext;
            t = tNext;
        }
        return m.plus(x.times(n).times(y.transpose()))
                .map((row, column, value) -> value + mean)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void followsTheTextbookIterationWithAnyFeatures(Backend backend) {
        for (int[] shape : new int[][] {{12, 20}, {20, 12}}) {
            Plain known = halfKnown(shape[0], shape[1]);
            Plain x = orthonormal(shape[0], 3);
            Plain y = orthonormal(shape[1], 2);
            Plain rowFeatures = x.times(Plain.of(new double[][] {{3, 1, -2}, {0, 2, 5}, {0, 0, -1}}));
            Plain columnFeatures = y; // Its equal singular values leave an SVD free to turn it.;
            Runner runner = runner(backend).with("x", input(rowFeatures)).with("y", input(columnFeatures));
            Map.of(
                            Map.<String, Object>of(), reference(known, x.times(0), y, 25),
                            Map.<String, Object>of("rowFeatures", "x"),
                                    reference(known, x, Plain.identity(shape[1]), 25),
                            Map.<String, Object>of("columnFeatures", "y"),
                                    reference(known, Plain.identity(shape[0]), y, 25),
                            Map.<String, Object>of("rowFeatures", "x", "columnFeatures", "y"),
                                    reference(known, x, y, 25))
                    .forEach((features, expected) -> {
                        Map<String, Object> parameters = new HashMap<>(features);
                        parameters.putAll(Map.of("nuclear", 1, "iterations", 25, "tolerance", 0));
                        for (Input input : Trials.storages(known.toArray())) {
                            Result result = runner.run(input, "complete", parameters);
                            assertThat(relativeError(result.values, expected)).isLessThan(1e-9);
                            assertThat(result.warnings).anyMatch(warning -> warning.contains("limit of 25 iterations"));
                        }
                    });
        }
    }

    @Test
    void recoversALargeLowRankTableAndStopsByItself() {
        Plain all = ratings(300, 400);
        Result result = runner().run(input(halfKnown(300, 400)), "complete", Map.of("nuclear", 2));
        assertThat(relativeError(result.values, all.toArray())).isLessThan(0.01);
        assertThat(result.report).containsEntry("converged", true);
        assertThat(result.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"260, 1100", "1100, 260"})
    void followingTheVectorsAgreesWithTheExactShrinkage(int rows, int columns) {
        Plain start =
                ratings(rows, columns).plus(Plain.gaussian(rows, columns, 6).times(0.01));
        Plain moved = start.plus(
                Plain.gaussian(rows, 1, 7).times(Plain.gaussian(1, columns, 8)).times(0.1));
        try (Arena arena = new Arena()) {
            Linalg linalg = new Linalg(Runner.fastest(), arena, () -> false);
            SingularValueThresholding shrinkage = new SingularValueThresholding(rows, columns, 5, linalg);
            shrinkage.apply(DenseMatrix.of(arena, start.toArray()), false);
            DenseMatrix followed = DenseMatrix.of(arena, moved.toArray());
            shrinkage.apply(followed, false);
            assertThat(shrinkage.wasExact()).isFalse();
            assertThat(shrinkage.rank()).isEqualTo(4);
            double[][] expected =
                    moved.mapSingularValues(value -> Math.max(0, value - 5)).toArray();
            assertThat(relativeError(Matrices.toArray(followed), expected)).isLessThan(1e-4);

            shrinkage.apply(DenseMatrix.of(arena, Trials.gaussian(rows, columns, 9)), false);
            assertThat(shrinkage.wasExact()).as("after a jump in rank").isTrue();
        }
    }

    @Test
    void aMaskMakesZerosKnownAndHidesTheRest() {
        Runner runner = runner().with("m", Trials.labelled(new double[][] {{1, 0}, {1, 1}}, "ba", "xy"));
        Input table = Trials.labelled(new double[][] {{0, 6}, {3, 99}}, "ab", "xy");
        Result result = runner.run(table, "complete", Map.of("mask", "m", "nuclear", 0, "tolerance", 1e-12));
        assertThat(relativeError(result.values, new double[][] {{0, 6}, {3, 3}}))
                .isLessThan(1e-9);
        assertThat(result.report).containsEntry("known", 3L);
    }

    @Test
    void withoutCentringAHeavyPenaltyLeavesZeros() {
        Input table = Runner.dense(new double[][] {{1, 0}, {2, 3}});
        Result result = runner().run(table, "complete", Map.of("center", false));
        assertThat(result.values).isDeepEqualTo(new double[2][2]);
        assertThat(result.warnings).singleElement().asString().contains("'nuclear' outweighs");
        assertThat(runner().run(table, "complete", Map.of()).values).isDeepEqualTo(new double[][] {{2, 2}, {2, 2}});
    }

    @Test
    void anUnweightedNetworkWithoutAMaskGetsAdvice() {
        Result result = runner().run(input(mask(6, 5)), "complete", Map.of());
        assertThat(result.warnings).singleElement().asString().contains("All known entries are equal", "'mask'");
    }

    @Test
    void dependentFeaturesAddNothing() {
        Plain features = Plain.gaussian(12, 2, 4);
        Runner runner = runner().with("once", input(features))
                .with("twice", input(Plain.zeros(12, 4).map((row, column, zero) -> features.get(row, column % 2))));
        Input known = input(halfKnown(12, 9));
        assertThat(relativeError(
                        runner.run(known, "complete", Map.of("rowFeatures", "twice")).values,
                        runner.run(known, "complete", Map.of("rowFeatures", "once")).values))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void planTightlyRepeatAndStop(Backend backend) {
        for (int[] shape : new int[][] {{40, 60}, {400, 26}, {260, 280}}) {
            Plain mask = mask(shape[0], shape[1]);
            Runner runner = runner(backend)
                    .with("m", input(mask))
                    .with("x", input(Plain.gaussian(shape[0], 10, 4)))
                    .with("y", input(Plain.gaussian(shape[1], 5, 5)));
            Input known = input(halfKnown(shape[0], shape[1]));
            Trials.assertWellBehaved(runner, known, "complete", Map.of("iterations", 3, "nuclear", 40));
            Trials.assertWellBehaved(
                    runner,
                    known,
                    "complete",
                    Map.of("iterations", 3, "nuclear", 40, "mask", "m", "rowFeatures", "x", "columnFeatures", "y"));
        }
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void degenerateTablesAreCompleted(Backend backend) {
        for (double[][] table : Trials.degenerateNetworks()) {
            int size = table.length;
            Runner runner = runner(backend)
                    .with("all", input(Plain.zeros(size, size).map((row, column, zero) -> 1)))
                    .with("x", Runner.dense(table));
            Result result = runner.run(Runner.sparse(table), "complete", Map.of("mask", "all", "rowFeatures", "x"));
            assertThat(number(result, "change")).isFinite();
        }
    }

    @Test
    void whatCannotWorkIsRefusedOnSubmitting() {
        Runner runner =
                runner().with("wide", input(Plain.gaussian(2, 5, 1))).with("empty", Runner.dense(new double[5][4]));
        Input table = input(ratings(5, 4));
        assertRefused(
                () -> runner.plan(table, "complete", Map.of("rowFeatures", "wide")),
                Code.UNSUITABLE_MATRIX,
                "'transpose'");
        assertRefused(
                () -> runner.plan(table, "complete", Map.of("mask", "wide")), Code.UNSUITABLE_MATRIX, "'mask' has 2");
        assertRefused(
                () -> runner.plan(table, "complete", Map.of("mask", "empty")),
                Code.UNSUITABLE_MATRIX,
                "no entry is known");
        assertRefused(
                () -> runner.plan(Runner.dense(new double[2][2]), "complete", Map.of()),
                Code.UNSUITABLE_MATRIX,
                "only zeros");
    }
}
