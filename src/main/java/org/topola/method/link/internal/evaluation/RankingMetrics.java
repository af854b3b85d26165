package org.topola.method.link.internal.evaluation;

import java.util.Arrays;

/**
 * AUC and average precision of hidden edges against non-edges. A non-edge is only counted by where it falls among the
 * edges, so any number of them needs no memory and no sort.
 */
final class RankingMetrics {
    private final double[] edges;

    /** For each edge, the non-edges that score below it and above the edge before it. */
    private final long[] below;

    /** For the first edge of each score, the non-edges with that same score. */
    private final long[] tied;

    private long nonEdges;

    /** Takes over the array, and sorts it. */
    RankingMetrics(double[] edgeScores) {
        Arrays.sort(edgeScores);
        this.edges = edgeScores;
        this.below = new long[edgeScores.length + 1];
        this.tied = new long[edgeScores.length];
    }

    static long bytes(long edges) {
        return 3L * Double.BYTES * (edges + 1);
    }

    synchronized void addNonEdges(double[] scores, int count) {
        for (int i = 0; i < count; i++) {
            int place = firstAtLeast(scores[i]);
            if (place < edges.length && edges[place] == scores[i]) {
                tied[place]++;
            } else {
                below[place]++;
            }
        }
        nonEdges += count;
    }

    synchronized long nonEdges() {
        return nonEdges;
    }

    /**
     * AUC, with a tie counting half, and average precision, with tied scores as one threshold.
     *
     * @param nonEdgeWeight how many non-edges each added one stands for
     */
    synchronized Accuracy accuracy(double nonEdgeWeight) {
        double wins = 0;
        double precisions = 0;
        long beaten = 0;
        int first = 0;
        while (first < edges.length) {
            int end = first + 1;
            while (end < edges.length && edges[end] == edges[first]) {
                end++;
            }
            beaten += below[first];
            double found = edges.length - first;
            wins += (end - first) * ((double) beaten + 0.5 * (double) tied[first]);
            precisions += (end - first) * found / (found + nonEdgeWeight * (double) (nonEdges - beaten));
            beaten += tied[first];
            first = end;
        }
        return new Accuracy(wins / edges.length / (double) nonEdges, precisions / edges.length);
    }

    private int firstAtLeast(double score) {
        int low = 0;
        int high = edges.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (edges[middle] < score) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    record Accuracy(double auc, double aupr) {}
}
