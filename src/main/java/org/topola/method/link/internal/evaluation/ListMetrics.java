package org.topola.method.link.internal.evaluation;

import java.util.Arrays;

/** Recall and NDCG of each node's list of k links, averaged over the nodes that have an answer. */
final class ListMetrics {
    private final int k;

    // One slot for each node, so that threads need no lock and the means do not depend on their order.
    private final double[] recalls;
    private final double[] ndcgs;

    ListMetrics(int nodes, int k) {
        this.k = k;
        this.recalls = new double[nodes];
        this.ndcgs = new double[nodes];
        Arrays.fill(recalls, Double.NaN);
        Arrays.fill(ndcgs, Double.NaN);
    }

    /** The list is best first. The answers are ascending, and there is at least one. */
    void add(int node, int[] list, int[] answers) {
        int found = 0;
        double gain = 0;
        for (int rank = 0; rank < list.length; rank++) {
            if (Arrays.binarySearch(answers, list[rank]) >= 0) {
                found++;
                gain += discount(rank);
            }
        }
        double bestGain = 0;
        for (int rank = 0; rank < Math.min(k, answers.length); rank++) {
            bestGain += discount(rank);
        }
        recalls[node] = (double) found / answers.length;
        ndcgs[node] = gain / bestGain;
    }

    double recall() {
        return mean(recalls);
    }

    double ndcg() {
        return mean(ndcgs);
    }

    /** The base of the logarithm cancels in NDCG. */
    private static double discount(int rank) {
        return 1 / Math.log(rank + 2.0);
    }

    private static double mean(double[] figures) {
        return Arrays.stream(figures)
                .filter(figure -> !Double.isNaN(figure))
                .average()
                .orElse(0);
    }
}
