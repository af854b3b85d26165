package org.topola.format.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;

/** A growing list of (row, column, value) entries: the COO format. Its blocks of primitives are never copied. */
public final class CooEntries implements AutoCloseable {
    private static final int FIRST_BLOCK = 256;
    private static final int LARGEST_BLOCK = 1 << 15;

    private final HeapCharge memory;
    private final List<EntryBlock> blocks = new ArrayList<>();
    private EntryBlock last = new EntryBlock(0);
    private long size;

    public CooEntries(Arena arena) {
        this.memory = new HeapCharge(arena);
    }

    public long size() {
        return size;
    }

    public void add(int row, int column, double value) {
        if (last.size == last.rows.length) {
            int capacity = (int) Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, size));
            memory.add(2L * Integer.BYTES * capacity);
            last = new EntryBlock(capacity);
            blocks.add(last);
        }
        if (last.values == null && value != 1) {
            memory.add((long) Double.BYTES * last.rows.length);
            last.values = new double[last.rows.length];
            Arrays.fill(last.values, 1);
        }
        if (last.values != null) {
            last.values[last.size] = value;
        }
        last.rows[last.size] = row;
        last.columns[last.size++] = column;
        size++;
    }

    public void forEach(EntryVisitor visitor) {
        for (EntryBlock block : blocks) {
            double[] values = block.values;
            for (int entry = 0; entry < block.size; entry++) {
                visitor.visit(block.rows[entry], block.columns[entry], values == null ? 1 : values[entry]);
            }
        }
    }

    public void setValuesToOne() {
        blocks.forEach(block -> block.values = null);
    }

    public void renumber(int[] newRows, int[] newColumns) {
        for (EntryBlock block : blocks) {
            for (int entry = 0; entry < block.size; entry++) {
                block.rows[entry] = newRows[block.rows[entry]];
                block.columns[entry] = newColumns[block.columns[entry]];
            }
        }
    }

    @Override
    public void close() {
        blocks.clear();
        memory.close();
    }

    public interface EntryVisitor {
        void visit(int row, int column, double value);
    }

    private static final class EntryBlock {
        final int[] rows;
        final int[] columns;

        /** Null while every value is 1, which halves the memory of an unweighted network. */
        double @Nullable [] values;

        int size;

        EntryBlock(int capacity) {
            rows = new int[capacity];
            columns = new int[capacity];
        }
    }
}
