package org.topola.method.internal.local;

import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;

/** A sparse matrix with the squared norm and the largest magnitude of each row, so that a long row need not be read. */
public final class MeasuredRows implements AutoCloseable {
    private final SparseMatrix matrix;
    private final Lease lease;

    /** The two measures of a row lie side by side, so that one cache miss fetches both. */
    private final double[] measures;

    /** The caller closes the matrix. */
    public MeasuredRows(SparseMatrix matrix, Arena arena) {
        this.matrix = matrix;
        this.lease = arena.heap((long) bytes(matrix.rows()));
        this.measures = new double[2 * matrix.rows()];
        for (int row = 0; row < matrix.rows(); row++) {
            measures[2 * row] = SparseEntries.squaredNorm(matrix, row);
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                measures[2 * row + 1] = Math.max(measures[2 * row + 1], Math.abs(matrix.values()[entry]));
            }
        }
    }

    static double bytes(int rows) {
        return 2.0 * Double.BYTES * rows;
    }

    public SparseMatrix matrix() {
        return matrix;
    }

    double squaredNorm(int row) {
        return measures[2 * row];
    }

    double maxAbs(int row) {
        return measures[2 * row + 1];
    }

    @Override
    public void close() {
        lease.close();
    }
}
