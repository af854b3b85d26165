package org.topola.network.spool;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.topola.problem.Code;

/** Bytes that are appended and then read. Only the last 128 KiB are in memory, so a small spool never needs the disk. */
public final class Spool implements AutoCloseable {
    private static final int TAIL_BYTES = 1 << 17;
    private static final int COPY_BYTES = 1 << 15;
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);

    private final SpoolSpace space;
    private final ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES);
    private @Nullable FileChannel file;
    private long fileBytes;

    Spool(SpoolSpace space) {
        this.space = space;
    }

    public long size() {
        return fileBytes + tail.position();
    }

    public void append(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (!tail.hasRemaining()) {
                moveTailToDisk();
            }
            int part = Math.min(length - done, tail.remaining());
            tail.put(bytes, offset + done, part);
            done += part;
        }
    }

    /** Fills the start of the target with {@code length} bytes from the position. */
    public void read(long position, byte[] target, int length) throws IOException {
        int onDisk = (int) Math.max(0, Math.min(length, fileBytes - position));
        for (ByteBuffer part = ByteBuffer.wrap(target, 0, onDisk); part.hasRemaining(); ) {
            if (file == null || file.read(part, position + part.position()) < 0) {
                throw new EOFException("A spool's file is shorter than what was written to it");
            }
        }
        if (onDisk < length) {
            tail.get((int) (position + onDisk - fileBytes), target, onDisk, length - onDisk);
        }
    }

    public void copyTo(OutputStream out) throws IOException {
        byte[] buffer = new byte[COPY_BYTES];
        for (long position = 0; position < size(); position += buffer.length) {
            int length = (int) Math.min(buffer.length, size() - position);
            read(position, buffer, length);
            out.write(buffer, 0, length);
        }
    }

    /** Deletes the file. Closing twice is harmless. */
    @Override
    public void close() {
        space.giveBack(fileBytes);
        fileBytes = 0;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LOG.warn("A spool's file could not be closed", e);
        }
    }

    private void moveTailToDisk() {
        try {
            space.take(TAIL_BYTES);
            fileBytes += TAIL_BYTES;
            if (file == null) {
                file = space.newFile();
            }
            for (tail.flip(); tail.hasRemaining(); ) {
                file.write(tail);
            }
            tail.clear();
        } catch (IOException e) {
            throw Code.STORE_UNAVAILABLE.because(
                    "The service's disk has no room to prepare this answer. Ask for less, or try again later.", e);
        }
    }
}
