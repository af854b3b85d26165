package org.topola.format.internal.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.topola.format.internal.read.BlockCodec;
import org.topola.problem.Code;

/** Unpacks Parquet's pages without Hadoop's codecs, and to no more than the memory that was charged for them. */
final class ParquetPages implements CompressionCodecFactory {
    private long limit;

    void limitTo(long bytes) {
        limit = bytes;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        BlockCodec codec = switch (name) {
            case UNCOMPRESSED -> null;
            case SNAPPY -> BlockCodec.SNAPPY;
            case GZIP -> BlockCodec.GZIP;
            case ZSTD -> BlockCodec.ZSTD;
            case LZ4_RAW -> BlockCodec.LZ4;
            default ->
                throw Code.UNREADABLE_FILE.because("The Parquet file is compressed with " + name
                        + ", which cannot be read. Save it with snappy, zstd or gzip.");
        };
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput packed, int size) throws IOException {
                if (codec == null || size == 0) {
                    return size == 0 ? BytesInput.empty() : packed;
                }
                if (size > limit) {
                    throw new IOException("a page is larger than its column");
                }
                return BytesInput.from(codec.unpack(packed.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer packed, int packedSize, ByteBuffer target, int size) {
                throw new UnsupportedOperationException("Pages are read on the heap");
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        throw new UnsupportedOperationException("Pages are only read");
    }

    @Override
    public void release() {}
}
