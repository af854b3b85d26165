package org.topola.format.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.topola.format.internal.read.ParseErrors;
import org.topola.problem.Code;

/**
 * The tag of one element in a level 5 file.
 *
 * @param start the position of its data
 * @param end the position of the next element
 */
record MatElement(int type, long start, long bytes, long end) {
    /** Reads a tag, and leaves the input at the element's data. The data must end by position {@code limit}. */
    static MatElement read(BinaryInput in, long limit) throws IOException {
        int word = in.bytes(Integer.BYTES).getInt();
        // Up to four bytes of data share the tag, whose first word then holds both the type and the size.
        boolean small = word >>> Short.SIZE != 0;
        long bytes = small
                ? word >>> Short.SIZE
                : Integer.toUnsignedLong(in.bytes(Integer.BYTES).getInt());
        long start = in.position();
        if (start + bytes > limit || (small && bytes > Integer.BYTES)) {
            throw ParseErrors.damaged(".mat", "an element is longer than what holds it");
        }
        return new MatElement(
                word & 0xffff, start, bytes, start + (small ? Integer.BYTES : bytes + Mat5.padding(bytes)));
    }

    /** Streams the element's numbers. The input must be positioned at its data. */
    NumberStream values(BinaryInput in) {
        NumberType storedAs = switch (type) {
            case Mat5.INT8 -> NumberType.INT8;
            case Mat5.UINT8 -> NumberType.UINT8;
            case Mat5.INT16 -> NumberType.INT16;
            case Mat5.UINT16 -> NumberType.UINT16;
            case Mat5.INT32 -> NumberType.INT32;
            case Mat5.UINT32 -> NumberType.UINT32;
            case Mat5.INT64 -> NumberType.INT64;
            case Mat5.UINT64 -> NumberType.UINT64;
            case Mat5.SINGLE -> NumberType.FLOAT32;
            case Mat5.DOUBLE -> NumberType.FLOAT64;
            default -> throw ParseErrors.damaged(".mat", "numbers are stored in the unknown type " + type);
        };
        return values(in, storedAs);
    }

    NumberStream values(BinaryInput in, NumberType storedAs) {
        return in.values(storedAs, bytes / storedAs.bytes);
    }

    /** Reads all the data of a short element, and leaves the input at the next element. */
    ByteBuffer data(BinaryInput in, int maxBytes) throws IOException {
        if (bytes > maxBytes) {
            throw Code.INPUT_TOO_LARGE.because("A name or label in the file is longer than the limit.");
        }
        ByteBuffer data = in.bytes((int) bytes);
        in.skipTo(end);
        return data;
    }
}
