package org.topola.format.internal.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.format.internal.read.BlockCodec;
import org.topola.format.internal.read.ParseErrors;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Undoes the filters that a dataset's chunks went through. jHDF's own pipeline ignores which of them a chunk skipped. */
final class Hdf5Filters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int BIT_SHUFFLE = 32008;
    private static final int ZSTD = 32015;

    /** Room for what an earlier filter added, such as a checksum, or the header of data that did not shrink. */
    private static final int SPARE_BYTES = 1024;

    private final Dataset dataset;
    private final List<FilterInfo> filters;
    private final int chunkBytes;

    Hdf5Filters(Dataset dataset, int chunkBytes) {
        this.dataset = dataset;
        this.chunkBytes = chunkBytes;
        ObjectHeader header = ((AbstractNode) dataset).getHeader();
        this.filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
    }

    /**
     * Undoes the filters from the last to the first.
     *
     * @param skipped the filters, by their place in the pipeline, that were not applied to this chunk
     */
    byte[] undo(byte[] stored, BitSet skipped) {
        byte[] data = stored;
        try {
            for (int step = filters.size() - 1; step >= 0; step--) {
                if (!skipped.get(step)) {
                    boolean checksummed = IntStream.range(0, step)
                            .anyMatch(earlier -> filters.get(earlier).getId() == FLETCHER && !skipped.get(earlier));
                    data = undo(filters.get(step), data, chunkBytes + (checksummed ? Integer.BYTES : 0));
                }
            }
        } catch (IOException e) {
            throw ParseErrors.damaged("HDF5", e);
        }
        return data;
    }

    private byte[] undo(FilterInfo filter, byte[] data, int expected) throws IOException {
        int[] settings = filter.getData();
        int limit = expected + expected / 64 + SPARE_BYTES;
        return switch (filter.getId()) {
            case DEFLATE -> BlockCodec.ZLIB.unpack(data, limit);
            case SHUFFLE ->
                unshuffle(
                        data,
                        settings.length > 0
                                ? settings[0]
                                : dataset.getDataType().getSize());
            case FLETCHER -> Arrays.copyOf(data, data.length - Integer.BYTES);
            case LZF -> new LzfFilter().decode(data, new int[] {0, 0, expected});
            case BLOSC -> Blosc.unpack(data, limit);
            case LZ4 -> new Lz4Filter().decode(data, settings);
            case BIT_SHUFFLE -> new BitShuffleFilter().decode(data, settings);
            case ZSTD -> BlockCodec.ZSTD.unpack(data, limit);
            default ->
                throw Code.UNREADABLE_FILE.because("The array " + Wording.quote(dataset.getPath())
                        + " is compressed with a filter that cannot be read, number " + filter.getId()
                        + ". Save it with gzip, lzf or no compression.");
        };
    }

    /** Shuffling stores the first bytes of all items, then their second bytes, and so on. Any rest stays in place. */
    static byte[] unshuffle(byte[] shuffled, int itemBytes) {
        byte[] bytes = shuffled.clone();
        int items = shuffled.length / itemBytes;
        for (int place = 0; place < itemBytes && items > 1; place++) {
            for (int item = 0; item < items; item++) {
                bytes[item * itemBytes + place] = shuffled[place * items + item];
            }
        }
        return bytes;
    }
}
