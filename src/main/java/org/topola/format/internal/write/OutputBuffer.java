package org.topola.format.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.io.NumberOutput;

/** Buffers text and little-endian numbers for a stream, without the locking of the JDK's buffers. */
public final class OutputBuffer {
    private static final int CAPACITY = 1 << 17;
    private static final int LONGEST_NUMBER = 32;

    private final OutputStream out;
    private final byte[] bytes = new byte[CAPACITY];
    private final ByteBuffer binary = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private int size;

    public OutputBuffer(OutputStream out) {
        this.out = out;
    }

    OutputBuffer character(char ascii) throws IOException {
        reserve(1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    OutputBuffer text(String text) throws IOException {
        return bytes(text.getBytes(UTF_8));
    }

    OutputBuffer jsonString(String text) throws IOException {
        return character('"')
                .bytes(JsonStringEncoder.getInstance().quoteAsUTF8(text))
                .character('"');
    }

    OutputBuffer integer(long value) throws IOException {
        reserve(LONGEST_NUMBER);
        size = NumberOutput.outputLong(value, bytes, size);
        return this;
    }

    /**
     * Writes the shortest digits that parse back to the same double. A whole number other than 0 keeps its {@code .0},
     * so that no reader mistakes it for a node's number.
     */
    @SuppressWarnings("deprecation") // The only copy from a string that allocates nothing; the text is ASCII.
    OutputBuffer decimal(double value) throws IOException {
        if (Double.doubleToRawLongBits(value) == 0) {
            return character('0');
        }
        reserve(LONGEST_NUMBER);
        String digits = NumberOutput.toString(value, true);
        digits.getBytes(0, digits.length(), bytes, size);
        size += digits.length();
        return this;
    }

    OutputBuffer bytes(byte[] source) throws IOException {
        return bytes(source, 0, source.length);
    }

    private OutputBuffer bytes(byte[] source, int offset, int length) throws IOException {
        reserve(length);
        if (length > CAPACITY) {
            out.write(source, offset, length);
        } else {
            System.arraycopy(source, offset, bytes, size, length);
            size += length;
        }
        return this;
    }

    OutputBuffer int32(int value) throws IOException {
        reserve(Integer.BYTES);
        binary.putInt(size, value);
        size += Integer.BYTES;
        return this;
    }

    OutputBuffer int64(long value) throws IOException {
        reserve(Long.BYTES);
        binary.putLong(size, value);
        size += Long.BYTES;
        return this;
    }

    void float64(double[] values, int count) throws IOException {
        int done = 0;
        while (done < count) {
            reserve(Double.BYTES);
            int part = Math.min(count - done, (CAPACITY - size) / Double.BYTES);
            binary.position(size).asDoubleBuffer().put(values, done, part);
            size += part * Double.BYTES;
            done += part;
        }
    }

    /** This buffer as a stream, for a container that wraps what is written. Closing the stream does nothing. */
    OutputStream asStream() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                character((char) value);
            }

            @Override
            public void write(byte[] source, int offset, int length) throws IOException {
                bytes(source, offset, length);
            }
        };
    }

    public void flush() throws IOException {
        drain();
        out.flush();
    }

    private void reserve(int count) throws IOException {
        if (count > CAPACITY - size) {
            drain();
        }
    }

    private void drain() throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }
}
