package org.topola.network.stored;

import java.util.zip.CRC32C;

/**
 * The layout of every stored object: blocks of data, the last one shorter, each followed by its CRC-32C. This lets a
 * reader verify any range without reading the rest.
 */
final class Blocks {
    static final int DATA_BYTES = 32 * 1024;
    static final int CHECKSUM_BYTES = Integer.BYTES;
    static final int STORED_BYTES = DATA_BYTES + CHECKSUM_BYTES;

    private Blocks() {}

    /** The checksum includes the block's number, so that an intact block in the wrong place also fails. */
    static int checksum(long block, byte[] data, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(data, offset, length);
        return (int) (crc.getValue() ^ block);
    }

    static long count(long dataBytes) {
        return (dataBytes + DATA_BYTES - 1) / DATA_BYTES;
    }

    /** Copies the next {@code count} values of an array, of which {@code done} are already copied. */
    @FunctionalInterface
    interface Transfer {
        void move(int done, int count);
    }
}
