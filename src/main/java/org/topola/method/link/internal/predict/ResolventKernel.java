package org.topola.method.link.internal.predict;

import java.util.function.DoubleUnaryOperator;
import org.topola.matrix.SparseMatrix;

/**
 * How a {@link ResolventFeatures} weighs walks.
 *
 * @param sign ε² of the {@link WalkCounts}: 1 adds all walks up, and −1 alternates their signs
 * @param byDegree gives a node's entry of the diagonal matrix T from its degree
 * @param coarseGain the factor that brings a close pair's value to about 1
 * @param fineGain the factor that brings the smallest informative value to about 1
 */
record ResolventKernel(int sign, DoubleUnaryOperator byDegree, double coarseGain, double fineGain) {
    private static final double ALPHA = 0.95;
    private static final double LAMBDA_OVER_MEAN_SQUARE = 4;

    /** A long random walk with restart. The small extra degree keeps T positive at an isolated node. */
    static ResolventKernel walk() {
        return new ResolventKernel(1, degree -> (degree + 0.05) / ALPHA, 100, 1e6);
    }

    /**
     * Off the edges, the odd part is a multiple of NR and the even part one of the TopoLa distance, both of
     * K<sup>−¼</sup>AK<sup>−¼</sup> with K one more than the degrees. λ follows the automatic rule for sparse networks.
     */
    static ResolventKernel reconstruction(Adjacency graph) {
        SparseMatrix edges = graph.byRow();
        double squares = Float.MIN_NORMAL; // Keeps λ positive if every edge is hidden.
        for (int row = 0; row < edges.rows(); row++) {
            for (int entry = edges.rowStarts()[row]; entry < edges.rowStarts()[row + 1]; entry++) {
                double ends = (graph.rowDegree(row) + 1) * (graph.columnDegree(edges.columnIndices()[entry]) + 1);
                squares += edges.values()[entry] * edges.values()[entry] / Math.sqrt(ends);
            }
        }
        double lambda = LAMBDA_OVER_MEAN_SQUARE * squares / Math.min(edges.rows(), edges.columns());
        return new ResolventKernel(-1, degree -> Math.sqrt(lambda * (degree + 1)), 3, 300);
    }

    double diagonal(double degree) {
        return byDegree.applyAsDouble(degree);
    }
}
