package org.topola.format.internal.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.ArrayLayouts;
import org.topola.format.internal.array.BinaryInput;
import org.topola.format.internal.array.NumberStream;
import org.topola.format.internal.array.NumberType;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads the numbers of a dataset a chunk or a slice at a time, so that it is never in memory twice. */
final class Hdf5Array {
    private static final int SLICE_BYTES = 1 << 18;
    private static final int SPARE_CHUNKS = 10_000;

    private final Dataset dataset;
    private final InputFile input;
    private final ReadContext context;
    private final NumberType type;
    private final ByteOrder order;

    Hdf5Array(Dataset dataset, InputFile input) {
        this.dataset = dataset;
        this.input = input;
        this.context = input.context();
        NumberType numbers = numberType(dataset);
        if (numbers == null) {
            throw Code.UNSUPPORTED_DATA.because(
                    "The array " + Wording.quote(dataset.getPath()) + " does not hold real numbers.");
        }
        this.type = numbers;
        this.order = ((OrderedDataType) storedType(dataset)).getByteOrder();
    }

    static @Nullable NumberType numberType(Dataset dataset) {
        DataType stored = storedType(dataset);
        if (stored instanceof FixedPoint integer) {
            return NumberType.of(integer.isSigned() ? 'i' : 'u', stored.getSize());
        }
        return stored instanceof FloatingPoint ? NumberType.of('f', stored.getSize()) : null;
    }

    /** Booleans and categories are enumerations over integers. */
    private static DataType storedType(Dataset dataset) {
        return dataset.getDataType() instanceof EnumDataType names ? names.getBaseType() : dataset.getDataType();
    }

    /** @param transposed whether the first axis is the columns, as in MATLAB's files */
    DenseMatrix dense(boolean transposed) throws IOException {
        long[] stored = dataset.getDimensionsAsLong();
        int height = context.limits.checkDimension(stored[0]);
        int width = context.limits.checkDimension(stored[1]);
        if (!(dataset instanceof ChunkedDataset chunked)) {
            return ArrayLayouts.dense(transposed ? new long[] {width, height} : stored, transposed, values(0), context);
        }
        context.limits.checkUnpacked((double) height * width * type.bytes);
        Hdf5Chunks chunks = new Hdf5Chunks(chunked, context);
        int[] tile = chunked.getChunkDimensions();
        if (Math.ceil((double) height / tile[0]) * Math.ceil((double) width / tile[1])
                > (double) (SPARE_CHUNKS + input.size() / Long.BYTES)) {
            throw ParseErrors.damaged("HDF5", "it declares far more chunks than it holds");
        }
        DenseMatrix matrix = context.arena.uninitialized(transposed ? width : height, transposed ? height : width);
        try (chunks;
                Lease _tile = context.arena.heap((long) Double.BYTES * tile[0] * tile[1])) {
            double[] buffer = new double[tile[0] * tile[1]];
            for (int first = 0; first < height; first += tile[0]) {
                for (int second = 0; second < width; second += tile[1]) {
                    decode(chunks.read(first, second), buffer);
                    int along = Math.min(tile[0], height - first);
                    int across = Math.min(tile[1], width - second);
                    int top = transposed ? second : first;
                    int left = transposed ? first : second;
                    DenseMatrix block =
                            matrix.block(top, transposed ? across : along, left, transposed ? along : across);
                    ArrayLayouts.fill(block, top, left, buffer, tile[1], transposed, context);
                }
            }
        }
        return matrix;
    }

    /** A chunk that was never written holds the fill value. */
    private void decode(@Nullable ByteBuffer chunk, double[] buffer) {
        if (chunk == null) {
            Arrays.fill(buffer, dataset.getFillValue() instanceof Number fill ? fill.doubleValue() : 0);
        } else {
            type.decode(chunk.order(order), buffer, 0, buffer.length);
        }
    }

    /** Streams the numbers in stored order, from index {@code first}. A chunked dataset must have one axis. */
    NumberStream values(long first) {
        context.limits.checkUnpacked((double) dataset.getSize() * type.bytes);
        if (first < 0 || first > dataset.getSize()) {
            throw ParseErrors.damaged("HDF5", "an offset lies outside " + Wording.quote(dataset.getPath()));
        }
        SliceReader slices = slices();
        return new NumberStream(dataset.getSize() - first) {
            private ByteBuffer slice = ByteBuffer.allocate(0);
            private long position = first;

            @Override
            public void read(double[] target, int offset, int count) throws IOException {
                int done = 0;
                while (done < count) {
                    if (!slice.hasRemaining()) {
                        slice = slices.from(position).order(order);
                    }
                    int part = Math.min(count - done, slice.remaining() / type.bytes);
                    if (part == 0) {
                        throw new EOFException();
                    }
                    type.decode(slice, target, offset + done, part);
                    done += part;
                    position += part;
                }
            }
        };
    }

    private SliceReader slices() {
        if (dataset instanceof ChunkedDataset chunked) {
            Hdf5Chunks chunks = new Hdf5Chunks(chunked, context);
            int length = chunked.getChunkDimensions()[0];
            return position -> chunks.require(Math.toIntExact(position - position % length))
                    .position((int) (position % length) * type.bytes);
        }
        if (dataset.getSizeInBytes() > input.size() || (dataset.isEmpty() && dataset.getSize() > 0)) {
            throw ParseErrors.damaged(
                    "HDF5", "the values of " + Wording.quote(dataset.getPath()) + " are not in the file");
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            long start = dataset.getHdfFile().getUserBlockSize() + contiguous.getDataAddress();
            return position -> {
                try (BinaryInput in = BinaryInput.open(input.path(), start + position * type.bytes, order)) {
                    return in.bytes((int) Math.min(SLICE_BYTES, (dataset.getSize() - position) * type.bytes));
                }
            };
        }
        return position -> ((DatasetBase) dataset).getDataBuffer().slice().position((int) position * type.bytes);
    }

    private interface SliceReader {
        /** Returns the next bytes of the dataset, beginning with the number at this position. */
        ByteBuffer from(long position) throws IOException;
    }
}
