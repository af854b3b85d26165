package org.topola.format.internal.read;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** The compression methods that HDF5 and Parquet apply to blocks of a known size. */
public enum BlockCodec {
    ZLIB,
    GZIP,
    SNAPPY,
    LZ4,
    ZSTD;

    /** Unpacks a block to at most {@code limit} bytes. The caller checks that the length is the one it expects. */
    public byte[] unpack(byte[] packed, int limit) throws IOException {
        return switch (this) {
            case ZLIB -> drain(new InflaterInputStream(new ByteArrayInputStream(packed)), limit);
            case GZIP -> drain(new GZIPInputStream(new ByteArrayInputStream(packed)), limit);
            case SNAPPY -> run(new SnappyDecompressor(), packed, limit);
            case LZ4 -> run(new Lz4Decompressor(), packed, limit);
            case ZSTD -> run(new ZstdDecompressor(), packed, limit);
        };
    }

    private static byte[] drain(InputStream in, int limit) throws IOException {
        try (in) {
            byte[] bytes = in.readNBytes(limit);
            // Reading to the end also verifies the checksum.
            if (in.read() >= 0) {
                throw new IOException("a block is larger than it declares");
            }
            return bytes;
        }
    }

    private static byte[] run(Decompressor decompressor, byte[] packed, int limit) {
        byte[] bytes = new byte[limit];
        int length = decompressor.decompress(packed, 0, packed.length, bytes, 0, limit);
        return length == limit ? bytes : Arrays.copyOf(bytes, length);
    }
}
