package org.topola.format.internal.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.format.internal.read.ByteSearch;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.Lease;

/** Reads the items of a dataset as text. For records, which old AnnData files have, it reads the first field. */
final class Hdf5Text {
    private static final int STRING_OVERHEAD = 128;

    private Hdf5Text() {}

    static List<String> read(Dataset dataset, ReadContext context) {
        int count = context.limits.checkDimension(dataset.getSize());
        context.limits.checkUnpacked((double) dataset.getSizeInBytes());
        DataType type = dataset.getDataType();
        int stride = type.getSize();
        int offset = 0;
        if (type instanceof CompoundDataType records) {
            offset = records.getMembers().get(0).getOffset();
            type = records.getMembers().get(0).getDataType();
        }
        if (count == 0 || dataset.isEmpty()) {
            return List.of();
        }
        try (Lease _bytes = context.arena.heap(2 * dataset.getSizeInBytes() + (long) STRING_OVERHEAD * count)) {
            ByteBuffer all = bytes(dataset, context);
            byte[] fields = new byte[Math.multiplyExact(count, Math.min(stride, type.getSize()))];
            for (int item = 0; item < count; item++) {
                all.get(item * stride + offset, fields, item * type.getSize(), type.getSize());
            }
            List<String> texts = type instanceof StringData
                    ? fixed(fields, type.getSize(), context)
                    : Hdf5Node.items(type.fillData(
                            ByteBuffer.wrap(fields).order(ByteOrder.LITTLE_ENDIAN),
                            new int[] {count},
                            dataset.getHdfFile().getHdfBackingStorage()));
            return texts.stream().map(context::keepLabel).toList();
        }
    }

    /** Chunks are unpacked here, because jHDF ignores their filter masks, which h5py sets for strings. */
    private static ByteBuffer bytes(Dataset dataset, ReadContext context) {
        if (!(dataset instanceof ChunkedDataset chunked) || dataset.getDimensions().length != 1) {
            return ((DatasetBase) dataset).getDataBuffer().slice();
        }
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(dataset.getSizeInBytes()));
        try (Hdf5Chunks chunks = new Hdf5Chunks(chunked, context)) {
            for (int first = 0; all.hasRemaining(); first += chunked.getChunkDimensions()[0]) {
                ByteBuffer chunk = chunks.require(first);
                all.put(chunk.limit(Math.min(chunk.limit(), all.remaining())));
            }
        }
        return all;
    }

    /** Decodes fixed-length strings. Their declared charset is ignored, because h5py always declares ASCII. */
    private static List<String> fixed(byte[] fields, int length, ReadContext context) {
        return IntStream.range(0, fields.length / length)
                .map(item -> item * length)
                .mapToObj(start -> TextFile.decode(
                        fields, start, ByteSearch.find(fields, start, start + length, '\0', '\0'), context))
                .toList();
    }
}
