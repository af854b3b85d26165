package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.method.enhance.Trials;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class PredictTest {
    private static final double[][] SMALL = Graphs.planted(NodePairs.Kind.UNDIRECTED, 70, 0.5, 0.02, true);

    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @CsvSource({
        "UNDIRECTED,false",
        "UNDIRECTED,true",
        "DIRECTED,false",
        "DIRECTED,true",
        "TWO_MODE,false",
        "TWO_MODE,true"
    })
    void recoversTheChancesThatPlantedGroupsWereDrawnWith(NodePairs.Kind kind, boolean weighted) {
        double[][] network = Graphs.planted(kind, 120, 0.5, 0.02, weighted);

        Runner.Result result = runner.run(Runner.sparse(network), "predict", Map.of());

        DoubleSummaryStatistics within = new DoubleSummaryStatistics();
        DoubleSummaryStatistics between = new DoubleSummaryStatistics();
        for (int row = 0; row < network.length; row++) {
            for (int column = 0; column < network[row].length; column++) {
                if (row != column && network[row][column] == 0) {
                    (row % Graphs.GROUPS == column % Graphs.GROUPS ? within : between)
                            .accept(result.values[row][column]);
                }
            }
        }
        assertThat(within.getAverage()).isBetween(missing(0.4), missing(0.6));
        assertThat(between.getAverage()).isBetween(missing(0.01), missing(0.04));
        assertThat(within.getMax()).isLessThan(1);
        assertThat(between.getMin()).isPositive();
        assertThat((double) result.plan.workBytes()).isLessThan(1.5 * (double) result.peakBytes);
    }

    @Test
    void staysCalibratedWhenItLearnsFromASample() {
        double[][] network = Graphs.planted(NodePairs.Kind.UNDIRECTED, 700, 0.1, 0.005, false);
        double[][] known = Plain.of(network)
                .map((i, j, edge) -> (i + j) % 3 == 0 ? 0 : edge)
                .toArray();
        runner.with("all", Runner.sparse(network));

        Runner.Result result = runner.run(Runner.sparse(known), "predict", Map.of("truth", "all"));

        double[][] newPairs = Plain.of(result.values)
                .map((i, j, score) -> known[i][j] == 0 ? score : 0)
                .toArray();
        assertThat(sum(newPairs)).isCloseTo(sum(network) - sum(known), withinPercentage(5));
        assertThat((double) result.plan.workBytes()).isLessThan(1.5 * (double) result.peakBytes);
    }

    @Test
    void anUndirectedResultIsExactlySymmetricAndIgnoresSelfLoops() {
        double[][] looped = Plain.of(SMALL).plus(Plain.identity(70)).toArray();

        double[][] scores = predict(Runner.dense(looped));

        assertThat(scores).isDeepEqualTo(Plain.of(scores).transpose().toArray());
        assertThat(scores).isDeepEqualTo(predict(Runner.dense(SMALL)));
        assertThat(scores[9][9]).isZero();
    }

    @Test
    void aTwoModeNetworkMayLieEitherWay() {
        double[][] wide = Graphs.planted(NodePairs.Kind.TWO_MODE, 30, 0.5, 0.05, false);

        assertThat(predict(Runner.dense(Plain.of(wide).transpose().toArray())))
                .isDeepEqualTo(Plain.of(predict(Runner.dense(wide))).transpose().toArray());
    }

    @Test
    void aSquareNetworkBetweenTwoSetsOfLabelsIsTwoMode() {
        double[][] square = Graphs.planted(NodePairs.Kind.DIRECTED, 60, 0.5, 0.02, false);

        double[][] scores = predict(Trials.twoMode(square));

        // Row i and column i are in one group, and are no longer one node.
        assertThat(IntStream.range(0, 60)
                        .mapToDouble(i -> scores[i][i])
                        .average()
                        .orElseThrow())
                .isBetween(missing(0.3), missing(0.6));
    }

    @Test
    void aSymmetricTwoModeNetworkWithEqualLabelsStaysTwoMode() {
        double[][] square = Graphs.planted(NodePairs.Kind.UNDIRECTED, 60, 0.5, 0.02, false);
        Labels ids = Labels.indexed(60);
        double[][] scores = predict(arena -> new LabelledMatrix(DenseMatrix.of(arena, square), ids, ids, null, true));
        assertThat(scores).isDeepEqualTo(predict(Trials.twoMode(square)));
        assertThat(scores[9][9]).isPositive();
    }

    @Test
    void storageMakesNoDifferenceAndTheSeedDoes() {
        double[][] scores = predict(Runner.dense(SMALL));

        assertThat(predict(Runner.sparse(SMALL))).isDeepEqualTo(scores);
        assertThat(predict(Graphs.factored(SMALL))).isDeepEqualTo(scores);
        assertThat(runner.run(Runner.dense(SMALL), "predict", Map.of("seed", 1)).values)
                .isNotEqualTo(scores);
    }

    @Test
    void theBackEndsAgree() {
        List<double[][]> results = Runner.backends().stream()
                .map(backend ->
                        new Runner(backend, LinkMethods.all()).run(Runner.dense(SMALL), "predict", Map.of()).values)
                .toList();

        assertThat(Matrices.relativeError(results.get(0), results.get(1))).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e300})
    void theUnitOfTheWeightsDoesNotMatter(double unit) {
        double[][] scaled = Plain.of(SMALL).times(unit).toArray();

        assertThat(Matrices.relativeError(predict(Runner.dense(scaled)), predict(Runner.dense(SMALL))))
                .isLessThan(1e-6);
    }

    @Test
    void takesTinySignedAndWildlyWeightedNetworksWithAWarning() {
        for (double[][] network : List.of(
                new double[][] {{0, 1}, {0, 0}},
                new double[][] {{1, 0, 0}},
                new double[][] {{0, -1, 0}, {-1, 0, 2}, {0, 2, 0}},
                new double[][] {{0, 1e300, 0}, {1e-300, 0, -1}, {0, 0, 0}})) {
            Runner.Result result = runner.run(Runner.dense(network), "predict", Map.of());

            assertThat(Arrays.stream(result.values).flatMapToDouble(Arrays::stream))
                    .allMatch(p -> p >= 0 && p <= 1);
            assertThat(result.warnings).singleElement().asString().contains("fewer than 50 edges");
        }
    }

    @Test
    void refusesANetworkWithNothingToLearn() {
        assertRefused(() -> runner.plan(Runner.dense(new double[3][3]), "predict", Map.of()), "has none");
        assertRefused(() -> runner.plan(Runner.dense(new double[][] {{1, 2}}), "predict", Map.of()), "every pair");
        assertRefused(() -> predict(Runner.dense(Plain.identity(4).toArray())), "has none");
        assertRefused(() -> predict(Runner.dense(new double[][] {{0, 1}, {1, 0}})), "every pair");
    }

    /** The chance that an unlinked pair is a missing link, if it was drawn with this chance and a tenth of the links are missing. */
    private static double missing(double chance) {
        return 0.1 * chance / (0.1 * chance + 1 - chance);
    }

    private static void assertRefused(Runnable call, String words) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(call::run)
                .withMessageContaining(words)
                .matches(problem -> problem.code() == Code.UNSUITABLE_MATRIX);
    }

    private double[][] predict(Runner.Input input) {
        return runner.run(input, "predict", Map.of()).values;
    }

    private static double sum(double[][] values) {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).sum();
    }
}
