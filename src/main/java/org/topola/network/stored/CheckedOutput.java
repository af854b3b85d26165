package org.topola.network.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.topola.network.stored.Blocks.DATA_BYTES;
import static org.topola.network.stored.Blocks.STORED_BYTES;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.topola.store.ObjectStore;

/** Writes little-endian values as checksummed {@link Blocks}. */
public final class CheckedOutput {
    private static final int BLOCKS_PER_WRITE = 8;

    private final OutputStream out;
    private final ByteBuffer data = ByteBuffer.allocate(DATA_BYTES + Long.BYTES);
    private final ByteBuffer sealed = ByteBuffer.allocate(BLOCKS_PER_WRITE * STORED_BYTES);
    private long block;

    private CheckedOutput(OutputStream out) {
        this.out = out;
        data.order(ByteOrder.LITTLE_ENDIAN);
        sealed.order(ByteOrder.LITTLE_ENDIAN);
    }

    public static void put(ObjectStore store, String key, Content content) {
        put(store, key, 0, content);
    }

    static void put(ObjectStore store, String key, long storedBytes, Content content) {
        store.put(key, storedBytes, out -> {
            CheckedOutput checked = new CheckedOutput(out);
            content.writeTo(checked);
            checked.finish();
        });
    }

    /** The size of the object that {@link #put} would store. */
    public static long storedBytes(Content content) throws IOException {
        CheckedOutput trial = new CheckedOutput(OutputStream.nullOutputStream());
        content.writeTo(trial);
        int rest = trial.data.position();
        return trial.block * STORED_BYTES + (rest == 0 ? 0 : rest + Blocks.CHECKSUM_BYTES);
    }

    public void writeInt(int value) throws IOException {
        data.putInt(value);
        sealIfFull();
    }

    public void writeLong(long value) throws IOException {
        data.putLong(value);
        sealIfFull();
    }

    public void writeDouble(double value) throws IOException {
        data.putDouble(value);
        sealIfFull();
    }

    public void writeInts(int[] values, int count) throws IOException {
        writeBulk(count, Integer.BYTES, (done, next) -> data.asIntBuffer().put(values, done, next));
    }

    public void writeDoubles(double[] values) throws IOException {
        writeBulk(
                values.length,
                Double.BYTES,
                (done, next) -> data.asDoubleBuffer().put(values, done, next));
    }

    public void writeText(String text) throws IOException {
        writeBytes(text.getBytes(UTF_8));
    }

    /** Writes the length, and then the bytes. */
    public void writeBytes(byte[] bytes) throws IOException {
        writeInt(bytes.length);
        writeBulk(bytes.length, 1, (done, next) -> data.put(data.position(), bytes, done, next));
    }

    static long textBytes(String text) {
        return (long) Integer.BYTES + text.getBytes(UTF_8).length;
    }

    private void writeBulk(int count, int width, Blocks.Transfer transfer) throws IOException {
        for (int done = 0; done < count; ) {
            int next = Math.min(count - done, data.remaining() / width);
            transfer.move(done, next);
            data.position(data.position() + next * width);
            done += next;
            sealIfFull();
        }
    }

    /** Writes a block once it is full. The buffer is one value longer, so a value may span two blocks. */
    private void sealIfFull() throws IOException {
        if (data.position() >= DATA_BYTES) {
            seal(DATA_BYTES);
            data.flip().position(DATA_BYTES).compact();
        }
    }

    private void seal(int length) throws IOException {
        if (!sealed.hasRemaining()) {
            drain();
        }
        sealed.put(data.array(), 0, length).putInt(Blocks.checksum(block++, data.array(), 0, length));
    }

    private void drain() throws IOException {
        out.write(sealed.array(), 0, sealed.position());
        sealed.clear();
    }

    private void finish() throws IOException {
        if (data.position() > 0) {
            seal(data.position());
        }
        drain();
    }

    /** Writes an object's values. */
    @FunctionalInterface
    public interface Content {
        void writeTo(CheckedOutput out) throws IOException;
    }
}
