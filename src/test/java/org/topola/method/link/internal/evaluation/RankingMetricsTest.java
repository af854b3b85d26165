package org.topola.method.link.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RankingMetricsTest {
    @Test
    void aPerfectRankingScoresOne() {
        assertAccuracy(new double[] {0.9, 0.8}, new double[] {0.1, 0.7, -3}, 1, 1);
    }

    @Test
    void anEdgeBelowAGapLosesThatComparisonAndSomePrecision() {
        // From the top: edge, non-edge, edge, non-edge.
        assertAccuracy(new double[] {0.35, 0.8}, new double[] {0.1, 0.4}, 3 / 4.0, (1 + 2 / 3.0) / 2);
    }

    @Test
    void tiesCountHalfAndShareOneThreshold() {
        // From the top: an edge; two edges and a non-edge; a non-edge; an edge and two non-edges.
        assertAccuracy(
                new double[] {3, 2, 2, 0},
                new double[] {2, 1, 0, 0},
                (4 + 3.5 + 3.5 + 1) / 16,
                (1 + 2 * 0.75 + 0.5) / 4);
    }

    @Test
    void aConstantScoreIsChanceWhateverTheSignOfZero() {
        assertAccuracy(new double[] {0.0, -0.0}, new double[] {0.0, -0.0, 0.0, -0.0, 0.0, 0.0}, 0.5, 2 / 8.0);
    }

    @Test
    void aSampledGapStandsForSeveral() {
        RankingMetrics ranking = new RankingMetrics(new double[] {1, 3});
        ranking.addNonEdges(new double[] {2, 0}, 2);

        assertThat(ranking.accuracy(4)).isEqualTo(new RankingMetrics.Accuracy(0.75, (1 + 2 / 6.0) / 2));
    }

    @Test
    void agreesWithTheDefinitionsOnScoresFullOfTies() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            double[] edges =
                    random.ints(1 + random.nextInt(20), 2, 9).asDoubleStream().toArray();
            double[] nonEdges =
                    random.ints(1 + random.nextInt(40), 0, 10).asDoubleStream().toArray();
            double wins = 0;
            double precisions = 0;
            for (double edge : edges) {
                wins += Arrays.stream(nonEdges)
                        .map(gap -> (1 + Math.signum(edge - gap)) / 2)
                        .sum();
                double found = (double)
                        Arrays.stream(edges).filter(other -> other >= edge).count();
                precisions += found
                        / (found
                                + (double) Arrays.stream(nonEdges)
                                        .filter(gap -> gap >= edge)
                                        .count());
            }
            assertAccuracy(edges, nonEdges, wins / edges.length / nonEdges.length, precisions / edges.length);
        }
    }

    private static void assertAccuracy(double[] edges, double[] nonEdges, double auc, double aupr) {
        RankingMetrics ranking = new RankingMetrics(edges);
        ranking.addNonEdges(nonEdges, nonEdges.length);

        assertThat(ranking.accuracy(1).auc()).isCloseTo(auc, within(1e-14));
        assertThat(ranking.accuracy(1).aupr()).isCloseTo(aupr, within(1e-14));
    }
}
