package org.topola.format.internal.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.topola.format.internal.read.BlockCodec;

/**
 * Unpacks Blosc 1, with which PyTables, and so HiCExplorer, compress their arrays. A frame is a header, the offsets of
 * its blocks, and the blocks. Each block was shuffled, and may be split into one stream for each byte of an item.
 */
final class Blosc {
    private static final int HEADER_BYTES = 16;
    private static final int BYTE_SHUFFLED = 0x1;
    private static final int STORED = 0x2;
    private static final int BIT_SHUFFLED = 0x4;
    private static final int UNSPLIT = 0x10;
    private static final int CODEC_SHIFT = 5;
    private static final List<BlockCodec> CODECS_FROM_ONE =
            List.of(BlockCodec.LZ4, BlockCodec.SNAPPY, BlockCodec.ZLIB, BlockCodec.ZSTD);
    private static final int MAX_STREAMS = 16;
    private static final int MIN_STREAM_BYTES = 128;

    /** In BloscLZ, this distance says that a further one follows. */
    private static final int FAR = 8191;

    private Blosc() {}

    static byte[] unpack(byte[] packed, int limit) throws IOException {
        ByteBuffer frame = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        int flags = frame.get(2) & 0xff;
        int itemBytes = frame.get(3) & 0xff;
        int size = frame.getInt(4);
        int blockBytes = frame.getInt(8);
        if (size < 0 || size > limit || blockBytes < 1 || itemBytes < 1) {
            throw new IOException("a Blosc frame declares an impossible size");
        }
        ByteBuffer out = ByteBuffer.allocate(size);
        if ((flags & STORED) != 0) {
            return out.put(packed, HEADER_BYTES, size).array();
        }
        for (int block = 0; out.hasRemaining(); block++) {
            int length = Math.min(blockBytes, out.remaining());
            boolean split = (flags & UNSPLIT) == 0
                    && length == blockBytes
                    && itemBytes <= MAX_STREAMS
                    && length / itemBytes >= MIN_STREAM_BYTES;
            frame.position(frame.getInt(HEADER_BYTES + Integer.BYTES * block));
            byte[] bytes = readStreams(frame, length, split ? itemBytes : 1, flags >> CODEC_SHIFT);
            if ((flags & BYTE_SHUFFLED) != 0) {
                bytes = Hdf5Filters.unshuffle(bytes, itemBytes);
            } else if ((flags & BIT_SHUFFLED) != 0) {
                bytes = unshuffleBits(bytes, itemBytes);
            }
            out.put(bytes);
        }
        return out.array();
    }

    private static byte[] readStreams(ByteBuffer frame, int length, int streams, int codec) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(length);
        int streamBytes = length / streams;
        for (int stream = 0; stream < streams; stream++) {
            int packedBytes = frame.getInt();
            byte[] packed = new byte[Objects.checkIndex(packedBytes, frame.remaining() + 1)];
            frame.get(packed);
            if (packedBytes == streamBytes) {
                block.put(packed);
            } else {
                block.put(
                        codec == 0
                                ? bloscLz(ByteBuffer.wrap(packed), streamBytes)
                                : CODECS_FROM_ONE.get(codec - 1).unpack(packed, streamBytes));
            }
        }
        if (block.hasRemaining()) {
            throw new IOException("a Blosc block is shorter than it declares");
        }
        return block.array();
    }

    /** Each token is three bits of length and five of distance. A length of 0 means that literal bytes follow. */
    private static byte[] bloscLz(ByteBuffer in, int size) {
        byte[] out = new byte[size];
        int filled = 0;
        while (in.hasRemaining()) {
            // The first token is always literal, and holds a version in place of its length.
            int token = in.get() & (filled == 0 ? 0x1f : 0xff);
            int length = token >> 5;
            if (length == 0) {
                in.get(out, filled, token + 1);
                filled += token + 1;
                continue;
            }
            for (int more = length == 7 ? 0xff : 0; more == 0xff; length += more) {
                more = in.get() & 0xff;
            }
            int distance = ((token & 0x1f) << Byte.SIZE) + (in.get() & 0xff);
            if (distance == FAR) {
                distance += in.getShort() & 0xffff;
            }
            for (int end = filled + length + 2; filled < end; filled++) {
                out[filled] = out[filled - distance - 1];
            }
        }
        return filled == size ? out : Arrays.copyOf(out, filled);
    }

    /** Blosc leaves a block as it is unless its items come in eights. */
    private static byte[] unshuffleBits(byte[] shuffled, int itemBytes) {
        int items = shuffled.length / itemBytes;
        if (items % Byte.SIZE != 0) {
            return shuffled;
        }
        byte[] bytes = shuffled.clone();
        Arrays.fill(bytes, 0, items * itemBytes, (byte) 0);
        for (int bit = 0; bit < Byte.SIZE * itemBytes; bit++) {
            for (int item = 0; item < items; item++) {
                int set = (shuffled[bit * (items / Byte.SIZE) + item / Byte.SIZE] >> (item % Byte.SIZE)) & 1;
                bytes[item * itemBytes + bit / Byte.SIZE] |= (byte) (set << (bit % Byte.SIZE));
            }
        }
        return bytes;
    }
}
