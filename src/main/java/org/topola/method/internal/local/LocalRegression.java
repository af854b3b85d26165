package org.topola.method.internal.local;

import org.topola.linalg.Backend;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.ScoredRow;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.method.internal.rows.TopK;

/**
 * The ridge regression of one row b on the rows S that are most similar to it: x = (B_S·B_Sᵀ + λI)⁻¹·B_S·b. For one
 * thread; each {@link #fit} replaces the last.
 */
public final class LocalRegression {
    private final SparseMatrix network;
    private final RowSubset ownColumns;
    private final RowSubset neighbours;
    private final TopK best = new TopK();
    private final RidgeSolver solver;
    private double[] ownValues = {};
    private int[] rows = {};
    private double[] similarities = {};
    private double[] overlaps = {};
    private int degree;

    /** The tolerance is that of the residual, relative to B_S·b. */
    public LocalRegression(SimilarityIndex index, double tolerance) {
        this.network = index.rows().matrix();
        this.ownColumns = new RowSubset(index.columns());
        this.neighbours = new RowSubset(index.rows());
        this.solver = new RidgeSolver(index.lambda(), tolerance);
    }

    /** The memory of one instance. It allows for neighbours with ten times the mean degree. */
    public static double bytes(Profile network, int neighbors) {
        double entries = Math.min((double) network.nonzeros(), 10 * entriesOfNeighbours(network, neighbors));
        return RowSubset.bytes(network.rows(), entries) + RowSubset.bytes(network.columns(), entries);
    }

    /** The work of one {@link #fit}, by rules of thumb for a network with hubs. */
    public static double flops(Profile network, int neighbors, Backend backend) {
        double rowDegree = (double) network.nonzeros() / network.rows();
        double columnDegree = Math.min(network.rows(), 20.0 * (double) network.nonzeros() / network.columns());
        return (4 * rowDegree * columnDegree + 60 * entriesOfNeighbours(network, neighbors)) * backend.streamingFlops();
    }

    /** Chooses up to so many neighbours for the row, with or without the row itself, and solves for their coefficients. */
    public void fit(int row, int neighbors, boolean withItself) {
        int start = network.rowStarts()[row];
        degree = SparseEntries.count(network, row);
        ownValues = ownValues.length < degree ? new double[degree] : ownValues;
        System.arraycopy(network.values(), start, ownValues, 0, degree);
        int count = findNearest(row, Math.min(neighbors, network.rows()), withItself);
        neighbours.select(rows, 0, count);
        for (int entry = start; entry < start + degree; entry++) {
            neighbours.share(network.columnIndices()[entry]);
        }
        neighbours.separate();
        System.arraycopy(ownValues, 0, neighbours.shared().values(), 0, degree);
        for (int k = 0; k < count; k++) {
            overlaps[k] = neighbours.dotShared(k);
        }
        solver.solve(neighbours, overlaps);
    }

    /** The row of {@code localnr}, xᵀ·B_S. */
    public ScoredRow reconstruction() {
        neighbours.combine(coefficients());
        neighbours.addPrivate(coefficients());
        return neighbours.shared().asRow();
    }

    /** Enough of {@link #reconstruction()} for the row's own edges and its {@code top} best other values. */
    public ScoredRow reconstruction(int top) {
        if (neighbours.entries() + degree + top >= network.columns()) {
            return reconstruction(); // So few values may be 0 that negative ones are among the best.
        }
        best.reset(top + 1, 0); // One of them may be the diagonal.
        neighbours.offerLargest(coefficients(), false, degree, best);
        SparseAccumulator row = neighbours.shared();
        row.truncate(degree);
        for (int index = best.finish() - 1; index >= 0; index--) {
            row.set(best.id(index), best.value(index));
        }
        return row.asRow();
    }

    /** The row of the network that is the neighbour at this position. */
    public int neighbour(int position) {
        return rows[position];
    }

    /** See {@link SimilarityIndex}. By position in S. */
    public double[] similarities() {
        return similarities;
    }

    /** x, by position in S. */
    public double[] coefficients() {
        return solver.solution();
    }

    /** B_S·b, by position in S. */
    public double[] overlaps() {
        return overlaps;
    }

    /** B_S. Its first slots are the columns of b. */
    public RowSubset neighbours() {
        return neighbours;
    }

    private static double entriesOfNeighbours(Profile network, int neighbors) {
        return Math.min(neighbors, network.rows()) * ((double) network.nonzeros() / network.rows());
    }

    /** Fills {@link #rows} and {@link #similarities}, and returns their number. */
    private int findNearest(int row, int neighbors, boolean withItself) {
        ownColumns.select(network.columnIndices(), network.rowStarts()[row], degree);
        if (!withItself) {
            ownColumns.share(row);
        }
        ownColumns.separate();
        best.reset(neighbors, 0);
        ownColumns.offerLargest(ownValues, true, withItself ? 0 : 1, best);
        int count = best.finish();
        if (rows.length < count) {
            rows = new int[count];
            similarities = new double[count];
            overlaps = new double[count];
        }
        for (int k = 0; k < count; k++) {
            rows[k] = best.id(k);
            similarities[k] = best.value(k);
        }
        return count;
    }
}
