package org.topola.matrix;

import java.io.IOException;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * A row-major matrix off the heap, where BLAS works on it in place. Access is checked; hot loops copy a row to an array
 * with {@link #getRow} and work there.
 */
public final class DenseMatrix extends OffHeapDMatrix implements Matrix {
    private static final long serialVersionUID = 1L;
    private static final int TILE = 64;

    private final transient Lease lease;
    private final boolean owner;
    private final long address;
    private final int rows;
    private final int columns;
    private final int stride;

    DenseMatrix(Lease lease, int rows, int columns) {
        this(lease, true, lease.address, rows, columns, columns);
    }

    private DenseMatrix(Lease lease, boolean owner, long address, int rows, int columns, int stride) {
        this.lease = lease;
        this.owner = owner;
        this.address = address;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    public static DenseMatrix of(Arena arena, double[][] values) {
        DenseMatrix matrix = arena.uninitialized(values.length, values.length == 0 ? 0 : values[0].length);
        for (int row = 0; row < values.length; row++) {
            matrix.setRow(row, values[row]);
        }
        return matrix;
    }

    public static long bytes(long rows, long columns) {
        return (long) ((double) rows * columns * Double.BYTES);
    }

    @Override
    public long bytes() {
        return bytes(rows, columns);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public Storage storage() {
        return Storage.DENSE;
    }

    /** Returns the memory address of the first entry, for native kernels. */
    public long address() {
        if (lease.closed()) {
            throw new IllegalStateException("The matrix is closed");
        }
        return address;
    }

    /** The distance between rows, in entries. */
    public int stride() {
        return stride;
    }

    @Override
    public double get(int row, int column) {
        return OffHeap.get(entry(row, column));
    }

    @Override
    public void set(int row, int column, double value) {
        OffHeap.set(entry(row, column), value);
    }

    public void add(int row, int column, double value) {
        long entry = entry(row, column);
        OffHeap.set(entry, OffHeap.get(entry) + value);
    }

    public void getRow(int row, double[] target) {
        getRow(row, 0, target, 0, columns);
    }

    public void getRow(int row, int firstColumn, double[] target, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, target.length);
        OffHeap.read(span(row, firstColumn, count), target, offset, count);
    }

    public void setRow(int row, double[] source) {
        setRow(row, 0, source, 0, columns);
    }

    public void setRow(int row, int firstColumn, double[] source, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, source.length);
        OffHeap.write(span(row, firstColumn, count), source, offset, count);
    }

    /** A view that shares this matrix's memory. Closing the view does nothing. */
    public DenseMatrix block(int firstRow, int rowCount, int firstColumn, int columnCount) {
        Objects.checkFromIndexSize(firstRow, rowCount, rows);
        Objects.checkFromIndexSize(firstColumn, columnCount, columns);
        return new DenseMatrix(lease, false, locate(firstRow, firstColumn), rowCount, columnCount, stride);
    }

    public DenseMatrix rowBlock(int firstRow, int rowCount) {
        return block(firstRow, rowCount, 0, columns);
    }

    public DenseMatrix columnBlock(int firstColumn, int columnCount) {
        return block(0, rows, firstColumn, columnCount);
    }

    @Override
    public void zero() {
        if (stride == columns) {
            OffHeap.zero(address(), (long) rows * columns);
            return;
        }
        for (int row = 0; row < rows; row++) {
            OffHeap.zero(locate(row, 0), columns);
        }
    }

    /** Overwrites this with a matrix of the same shape. */
    public void copyFrom(DenseMatrix source) {
        if (source.rows != rows || source.columns != columns) {
            throw new IllegalArgumentException("Cannot copy " + source + " into " + this);
        }
        if (stride == columns && source.stride == columns) {
            OffHeap.copy(source.address(), address(), (long) rows * columns);
            return;
        }
        for (int row = 0; row < rows; row++) {
            OffHeap.copy(source.locate(row, 0), locate(row, 0), columns);
        }
    }

    /** this ← alpha · source + beta · this. With beta = 0 this is never read. The source may be this matrix. */
    public void combine(double alpha, DenseMatrix source, double beta) {
        if (source.rows != rows || source.columns != columns) {
            throw new IllegalArgumentException("Cannot add " + source + " to " + this);
        }
        for (int row = 0; row < rows; row++) {
            OffHeap.combine(alpha, source.locate(row, 0), beta, locate(row, 0), columns);
        }
    }

    /** Replaces each entry in place. */
    public void map(DoubleUnaryOperator function) {
        double[] values = new double[columns];
        for (int row = 0; row < rows; row++) {
            getRow(row, values);
            for (int column = 0; column < columns; column++) {
                values[column] = function.applyAsDouble(values[column]);
            }
            setRow(row, values);
        }
    }

    @Override
    public DenseMatrix denseCopy(Arena arena) {
        DenseMatrix copy = arena.uninitialized(rows, columns);
        copy.copyFrom(this);
        return copy;
    }

    @Override
    public DenseMatrix transpose(Arena arena) {
        DenseMatrix target = arena.uninitialized(columns, rows);
        target.copyTransposed(this);
        return target;
    }

    /** Overwrites this with the transpose of a matrix that it does not overlap. */
    public void copyTransposed(DenseMatrix source) {
        if (source.rows != columns || source.columns != rows) {
            throw new IllegalArgumentException("Cannot transpose " + source + " into " + this);
        }
        long step = (long) source.stride * Double.BYTES;
        for (int left = 0; left < columns; left += TILE) {
            int width = Math.min(TILE, columns - left);
            for (int row = 0; row < rows; row++) {
                OffHeap.gather(source.locate(left, row), step, locate(row, left), width);
            }
        }
    }

    public void addToDiagonal(double value) {
        for (int k = 0; k < Math.min(rows, columns); k++) {
            add(k, k, value);
        }
    }

    /** A copy on the heap, for small matrices. */
    public DMatrixRMaj toHeap() {
        DMatrixRMaj copy = new DMatrixRMaj(rows, columns);
        for (int row = 0; row < rows; row++) {
            getRow(row, 0, copy.data, row * columns, columns);
        }
        return copy;
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        double[] values = new double[window.columns()];
        Row row = new Row();
        for (int index = 0; index < window.rows(); index++) {
            getRow(window.rowStart() + index, window.columnStart(), values, 0, values.length);
            visitor.visit(row.dense(index, values, 0, values.length));
        }
    }

    @Override
    public void close() {
        if (owner) {
            lease.close();
        }
    }

    @Override
    public String toString() {
        return "dense " + rows + " × " + columns;
    }

    private long entry(int row, int column) {
        return locate(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
    }

    private long span(int row, int firstColumn, int count) {
        return locate(Objects.checkIndex(row, rows), Objects.checkFromIndexSize(firstColumn, count, columns));
    }

    private long locate(int row, int column) {
        return address() + ((long) row * stride + column) * Double.BYTES;
    }
}
