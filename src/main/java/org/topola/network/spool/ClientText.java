package org.topola.network.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.web.Problems;

/** JSON or form fields from a client. They wait in a spool until the heap has room for all that is parsed from them. */
public final class ClientText {
    public static final int MAX_BYTES = 16 << 20;

    /** The bytes, the string, the parser's buffer, the values, and the JSON that is written of them. */
    private static final int HEAP_PER_BYTE = 10;

    /** A value's string, and its place in each copy of its list. */
    private static final int HEAP_PER_VALUE = 100;

    /** A map with its table, or a list, and a copy of it. */
    private static final int HEAP_PER_CONTAINER = 300;

    private final Spool spool;
    private final Supplier<ProblemException> tooLarge;
    private long heapBytes;

    public ClientText(Spools spools, Supplier<ProblemException> tooLarge) {
        this.spool = spools.create();
        this.tooLarge = tooLarge;
    }

    /** Reads one more text to its end. All of them together may take {@link #MAX_BYTES}. */
    public Part receive(InputStream in) {
        long start = spool.size();
        byte[] buffer = new byte[1 << 14];
        for (int count = read(in, buffer); count > 0; count = read(in, buffer)) {
            if (spool.size() + count > MAX_BYTES) {
                throw tooLarge.get();
            }
            spool.append(buffer, 0, count);
            heapBytes += heapBytes(buffer, count);
        }
        return new Part(spool, start, (int) (spool.size() - start));
    }

    /** Waits for the heap that the texts will take. */
    public Reservation reserve(MemoryBudget budget) {
        if (heapBytes > budget.heapTotal()) {
            throw Code.OVER_MEMORY_BUDGET.because(MemoryBudget.heapShortage(
                            "Parsing this request's " + Wording.bytes(spool.size()) + " of text may take",
                            heapBytes,
                            budget.heapTotal())
                    + " Or send fewer values at a time.");
        }
        return budget.reserveHeap(heapBytes);
    }

    /** A bound on the heap that text takes once it is parsed as JSON, or split at its commas. */
    public static long heapBytes(byte[] text, int length) {
        long bytes = 0;
        for (int i = 0; i < length; i++) {
            bytes += switch (text[i]) {
                case ',' -> HEAP_PER_VALUE;
                case '[', '{' -> HEAP_PER_CONTAINER;
                default -> HEAP_PER_BYTE;
            };
        }
        return bytes;
    }

    /** Fills the buffer from a request's body, and returns less only at its end. */
    public static int read(InputStream in, byte[] buffer) {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw Problems.unreadableBody(e);
        }
    }

    /** One text in the spool. */
    public record Part(Spool spool, long start, int length) {
        public byte[] bytes() throws IOException {
            byte[] bytes = new byte[length];
            spool.read(start, bytes, length);
            return bytes;
        }

        public String text() throws IOException {
            return new String(bytes(), UTF_8);
        }
    }
}
