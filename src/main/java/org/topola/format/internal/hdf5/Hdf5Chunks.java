package org.topola.format.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.Lease;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Decompresses a dataset's chunks, to no more than their declared size. */
final class Hdf5Chunks implements AutoCloseable {
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    private final ChunkedDataset dataset;
    private final int bytes;
    private final Hdf5Filters filters;
    private final Map<?, ?> index;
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
        this.filters = new Hdf5Filters(dataset, bytes);
        this.index = index(dataset);
        this.memory = context.arena.heap(3L * bytes);
    }

    /** Only jHDF's index of the chunks has their filter masks, and no public method gives it. */
    private static Map<?, ?> index(ChunkedDataset dataset) {
        try {
            Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            lookup.setAccessible(true);
            return dataset.isEmpty() ? Map.of() : (Map<?, ?>) lookup.invoke(dataset);
        } catch (InvocationTargetException e) {
            throw ParseErrors.damaged("HDF5", e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of jHDF has no index of chunks", e);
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
        if (index.isEmpty()) {
            return null;
        }
        int[] listed = jhdfCorner(corner);
        Chunk chunk = (Chunk)
                index.get(new ChunkOffset(IntStream.of(listed).asLongStream().toArray()));
        if (chunk == null || chunk.getAddress() == Constants.UNDEFINED_ADDRESS) {
            checkIndexIsComplete();
            return null;
        }
        ByteBuffer raw = dataset.getRawChunkBuffer(listed);
        byte[] stored = new byte[raw.remaining()];
        raw.get(stored);
        byte[] data = filters.undo(stored, chunk.getFilterMask());
        if (data.length != bytes) {
            throw ParseErrors.damaged("HDF5", "a chunk of " + Wording.quote(dataset.getPath()) + " has the wrong size");
        }
        return ByteBuffer.wrap(data);
    }

    /** With one unlimited axis, jHDF stops listing at the first missing chunk, so later ones would read as empty. */
    private void checkIndexIsComplete() {
        if (dataset instanceof ChunkedDatasetV4
                && LongStream.of(dataset.getMaxSize()).filter(size -> size < 0).count() == 1) {
            throw Code.UNREADABLE_FILE.because("The array " + Wording.quote(dataset.getPath())
                    + " is resizable and has unwritten parts, so it cannot be read. Save it without 'maxshape'.");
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

    @Override
    public void close() {
        memory.close();
    }
}
