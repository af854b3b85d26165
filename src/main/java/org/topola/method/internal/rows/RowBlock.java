package org.topola.method.internal.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.SparseMatrix;

/** The kept entries of consecutive rows of a result, in compressed form with ascending columns. */
public final class RowBlock implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] rowEnds;
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int rows;
    private int entries;

    RowBlock(int rows) {
        rowEnds = new int[rows];
    }

    /** Joins the blocks into a new matrix, and lets go of each as it is copied. */
    static SparseMatrix join(@Nullable RowBlock[] blocks, int rows, int columns, Arena arena) {
        long entries = 0;
        for (RowBlock block : blocks) {
            entries += Objects.requireNonNull(block).entries;
        }
        SparseMatrix matrix = SparseMatrix.allocate(arena, rows, columns, entries);
        int row = 0;
        for (int index = 0; index < blocks.length; index++) {
            RowBlock block = Objects.requireNonNull(blocks[index]);
            int start = matrix.rowStarts()[row];
            System.arraycopy(block.columns, 0, matrix.columnIndices(), start, block.entries);
            System.arraycopy(block.values, 0, matrix.values(), start, block.entries);
            for (int end : block.rowEnds) {
                matrix.rowStarts()[++row] = start + end;
            }
            blocks[index] = null;
        }
        return matrix;
    }

    /** Visits the entries in order. Rows count from the block's first. */
    public void forEach(Visitor visitor) {
        int entry = 0;
        for (int row = 0; row < rows; row++) {
            for (; entry < rowEnds[row]; entry++) {
                visitor.visit(row, columns[entry], values[entry]);
            }
        }
    }

    long bytes() {
        return SparseMatrix.bytes(rows - 1L, entries);
    }

    void add(int column, double value) {
        if (entries == columns.length) {
            resize(2 * entries);
        }
        columns[entries] = column;
        values[entries++] = value;
    }

    void endRow() {
        rowEnds[rows++] = entries;
        if (rows == rowEnds.length) {
            resize(entries);
        }
    }

    int rows() {
        return rows;
    }

    private void resize(int capacity) {
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
    }

    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, double value);
    }
}
