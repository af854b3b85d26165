package org.topola.format.internal.array;

import java.io.IOException;
import org.topola.format.internal.read.ParseErrors;

/** A sequence of numbers in a file, which can be read once, in order. */
public abstract class NumberStream {
    private static final int BATCH = 4096;

    private final long length;
    private double[] batch = {};
    private int next;
    private int filled;
    private long batched;

    protected NumberStream(long length) {
        this.length = length;
    }

    public final long length() {
        return length;
    }

    /** Reads the next numbers in bulk. Do not mix it with {@link #next}, which reads ahead. */
    public abstract void read(double[] target, int offset, int count) throws IOException;

    public final double next() throws IOException {
        if (next == filled) {
            if (batched == length) {
                throw ParseErrors.damaged("binary", "an array is shorter than the others say");
            }
            filled = (int) Math.min(BATCH, length - batched);
            batch = batch.length < filled ? new double[filled] : batch;
            read(batch, 0, filled);
            batched += filled;
            next = 0;
        }
        return batch[next++];
    }

    /** Reads the next number, and checks that it is an index below the bound. */
    public final int nextIndex(int bound) throws IOException {
        double index = next();
        if (!(index >= 0 && index < bound) || index != Math.rint(index)) {
            throw ParseErrors.damaged("binary", "the index " + (long) index + " lies outside its axis of " + bound);
        }
        return (int) index;
    }
}
