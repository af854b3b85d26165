package org.topola.format.internal.array;

import java.io.IOException;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.problem.Wording;

/** Builds matrices from the standard layouts of numbers: row-major, column-major, CSR and CSC. */
public final class ArrayLayouts {
    private static final int BAND_ENTRIES = 1 << 18;

    private ArrayLayouts() {}

    public static DenseMatrix dense(long[] shape, boolean byColumns, NumberStream values, ReadContext context)
            throws IOException {
        int rows = context.limits.checkDimension(shape[0]);
        int columns = context.limits.checkDimension(shape[1]);
        if (values.length() != (long) rows * columns) {
            throw ParseErrors.damaged(
                    "matrix",
                    "it declares " + Wording.shape(rows, columns) + " values, and holds "
                            + Wording.count(values.length()));
        }
        DenseMatrix matrix = context.arena.uninitialized(rows, columns);
        if (values.length() == 0) {
            return matrix;
        }
        int length = byColumns ? rows : columns;
        int lines = byColumns ? columns : rows;
        int band = Math.max(1, Math.min(lines, BAND_ENTRIES / length));
        try (Lease _band = context.arena.heap((long) Double.BYTES * band * (length + 1))) {
            double[] buffer = new double[band * length];
            for (int first = 0; first < lines; first += band) {
                int count = Math.min(band, lines - first);
                values.read(buffer, 0, count * length);
                DenseMatrix block = byColumns ? matrix.block(0, rows, first, count) : matrix.rowBlock(first, count);
                fill(block, byColumns ? 0 : first, byColumns ? first : 0, buffer, length, byColumns, context);
            }
        }
        return matrix;
    }

    /**
     * Fills a block from a buffer of its rows or columns. The block begins at ({@code top}, {@code left}) of its
     * matrix.
     *
     * @param stride the distance in the buffer from one row or column to the next
     */
    public static void fill(
            DenseMatrix block, int top, int left, double[] buffer, int stride, boolean byColumns, ReadContext context) {
        int width = block.columns();
        double[] line = byColumns ? new double[width] : buffer;
        for (int row = 0; row < block.rows(); row++) {
            int offset = byColumns ? 0 : row * stride;
            for (int column = 0; byColumns && column < width; column++) {
                line[column] = buffer[column * stride + row];
            }
            for (int column = 0; column < width; column++) {
                if (!Double.isFinite(line[offset + column])) {
                    line[offset + column] =
                            context.requireFinite(line[offset + column], (long) top + row, (long) left + column);
                }
            }
            block.setRow(row, 0, line, offset, width);
        }
    }

    /** Builds a matrix from CSR or CSC arrays. The indices and data may have unused room, as MATLAB's often do. */
    public static SparseMatrix compressed(
            long[] shape,
            boolean byColumns,
            NumberStream starts,
            NumberStream indices,
            NumberStream data,
            ReadContext context)
            throws IOException {
        int rows = context.limits.checkDimension(shape[0]);
        int columns = context.limits.checkDimension(shape[1]);
        int lines = byColumns ? columns : rows;
        if (starts.length() != lines + 1L || starts.next() != 0) {
            throw ParseErrors.damaged(
                    "sparse matrix", "its offsets do not fit its shape, " + Wording.shape(rows, columns));
        }
        CooEntries entries = new CooEntries(context.arena);
        long entry = 0;
        for (int line = 0; line < lines; line++) {
            double end = starts.next();
            if (!(end >= (double) entry && end <= (double) Math.min(indices.length(), data.length()))) {
                throw ParseErrors.damaged("sparse matrix", "its offsets do not fit its entries");
            }
            for (; entry < (long) end; entry++) {
                int index = indices.nextIndex(byColumns ? rows : columns);
                add(entries, byColumns ? index : line, byColumns ? line : index, data.next(), context);
            }
        }
        return SparseBuilder.build(rows, columns, entries, context);
    }

    public static void add(CooEntries entries, int row, int column, double value, ReadContext context) {
        if (value != 0) {
            entries.add(row, column, context.requireFinite(value, row, column));
        }
    }
}
