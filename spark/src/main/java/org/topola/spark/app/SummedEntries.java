package org.topola.spark.app;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.topola.method.internal.cluster.EntryChunk;

/**
 * Packs sorted rows of source, target and weight into chunks. It adds up repeats in their order, which Spark's own sum does
 * not promise, and drops zeros.
 */
final class SummedEntries implements Iterator<EntryChunk> {
    private final Iterator<Row> sorted;
    private final LongAccumulator repeats;
    private @Nullable Row next;

    SummedEntries(Iterator<Row> sorted, LongAccumulator repeats) {
        this.sorted = sorted;
        this.repeats = repeats;
        advance();
    }

    @Override
    public boolean hasNext() {
        return next != null;
    }

    @Override
    public EntryChunk next() {
        if (next == null) {
            throw new NoSuchElementException();
        }
        EntryChunk chunk = new EntryChunk();
        while (next != null && !chunk.full()) {
            int row = next.getInt(0);
            int column = next.getInt(1);
            double sum = next.getDouble(2);
            for (advance(); next != null && next.getInt(0) == row && next.getInt(1) == column; advance()) {
                sum += next.getDouble(2);
                repeats.add(1);
            }
            if (sum != 0) {
                chunk.add(row, column, sum);
            }
        }
        return chunk;
    }

    private void advance() {
        next = sorted.hasNext() ? sorted.next() : null;
    }
}
