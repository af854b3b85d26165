package org.topola.method.internal.cluster;

import java.io.Serializable;
import java.util.Arrays;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;

/** Consecutive entries of a {@link ShippedNetwork}, by row and then by column. */
public final class EntryChunk implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int CAPACITY = 1 << 14;

    private final int[] rows = new int[CAPACITY];
    private final int[] columns = new int[CAPACITY];
    private final double[] values = new double[CAPACITY];
    private int size;

    public void add(int row, int column, double value) {
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    public boolean full() {
        return size == CAPACITY;
    }

    int size() {
        return size;
    }

    /** Copies the entries to this position, and counts each row's in the next row's start. */
    void copyTo(SparseMatrix matrix, int position) {
        System.arraycopy(columns, 0, matrix.columnIndices(), position, size);
        System.arraycopy(values, 0, matrix.values(), position, size);
        Arrays.stream(rows, 0, size).forEach(row -> matrix.rowStarts()[row + 1]++);
    }

    void copyTo(DenseMatrix matrix) {
        for (int entry = 0; entry < size; entry++) {
            matrix.set(rows[entry], columns[entry], values[entry]);
        }
    }
}
