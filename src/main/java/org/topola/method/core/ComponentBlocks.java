package org.topola.method.core;

import org.topola.matrix.Arena;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/** Cuts a sparse matrix into its components, and puts their results together again. */
final class ComponentBlocks implements AutoCloseable {
    private final SparseMatrix matrix;
    private final boolean rowsByRows;
    private final Arena arena;
    private final Components components;
    private final Lease lease;
    private final int[] localColumn;

    ComponentBlocks(SparseMatrix matrix, BaseMatrix base, Arena arena) {
        this.matrix = matrix;
        this.rowsByRows = base == BaseMatrix.DISTANCE;
        this.arena = arena;
        this.components = Components.of(matrix, arena);
        this.lease = arena.heap((long) Integer.BYTES * matrix.columns());
        this.localColumn = new int[matrix.columns()];
    }

    static double bytes(MatrixShape shape) {
        return Components.bytes(shape.rows(), shape.columns()) + (double) Integer.BYTES * shape.columns();
    }

    int count() {
        return components.count();
    }

    boolean hasEdges(int id) {
        return nonzeros(components.rows(id)) > 0;
    }

    SparseMatrix extract(int id) {
        int[] rows = components.rows(id);
        int[] columns = components.columns(id);
        for (int k = 0; k < columns.length; k++) {
            localColumn[columns[k]] = k;
        }
        SparseMatrix block = SparseMatrix.allocate(arena, rows.length, columns.length, nonzeros(rows));
        int next = 0;
        for (int k = 0; k < rows.length; k++) {
            for (int entry = matrix.rowStarts()[rows[k]]; entry < matrix.rowStarts()[rows[k] + 1]; entry++) {
                if (matrix.values()[entry] != 0) {
                    block.columnIndices()[next] = localColumn[matrix.columnIndices()[entry]];
                    block.values()[next++] = matrix.values()[entry];
                }
            }
            block.rowStarts()[k + 1] = next;
        }
        return block;
    }

    /** A matrix with room for the block of each component that has an edge. */
    SparseMatrix sparseResult() {
        long entries = 0;
        for (int id = 0; id < count(); id++) {
            entries += (long) components.rowCount(id) * width(id);
        }
        SparseMatrix result =
                SparseMatrix.allocate(arena, matrix.rows(), rowsByRows ? matrix.rows() : matrix.columns(), entries);
        int[] starts = result.rowStarts();
        for (int id = 0; id < count(); id++) {
            int width = width(id);
            for (int row : components.rows(id)) {
                starts[row + 1] = width;
            }
        }
        for (int row = 0; row < matrix.rows(); row++) {
            starts[row + 1] += starts[row];
        }
        return result;
    }

    /** Writes a component's values into a matrix of zeros, or into the {@link #sparseResult}. */
    void place(int id, DenseMatrix values, Matrix result) {
        int[] rows = components.rows(id);
        int[] columns = rowsByRows ? rows : components.columns(id);
        for (int i = 0; i < rows.length; i++) {
            if (result instanceof SparseMatrix sparse) {
                int start = sparse.rowStarts()[rows[i]];
                System.arraycopy(columns, 0, sparse.columnIndices(), start, columns.length);
                values.getRow(i, 0, sparse.values(), start, columns.length);
            } else if (result instanceof DenseMatrix dense) {
                for (int j = 0; j < columns.length; j++) {
                    dense.set(rows[i], columns[j], values.get(i, j));
                }
            }
        }
    }

    @Override
    public void close() {
        components.close();
        lease.close();
    }

    private int width(int id) {
        if (!hasEdges(id)) {
            return 0;
        }
        return rowsByRows ? components.rowCount(id) : components.columnCount(id);
    }

    private long nonzeros(int[] rows) {
        long count = 0;
        for (int row : rows) {
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                count += matrix.values()[entry] != 0 ? 1 : 0;
            }
        }
        return count;
    }
}
