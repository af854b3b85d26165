package org.topola.format.internal.array;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A stream of binary numbers that knows its position. Running out of bytes is an {@link EOFException}. */
public final class BinaryInput implements Closeable {
    private static final int BULK_BYTES = 1 << 17;

    private final InputStream in;
    private final ByteOrder order;
    private ByteBuffer bulk = ByteBuffer.allocate(0);
    private long position;

    BinaryInput(InputStream in, ByteOrder order) {
        this.in = in;
        this.order = order;
    }

    public static BinaryInput open(Path file, long position, ByteOrder order) throws IOException {
        if (position < 0 || position > Files.size(file)) {
            throw new EOFException();
        }
        BinaryInput input = new BinaryInput(new BufferedInputStream(Files.newInputStream(file)), order);
        input.skipTo(position);
        return input;
    }

    InputStream stream() {
        return in;
    }

    long position() {
        return position;
    }

    void skipTo(long target) throws IOException {
        in.skipNBytes(target - position);
        position = Math.max(position, target);
    }

    /** Reads exactly this many bytes. A false count allocates no more than the stream really holds. */
    public ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        position += count;
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** Streams the numbers that begin at the current position. */
    NumberStream values(NumberType type, long length) {
        return new NumberStream(length) {
            @Override
            public void read(double[] target, int offset, int count) throws IOException {
                int done = 0;
                while (done < count) {
                    int part = Math.min(count - done, BULK_BYTES / type.bytes);
                    type.decode(fill(part * type.bytes), target, offset + done, part);
                    done += part;
                }
            }
        };
    }

    private ByteBuffer fill(int count) throws IOException {
        if (bulk.capacity() < count) {
            bulk = ByteBuffer.allocate(count).order(order);
        }
        if (in.readNBytes(bulk.array(), 0, count) < count) {
            throw new EOFException();
        }
        position += count;
        return bulk.clear().limit(count);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Decodes UTF-32 in the buffer's byte order. Java's own decoder would drop a U+FEFF at the start of a label. */
    static String utf32(ByteBuffer data) {
        StringBuilder text = new StringBuilder();
        while (data.remaining() >= Integer.BYTES) {
            int code = data.getInt();
            text.appendCodePoint(Character.isValidCodePoint(code) ? code : '\ufffd');
        }
        return text.toString();
    }
}
