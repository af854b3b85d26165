package org.topola.network.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.topola.network.stored.Blocks.CHECKSUM_BYTES;
import static org.topola.network.stored.Blocks.DATA_BYTES;
import static org.topola.network.stored.Blocks.STORED_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.store.ObjectStore;

/** Reads a range of what {@link CheckedOutput} wrote. No byte is handed out before its block has been verified. */
public final class CheckedInput implements AutoCloseable {
    private final String key;
    private final InputStream in;
    private final ByteBuffer data =
            ByteBuffer.allocate(Long.BYTES + STORED_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long nextBlock;
    /** The bytes that the caller has skipped and that the stream has not yet passed. */
    private long pendingSkip;

    private CheckedInput(String key, InputStream in, long firstBlock, long pendingSkip) {
        this.key = key;
        this.in = in;
        this.nextBlock = firstBlock;
        this.pendingSkip = pendingSkip;
        data.limit(0);
    }

    /** Opens a range of an object. The offset and length count only data bytes, without the checksums. */
    public static CheckedInput open(ObjectStore store, String key, long offset, long length) {
        long first = offset / DATA_BYTES;
        long blocks = Blocks.count(offset + length) - first;
        InputStream in = length == 0
                ? InputStream.nullInputStream()
                : store.read(key, first * STORED_BYTES, blocks * STORED_BYTES);
        return new CheckedInput(key, in, first, offset % DATA_BYTES);
    }

    public int readInt() {
        return require(Integer.BYTES).getInt();
    }

    public long readLong() {
        return require(Long.BYTES).getLong();
    }

    public double readDouble() {
        return require(Double.BYTES).getDouble();
    }

    /** Fills the first {@code count} places of the array, and returns it. */
    public int[] readInts(int[] target, int count) {
        readBulk(count, Integer.BYTES, (done, next) -> data.asIntBuffer().get(target, done, next));
        return target;
    }

    public void readDoubles(double[] target) {
        readBulk(
                target.length,
                Double.BYTES,
                (done, next) -> data.asDoubleBuffer().get(target, done, next));
    }

    public String readText() {
        return new String(readBytes(), UTF_8);
    }

    public byte[] readBytes() {
        byte[] bytes = new byte[readInt()];
        readBulk(bytes.length, 1, (done, next) -> data.get(data.position(), bytes, done, next));
        return bytes;
    }

    /** Skips bytes. Whole blocks among them are not verified, and a file store does not even read them. */
    public void skip(long bytes) {
        int buffered = (int) Math.min(bytes, data.remaining());
        data.position(data.position() + buffered);
        pendingSkip += bytes - buffered;
    }

    /** Reads and discards the bytes, so that any damage in them is reported. */
    void verify(long bytes) {
        for (long left = bytes; left > 0; ) {
            int buffered = (int) Math.min(left, require(1).remaining());
            skip(buffered);
            left -= buffered;
        }
    }

    ProblemException damaged(String how) {
        return Code.DAMAGED_OBJECT.because("The stored object " + key + " is damaged: " + how
                + ". Restore it from a backup, or upload or compute the network again.");
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private void readBulk(int count, int width, Blocks.Transfer transfer) {
        for (int done = 0; done < count; ) {
            int next = Math.min(count - done, require(width).remaining() / width);
            transfer.move(done, next);
            data.position(data.position() + next * width);
            done += next;
        }
    }

    private ByteBuffer require(int bytes) {
        try {
            while (data.remaining() < bytes) {
                readBlock();
            }
            return data;
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private void readBlock() throws IOException {
        long skippedBlocks = pendingSkip / DATA_BYTES;
        if (skippedBlocks > 0) {
            skipStored(skippedBlocks * STORED_BYTES);
            nextBlock += skippedBlocks;
            pendingSkip -= skippedBlocks * DATA_BYTES;
        }
        int start = data.compact().position();
        int length = in.readNBytes(data.array(), start, STORED_BYTES) - CHECKSUM_BYTES;
        if (length <= pendingSkip) {
            throw damaged("it ends early");
        }
        if (data.getInt(start + length) != Blocks.checksum(nextBlock, data.array(), start, length)) {
            throw damaged("block " + nextBlock + " fails its checksum");
        }
        data.limit(start + length).position((int) pendingSkip);
        pendingSkip = 0;
        nextBlock++;
    }

    private void skipStored(long bytes) throws IOException {
        for (long left = bytes; left > 0; ) {
            long skipped = in.skip(left);
            if (skipped <= 0 && in.read() < 0) {
                throw damaged("it ends early");
            }
            left -= Math.max(skipped, 1);
        }
    }

    private ProblemException unavailable(IOException cause) {
        return Code.STORE_UNAVAILABLE.because("The object store failed while " + key + " was being read.", cause);
    }
}
