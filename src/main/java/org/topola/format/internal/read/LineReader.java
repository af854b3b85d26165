package org.topola.format.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads text a line at a time, as a range of bytes in a buffer. A line ends at LF, CR or CR LF. */
public final class LineReader implements Closeable {
    private static final int FIRST_CAPACITY = 1 << 16;
    private static final byte DOS_END_OF_FILE = 0x1a;

    private final InputStream in;
    private final ReadContext context;
    private final HeapCharge memory;
    private byte[] buffer = new byte[FIRST_CAPACITY];
    private int start;
    private int end;
    private int next;
    private int filled;
    private boolean exhausted;
    private long number;

    LineReader(InputStream in, ReadContext context) {
        this.in = in;
        this.context = context;
        this.memory = new HeapCharge(context.arena);
    }

    public boolean next() throws IOException {
        start = next;
        return extend();
    }

    /** Joins the next line to this one. The buffer and the start may change. */
    public boolean extend() throws IOException {
        int found = ByteSearch.find(buffer, next, filled, '\n', '\r');
        // One byte beyond the break must be in view, to tell CR from CR LF.
        while (found + 1 >= filled && !exhausted) {
            found -= refill();
            found = ByteSearch.find(buffer, found, filled, '\n', '\r');
        }
        if (next == filled || (next + 1 == filled && buffer[next] == DOS_END_OF_FILE)) {
            return false;
        }
        end = found;
        checkLength(end - start);
        boolean pair = found + 1 < filled && buffer[found] == '\r' && buffer[found + 1] == '\n';
        next = Math.min(filled, found + (pair ? 2 : 1));
        number++;
        return true;
    }

    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int length() {
        return end - start;
    }

    /** The number of the current line, counted from 1. */
    public long number() {
        return number;
    }

    /** Moves the current line to the start of the buffer and reads more. Returns how far the line moved. */
    private int refill() throws IOException {
        int shift = start;
        System.arraycopy(buffer, start, buffer, 0, filled - start);
        filled -= shift;
        next -= shift;
        end -= shift;
        start = 0;
        if (filled == buffer.length) {
            checkLength(filled - 1);
            // Each doubling pays for the new buffer, and for the string that a reader may make of a line.
            memory.add(4L * buffer.length);
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        filled += in.readNBytes(buffer, filled, buffer.length - filled);
        exhausted = filled < buffer.length;
        return shift;
    }

    private void checkLength(int length) {
        if (length > context.limits.lineBytes()) {
            throw Code.INPUT_TOO_LARGE.because("Line " + (number + 1) + " is longer than the limit of "
                    + Wording.bytes(context.limits.lineBytes()) + ". Look for an unclosed quote, or use .npy.");
        }
    }

    @Override
    public void close() throws IOException {
        memory.close();
        in.close();
    }
}
