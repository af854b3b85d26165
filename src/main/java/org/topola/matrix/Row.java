package org.topola.matrix;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One row of a scan, valid only during the visit. Its entries come in column order, and may include zeros. Row and
 * column numbers count from the corner of the scanned window.
 */
public final class Row {
    private int index;
    private int size;
    private int offset;
    private int columnShift;
    private double[] values = {};
    private int @Nullable [] columns;

    /** Points this at {@code size} consecutive values. */
    public Row dense(int index, double[] values, int offset, int size) {
        this.index = index;
        this.values = values;
        this.offset = offset;
        this.size = size;
        this.columns = null;
        return this;
    }

    /** Points this at the entries {@code from} to {@code to} whose ascending columns fall in the window. */
    public Row sparse(int index, int[] columns, double[] values, int from, int to, Window window) {
        this.index = index;
        this.values = values;
        this.columns = columns;
        this.columnShift = window.columnStart();
        this.offset = firstAtOrAfter(columns, from, to, window.columnStart());
        this.size = firstAtOrAfter(columns, offset, to, window.columnEnd()) - offset;
        return this;
    }

    public int index() {
        return index;
    }

    /** How many entries the row lists. */
    public int size() {
        return size;
    }

    public int column(int entry) {
        return columns == null ? entry : columns[offset + entry] - columnShift;
    }

    public double value(int entry) {
        return values[offset + entry];
    }

    int nonzeros() {
        int count = 0;
        for (int entry = 0; entry < size; entry++) {
            count += value(entry) != 0 ? 1 : 0;
        }
        return count;
    }

    /** Writes the whole row, zeros included. The target is as long as the window is wide. */
    public void copyTo(double[] target) {
        if (columns == null) {
            System.arraycopy(values, offset, target, 0, size);
            return;
        }
        Arrays.fill(target, 0);
        for (int entry = 0; entry < size; entry++) {
            target[column(entry)] = value(entry);
        }
    }

    /** Returns the first position from {@code from} up to {@code to} whose sorted value is at least {@code column}. */
    static int firstAtOrAfter(int[] columns, int from, int to, int column) {
        int found = Arrays.binarySearch(columns, from, to, column);
        return found >= 0 ? found : -found - 1;
    }
}
