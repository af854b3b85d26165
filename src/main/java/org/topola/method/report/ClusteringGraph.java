package org.topola.method.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.enhance.Symmetrize;

/** A network prepared for clustering: symmetrised, without negatives or a diagonal, and scaled to weights near 1. */
final class ClusteringGraph implements AutoCloseable {

    /** Dense or sparse, but never factored. */
    final Matrix weights;

    private final double[] strengths;
    private long entries;

    ClusteringGraph(Matrix network, Linalg linalg) {
        weights = Symmetrize.mean(network, linalg);
        update(weights, linalg, (row, column, weight) -> row == column ? 0 : Math.max(weight, 0));
        weights.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                entries += row.value(entry) > 0 ? 1 : 0;
            }
        });
        if (entries > 0) {
            // Leiden's randomness is set for weights near 1.
            double norm = linalg.frobeniusNorm(weights);
            double typical = norm / Math.sqrt((double) entries);
            update(
                    weights,
                    linalg,
                    (row, column, weight) -> weight > 0 ? Math.max(weight / typical, Double.MIN_NORMAL) : 0);
        }
        strengths = linalg.absoluteRowSums(weights);
    }

    int size() {
        return strengths.length;
    }

    /** Returns the number of positive weights, counting both directions of an edge. */
    long entries() {
        return entries;
    }

    boolean isolated(int node) {
        return strengths[node] == 0;
    }

    /** Returns K^-½ · A · K^-½ as a new matrix, where the diagonal K holds the weighted degrees. */
    Matrix normalized(Linalg linalg) {
        Matrix copy = weights.sparse() ? weights.sparseCopy(linalg.arena()) : linalg.denseCopy(weights);
        double[] roots = Arrays.stream(strengths).map(Math::sqrt).toArray();
        update(copy, linalg, (row, column, weight) -> weight > 0 ? weight / (roots[row] * roots[column]) : 0);
        return copy;
    }

    /** Returns Newman's modularity at resolution 1, or 0 for a graph without edges. */
    double modularity(Partition partition) {
        int[] groups = partition.groups();
        double[] inside = new double[partition.sizes().length];
        double[] touching = new double[inside.length];
        weights.forEachRow(row -> {
            int group = groups[row.index()];
            touching[group] += strengths[row.index()];
            for (int entry = 0; entry < row.size(); entry++) {
                inside[group] += groups[row.column(entry)] == group ? row.value(entry) : 0;
            }
        });
        double total = Arrays.stream(touching).sum();
        return total == 0
                ? 0
                : IntStream.range(0, inside.length)
                        .mapToDouble(group -> inside[group] / total - Math.pow(touching[group] / total, 2))
                        .sum();
    }

    @Override
    public void close() {
        weights.close();
    }

    private static void update(Matrix matrix, Linalg linalg, Reweighting change) {
        if (matrix instanceof SparseMatrix sparse) {
            double[] values = sparse.values();
            for (int row = 0; row < sparse.rows(); row++) {
                for (int entry = sparse.rowStarts()[row]; entry < sparse.rowStarts()[row + 1]; entry++) {
                    values[entry] = change.apply(row, sparse.columnIndices()[entry], values[entry]);
                }
            }
        } else {
            linalg.updateRows(
                    (DenseMatrix) matrix,
                    (row, values) -> Arrays.setAll(values, column -> change.apply(row, column, values[column])));
        }
    }

    @FunctionalInterface
    private interface Reweighting {
        double apply(int row, int column, double weight);
    }
}
