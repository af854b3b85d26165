package org.topola.format.internal.hdf5;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Limits the bytes read from a file to a multiple of its size. This stops jHDF when addresses form a loop. */
final class ReadLimitedChannel implements SeekableByteChannel {
    private static final int MAX_PASSES = 16;
    private static final int SPARE_BYTES = 8 << 20;
    private static final int MIN_BYTES_PER_READ = 64;

    private final SeekableByteChannel file;
    private long remainingBytes;

    ReadLimitedChannel(Path path) throws IOException {
        this.remainingBytes = MAX_PASSES * Files.size(path) + SPARE_BYTES;
        this.file = Files.newByteChannel(path);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        remainingBytes -= Math.max(MIN_BYTES_PER_READ, target.remaining());
        if (remainingBytes < 0) {
            throw new IOException("its addresses go round in a loop or past its end");
        }
        int count = file.read(target);
        if (count < 0) {
            throw new EOFException("it ends before its data does");
        }
        return count;
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
