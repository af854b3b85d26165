package org.topola.network.view.export;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.topola.network.spool.Spool;
import org.topola.network.spool.Spools;
import org.topola.network.view.Cell;
import org.topola.network.view.NodeIndex;

/** A list of edges of any length, kept in a {@link Spool}. */
public final class EdgeSpool implements AutoCloseable {
    public static final int BYTES_EACH = Long.BYTES + 2 * Double.BYTES;
    public static final int CURSOR_BYTES = 512 * BYTES_EACH;

    private final Spool spool;
    private final ByteBuffer added = ByteBuffer.allocate(BYTES_EACH);

    public EdgeSpool(Spools spools) {
        this.spool = spools.create();
    }

    /** Appends an edge, with the weight that it had in the job's input as {@code original}. */
    public void add(long cell, double weight, double original) {
        added.clear().putLong(cell).putDouble(weight).putDouble(original);
        spool.append(added.array(), 0, BYTES_EACH);
    }

    public long size() {
        return spool.size() / BYTES_EACH;
    }

    public Cursor cursor() {
        return cursor(0, size());
    }

    /** Reads the edges from {@code start} up to, but not including, {@code end}. */
    public Cursor cursor(long start, long end) {
        return new Cursor(start * BYTES_EACH, end * BYTES_EACH);
    }

    /** The nodes at either end of any of the edges. */
    public BitSet ends(NodeIndex nodes) throws IOException {
        BitSet ends = new BitSet();
        for (Cursor edge = cursor(); edge.next(); ) {
            ends.set(nodes.ofRow(edge.row()));
            ends.set(nodes.ofColumn(edge.column()));
        }
        return ends;
    }

    @Override
    public void close() {
        spool.close();
    }

    /** Points at one edge at a time. It starts before the first. */
    public final class Cursor {
        private final ByteBuffer buffer = ByteBuffer.allocate(CURSOR_BYTES).limit(0);
        private final long end;
        private long position;
        private long cell;
        private double weight;
        private double original;

        private Cursor(long position, long end) {
            this.position = position;
            this.end = end;
        }

        /** Moves to the next edge, and returns false if there is none. */
        public boolean next() throws IOException {
            if (!buffer.hasRemaining()) {
                if (position == end) {
                    return false;
                }
                int length = (int) Math.min(CURSOR_BYTES, end - position);
                spool.read(position, buffer.array(), length);
                buffer.clear().limit(length);
                position += length;
            }
            cell = buffer.getLong();
            weight = buffer.getDouble();
            original = buffer.getDouble();
            return true;
        }

        public long cell() {
            return cell;
        }

        public int row() {
            return Cell.row(cell);
        }

        public int column() {
            return Cell.column(cell);
        }

        public double weight() {
            return weight;
        }

        public double original() {
            return original;
        }
    }
}
