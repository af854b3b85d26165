package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.method.Outline;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Plain;
import org.topola.testing.Runner;
import org.topola.testing.TopCut;

class LocalPredictorTest {
    private static final double[][] SMALL = Graphs.planted(NodePairs.Kind.UNDIRECTED, 70, 0.4, 0.02, true);

    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @CsvSource({"UNDIRECTED,false", "DIRECTED,true", "TWO_MODE,false"})
    void topIsTheDenseResultCutAndListsPairsOfOneGroup(NodePairs.Kind kind, boolean weighted) {
        double[][] network = Graphs.planted(kind, 100, 0.45, 0.02, weighted);
        double[][] dense = predict(network, Map.of()).values;

        Runner.Result result = predict(network, Map.of("top", 3));

        TopCut.assertEqual(
                result,
                TopCut.of(dense, network, 3, kind != NodePairs.Kind.TWO_MODE, kind == NodePairs.Kind.UNDIRECTED));
        assertThat(scores(result.values, (i, j) -> network[i][j] == 0 && inOneGroup(i, j))
                        .getCount())
                .isGreaterThan(9
                        * scores(result.values, (i, j) -> network[i][j] == 0 && !inOneGroup(i, j))
                                .getCount());
        // A tenth of the edges are hidden in training, so the chance inside a group is 0.045 / (0.045 + 0.55).
        assertThat(scores(dense, (i, j) -> network[i][j] == 0 && inOneGroup(i, j))
                        .getAverage())
                .isBetween(0.05, 0.11);
    }

    /** If an edge were evidence for itself, the stray edges between groups would score like the others. */
    @Test
    void anEdgeIsJudgedByTheRestOfTheNetwork() {
        double[][] network = Graphs.planted(NodePairs.Kind.UNDIRECTED, 150, 0.4, 0.01, false);
        double[][] values = predict(network, Map.of("top", 1)).values;
        double regular =
                scores(values, (i, j) -> network[i][j] != 0 && inOneGroup(i, j)).getAverage();
        assertThat(regular).isBetween(0.03, 0.12);
        assertThat(scores(values, (i, j) -> network[i][j] != 0 && !inOneGroup(i, j))
                        .getAverage())
                .isLessThan(regular / 5);
    }

    @Test
    void pairsAreScoredEvenIfTheyAreNoCandidates() {
        // Two copies of one network, so that no path joins the halves.
        double[][] network = Plain.zeros(140, 140)
                .map((i, j, zero) -> i / 70 == j / 70 ? SMALL[i % 70][j % 70] : 0)
                .toArray();
        double[][] dense = predict(network, Map.of()).values;
        int far = IntStream.range(70, 140)
                .filter(j -> dense[0][j] == 0 && dense[j][0] == 0)
                .findFirst()
                .orElseThrow();
        int near = IntStream.range(1, 70)
                .filter(j -> network[0][j] == 0 && inOneGroup(0, j))
                .findFirst()
                .orElseThrow();
        double[][] named = new double[140][140];
        named[0][far] = named[0][near] = 1;
        runner.with("named", Runner.dense(named));

        double[][] values = predict(network, Map.of("pairs", "named")).values;

        assertThat(scores(values, (i, j) -> true).getCount()).isEqualTo(4);
        assertThat(values[0][near]).isEqualTo(dense[0][near] / 2 + dense[near][0] / 2);
        assertThat(values[far][0]).isPositive().isLessThan(values[0][near] / 5);
    }

    @Test
    void aRowHasTheSameBitsWhateverWasScoredBeforeIt() {
        double[][] network = Graphs.planted(NodePairs.Kind.DIRECTED, 300, 0.05, 0.002, true);
        double[][] all = predict(network, Map.of("top", 5)).values;
        assertThat(predict(network, Map.of("top", 5, "nodes", List.of(299, 2))).values)
                .isDeepEqualTo(new double[][] {all[299], all[2]});
    }

    @Test
    void takesTinySignedAndWildlyWeightedNetworks() {
        for (double[][] network : List.of(
                new double[][] {{0, 1}, {0, 0}},
                new double[][] {{1, 0, 0}},
                new double[][] {{0, -1, 0}, {-1, 0, 2}, {0, 2, 0}},
                new double[][] {{0, 1e300, 0}, {1e-300, 0, -1}, {0, 0, 0}})) {
            Runner.Result result = predict(network, Map.of("top", 2));
            assertThat(Arrays.stream(result.values).flatMapToDouble(Arrays::stream))
                    .allMatch(p -> p >= 0 && p <= 1);
            assertThat(result.warnings).singleElement().asString().contains("fewer than 50 edges");
        }
    }

    @Test
    void autoIsLocalOnlyForASparseResultOfALargeNetwork() {
        assertThat(runner.run(Runner.sparse(SMALL), "predict", Map.of("top", 2)).used)
                .containsEntry("evidence", "global");
        Outline large = new Outline(
                Profile.sparse(40_000, 40_000, 300_000, true), Labels.indexed(40_000), Labels.indexed(40_000));
        assertThat(runner.pipeline("predict", Map.of("top", 20))
                        .plan(large, runner)
                        .workBytes())
                .isLessThan(200L << 20);
        assertThat(runner.pipeline("predict", Map.of()).plan(large, runner).workBytes())
                .isGreaterThan(30L << 30);
    }

    private Runner.Result predict(double[][] network, Map<String, ?> parameters) {
        Map<String, Object> local = new HashMap<>(parameters);
        local.put("evidence", "local");
        return runner.run(Runner.sparse(network), "predict", local);
    }

    private static boolean inOneGroup(int i, int j) {
        return i % Graphs.GROUPS == j % Graphs.GROUPS;
    }

    /** The stored scores of the chosen pairs. */
    private static DoubleSummaryStatistics scores(double[][] values, BiPredicate<Integer, Integer> chosen) {
        DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                if (values[i][j] != 0 && chosen.test(i, j)) {
                    scores.accept(values[i][j]);
                }
            }
        }
        return scores;
    }
}
