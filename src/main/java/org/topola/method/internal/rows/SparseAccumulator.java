package org.topola.method.internal.rows;

import java.util.Arrays;
import org.topola.matrix.SparseMatrix;

/**
 * A sparse vector that is built by adding to it, as in Gustavson's sparse product. Each id gets a slot, in the order of
 * first use, and clearing takes constant time.
 */
public final class SparseAccumulator {
    public static final int ABSENT = -1;

    /** An id's slot plus {@link #base}. Clearing raises the base, which makes every older mark too low. */
    private final int[] marks;

    private int[] ids = new int[16];
    private double[] values = new double[16];
    private int base = 1;
    private int size;

    public SparseAccumulator(int length) {
        marks = new int[length];
    }

    /** The memory when every id is in use. */
    public static double bytes(int length) {
        return (2.0 * Integer.BYTES + Double.BYTES) * length;
    }

    public void clear() {
        base += size;
        size = 0;
        if (base > Integer.MAX_VALUE - marks.length) {
            Arrays.fill(marks, 0);
            base = 1;
        }
    }

    /** The id's slot, which holds 0 if it is new. */
    public int slot(int id) {
        int slot = marks[id] - base;
        if (slot >= 0) {
            return slot;
        }
        reserve(size + 1L);
        marks[id] = base + size;
        ids[size] = id;
        values[size] = 0;
        return size++;
    }

    /** Replaces the first ids of the array by their slots. */
    public void replaceBySlots(int[] array, int count) {
        reserve(size + count + 1L);
        int next = size;
        for (int i = 0; i < count; i++) {
            int id = array[i];
            int known = marks[id] - base;
            // A branch on whether the id is new would be mispredicted, and stall the loads of the next marks.
            int isNew = known >>> 31;
            int slot = known + isNew * (next - known);
            marks[id] = base + slot;
            ids[next] = id;
            array[i] = slot;
            next += isNew;
        }
        Arrays.fill(values, size, next, 0);
        size = next;
    }

    /** Keeps only the first slots. */
    public void truncate(int kept) {
        for (; size > kept; size--) {
            marks[ids[size - 1]] = 0;
        }
    }

    public void set(int id, double value) {
        int slot = slot(id);
        values[slot] = value;
    }

    /** The id's slot, or {@link #ABSENT}. */
    public int find(int id) {
        return Math.max(ABSENT, marks[id] - base);
    }

    public double get(int id) {
        int slot = find(id);
        return slot == ABSENT ? 0 : values[slot];
    }

    /** this ← this + factor · (a row of the matrix). */
    public void addRow(double factor, SparseMatrix matrix, int row) {
        int[] columns = matrix.columnIndices();
        double[] weights = matrix.values();
        int end = matrix.rowStarts()[row + 1];
        for (int entry = matrix.rowStarts()[row]; entry < end; entry++) {
            int slot = slot(columns[entry]);
            values[slot] += factor * weights[entry];
        }
    }

    public int size() {
        return size;
    }

    public int id(int slot) {
        return ids[slot];
    }

    /** The live ids by slot. A new id may replace the array. */
    public int[] ids() {
        return ids;
    }

    /** The live values by slot. A new id may replace the array. */
    public double[] values() {
        return values;
    }

    public ScoredRow asRow() {
        return ScoredRow.sparse(size, ids, values, this::get);
    }

    private void reserve(long wanted) {
        if (ids.length < Math.min(wanted, marks.length + 1L)) {
            int capacity = (int) Math.min(marks.length + 1L, 2 * wanted);
            ids = Arrays.copyOf(ids, capacity);
            values = Arrays.copyOf(values, capacity);
        }
    }
}
