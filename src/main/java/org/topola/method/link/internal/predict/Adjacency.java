package org.topola.method.link.internal.predict;

import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;

/**
 * A network's adjacency matrix, with or without weights, by rows and by columns, and its degrees. Unless it is
 * undirected, its rows and columns count as different nodes. It owns its matrix.
 */
final class Adjacency implements AutoCloseable {
    private final SparseMatrix byRow;
    private final SparseMatrix byColumn;
    private final boolean undirected;
    private final boolean weighted;
    private final Lease lease;
    private final double[] rowDegrees;
    private final double[] columnDegrees;

    Adjacency(SparseMatrix matrix, boolean undirected, boolean weighted, Arena arena) {
        this.byRow = matrix;
        this.byColumn = undirected ? matrix : matrix.transpose(arena);
        this.undirected = undirected;
        this.weighted = weighted;
        this.lease = arena.heap(Double.BYTES * ((long) matrix.rows() + matrix.columns()));
        this.rowDegrees = absoluteSums(byRow);
        this.columnDegrees = absoluteSums(byColumn);
    }

    static double bytes(int rows, int columns, long entries, boolean undirected) {
        return (double) SparseMatrix.bytes(rows, entries)
                + (undirected ? 0 : SparseMatrix.bytes(columns, entries))
                + Double.BYTES * ((double) rows + columns);
    }

    SparseMatrix byRow() {
        return byRow;
    }

    SparseMatrix byColumn() {
        return byColumn;
    }

    boolean undirected() {
        return undirected;
    }

    /** The sum of the row's absolute weights. */
    double rowDegree(int row) {
        return rowDegrees[row];
    }

    double columnDegree(int column) {
        return columnDegrees[column];
    }

    /** The entry that an edge of this weight has here: the weight itself, or 1 if this matrix has no weights. */
    double share(double weight) {
        return weighted || weight == 0 ? weight : 1;
    }

    /** The degree that is left when an edge with this {@link #share} is removed. */
    static double without(double degree, double share) {
        return Math.max(0, degree - Math.abs(share));
    }

    @Override
    public void close() {
        byRow.close();
        byColumn.close();
        lease.close();
    }

    private static double[] absoluteSums(SparseMatrix matrix) {
        double[] sums = new double[matrix.rows()];
        for (int row = 0; row < sums.length; row++) {
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                sums[row] += Math.abs(matrix.values()[entry]);
            }
        }
        return sums;
    }
}
