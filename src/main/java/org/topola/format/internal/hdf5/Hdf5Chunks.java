package org.topola.format.internal.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.FletcherChecksumFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Lease;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Decompresses a dataset's chunks, to no more than their declared size. */
final class Hdf5Chunks implements AutoCloseable {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    private static final Set<Integer> JHDF_ONLY = Set.of(32004, 32008);
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    private final ChunkedDataset dataset;
    private final int bytes;
    private final List<Integer> filters;
    private final Lease memory;

    Hdf5Chunks(ChunkedDataset dataset, ReadContext context) {
        this.dataset = dataset;
        double size = IntStream.of(dataset.getChunkDimensions())
                .asDoubleStream()
                .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
        if (size < 1
                || size > MAX_CHUNK_BYTES
                || IntStream.of(dataset.getChunkDimensions()).anyMatch(length -> length < 1)) {
            throw ParseErrors.damaged("HDF5", "it declares chunks of an impossible size");
        }
        this.bytes = (int) size;
        this.filters = filters(dataset);
        this.memory = context.arena.heap(3L * bytes);
    }

    private static List<Integer> filters(ChunkedDataset dataset) {
        try {
            return dataset.getFilters().stream()
                    .map(PipelineFilterWithData::getId)
                    .toList();
        } catch (HdfException e) {
            throw Code.UNREADABLE_FILE.because(
                    "The array " + Wording.quote(dataset.getPath())
                            + " is compressed with a filter that cannot be read. Save it with gzip, lzf or no compression.",
                    e);
        }
    }

    /** Reads the chunk of a one-dimensional dataset that begins at this item, and refuses an unwritten one. */
    ByteBuffer require(int first) {
        ByteBuffer chunk = read(first);
        if (chunk == null) {
            throw ParseErrors.damaged("HDF5", "a part of " + Wording.quote(dataset.getPath()) + " was never written");
        }
        return chunk;
    }

    /** Reads the chunk that begins at these coordinates, or returns null if it was never written. */
    @Nullable
    ByteBuffer read(int... corner) {
        if (dataset.isEmpty()) {
            return null;
        }
        int[] listed = jhdfCorner(corner);
        ByteBuffer raw;
        try {
            raw = dataset.getRawChunkBuffer(listed);
        } catch (HdfException e) {
            // Only the message of jHDF's exception tells an absent chunk from a broken one.
            if (String.valueOf(e.getMessage()).matches("(?s)No chunk.*|.* at address -1")) {
                checkIndexIsComplete(e);
                return null;
            }
            throw e;
        }
        byte[] data =
                filters.stream().anyMatch(JHDF_ONLY::contains) ? dataset.getDecompressedChunk(listed) : decode(raw);
        if (data.length != bytes) {
            throw ParseErrors.damaged("HDF5", "a chunk of " + Wording.quote(dataset.getPath()) + " has the wrong size");
        }
        return ByteBuffer.wrap(data);
    }

    /** With one unlimited axis, jHDF stops listing at the first missing chunk, so later ones would read as empty. */
    private void checkIndexIsComplete(HdfException absent) {
        if (dataset instanceof ChunkedDatasetV4
                && LongStream.of(dataset.getMaxSize()).filter(size -> size < 0).count() == 1) {
            throw Code.UNREADABLE_FILE.because(
                    "The array " + Wording.quote(dataset.getPath())
                            + " is resizable and has unwritten parts, so it cannot be read. Save it without 'maxshape'.",
                    absent);
        }
    }

    /**
     * Converts a chunk's coordinates to those under which jHDF lists it. HDF5 1.10 numbers chunks over the dataset's
     * largest shape, an unlimited axis first. jHDF assumes that they are numbered row by row over its present shape.
     */
    private int[] jhdfCorner(int[] corner) {
        long[] largest = dataset.getMaxSize();
        if (!(dataset instanceof ChunkedDatasetV4) || corner.length != 2 || (largest[0] < 0 && largest[1] < 0)) {
            return corner;
        }
        int[] tile = dataset.getChunkDimensions();
        int fast = largest[1] < 0 ? 0 : 1;
        int slow = 1 - fast;
        long number = corner[slow] / tile[slow] * chunksIn(largest[fast], tile[fast]) + corner[fast] / tile[fast];
        long across = chunksIn(dataset.getDimensionsAsLong()[1], tile[1]);
        return new int[] {Math.toIntExact(number / across * tile[0]), Math.toIntExact(number % across * tile[1])};
    }

    private static long chunksIn(long length, int chunkLength) {
        return (length + chunkLength - 1) / chunkLength;
    }

    private byte[] decode(ByteBuffer raw) {
        byte[] data = new byte[raw.remaining()];
        raw.get(data);
        for (int step = filters.size() - 1; step >= 0; step--) {
            int expected = bytes + (filters.subList(0, step).contains(FLETCHER) ? Integer.BYTES : 0);
            data = switch (filters.get(step)) {
                case DEFLATE -> inflate(data, expected);
                case SHUFFLE ->
                    new ByteShuffleFilter()
                            .decode(data, new int[] {dataset.getDataType().getSize()});
                case FLETCHER -> new FletcherChecksumFilter().decode(data, new int[0]);
                // A chunk that LZF cannot shrink is stored as it is.
                case LZF -> data.length == expected ? data : new LzfFilter().decode(data, new int[] {0, 0, expected});
                default -> throw ParseErrors.damaged("HDF5", "it uses the unknown filter " + filters.get(step));
            };
        }
        return data;
    }

    private static byte[] inflate(byte[] data, int expected) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
            return in.readNBytes(expected + 1);
        } catch (IOException e) {
            throw ParseErrors.damaged("HDF5", e);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
