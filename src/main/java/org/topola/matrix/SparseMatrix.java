package org.topola.matrix;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * A matrix in CSR form with ascending columns, held as EJML's CSC form of the transpose. The accessors return the
 * arrays themselves: the code that allocates a matrix fills them, and all other code only reads.
 */
public final class SparseMatrix implements Matrix {
    /** The longest array that every JVM can allocate. */
    public static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

    private final DMatrixSparseCSC transposed;
    private final Lease lease;

    private SparseMatrix(DMatrixSparseCSC transposed, Lease lease) {
        this.transposed = transposed;
        this.lease = lease;
    }

    /** A matrix with room for exactly {@code entries}, whose three arrays the caller fills. */
    public static SparseMatrix allocate(Arena arena, int rows, int columns, long entries) {
        if (entries > MAX_ENTRIES) {
            throw Code.INPUT_TOO_LARGE.because("A sparse matrix holds at most " + Wording.count(MAX_ENTRIES)
                    + " entries, and this one has " + Wording.count(entries) + ".");
        }
        Lease lease = arena.heap(bytes(rows, entries));
        DMatrixSparseCSC transposed = new DMatrixSparseCSC(columns, rows, (int) entries);
        transposed.nz_length = (int) entries;
        transposed.indicesSorted = true;
        return new SparseMatrix(transposed, lease);
    }

    static SparseMatrix copyOf(Matrix source, Arena arena) {
        long[] count = {0};
        source.forEachRow(row -> count[0] += row.nonzeros());
        SparseMatrix copy = allocate(arena, source.rows(), source.columns(), count[0]);
        source.forEachRow(copy::appendNonzeros);
        return copy;
    }

    public static long bytes(long rows, long entries) {
        return (rows + 1) * Integer.BYTES + entries * (Integer.BYTES + Double.BYTES);
    }

    @Override
    public long bytes() {
        return bytes(rows(), entries());
    }

    @Override
    public int rows() {
        return transposed.numCols;
    }

    @Override
    public int columns() {
        return transposed.numRows;
    }

    @Override
    public Storage storage() {
        return Storage.SPARSE;
    }

    public int entries() {
        return transposed.nz_length;
    }

    /** Row {@code i} holds the entries from {@code rowStarts()[i]} up to {@code rowStarts()[i + 1]}. */
    public int[] rowStarts() {
        return transposed.col_idx;
    }

    public int[] columnIndices() {
        return transposed.nz_rows;
    }

    public double[] values() {
        return transposed.nz_values;
    }

    @Override
    public double get(int row, int column) {
        Objects.checkIndex(column, columns());
        int entry = Arrays.binarySearch(columnIndices(), rowStarts()[row], rowStarts()[row + 1], column);
        return entry < 0 ? 0 : values()[entry];
    }

    /** Fills the next row of a newly allocated matrix. */
    public void appendNonzeros(Row row) {
        int next = rowStarts()[row.index()];
        for (int entry = 0; entry < row.size(); entry++) {
            if (row.value(entry) != 0) {
                columnIndices()[next] = row.column(entry);
                values()[next++] = row.value(entry);
            }
        }
        rowStarts()[row.index() + 1] = next;
    }

    /** target ← alpha · A · b + beta · target, where A is this matrix's rows from {@code firstRow}. Single-threaded. */
    public void multiplyRows(int firstRow, double alpha, DenseMatrix b, double beta, DenseMatrix target) {
        Objects.checkFromIndexSize(firstRow, target.rows(), rows());
        if (b.rows() != columns() || b.columns() != target.columns()) {
            throw new IllegalArgumentException("Cannot multiply " + this + " by " + b + " into " + target);
        }
        SparseRowProduct.multiply(this, firstRow, alpha, b, beta, target);
    }

    @Override
    public SparseMatrix transpose(Arena arena) {
        SparseMatrix target = allocate(arena, columns(), rows(), entries());
        int[] starts = target.rowStarts();
        int[] columns = columnIndices();
        for (int entry = 0; entry < entries(); entry++) {
            starts[columns[entry]]++;
        }
        for (int column = 0; column < columns(); column++) {
            starts[column + 1] += starts[column];
        }
        // Filling backwards turns each row's end into its start, and needs no second array.
        for (int row = rows() - 1; row >= 0; row--) {
            for (int entry = rowStarts()[row + 1] - 1; entry >= rowStarts()[row]; entry--) {
                int place = --starts[columns[entry]];
                target.columnIndices()[place] = row;
                target.values()[place] = values()[entry];
            }
        }
        return target;
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        int[] starts = rowStarts();
        Row row = new Row();
        for (int index = 0; index < window.rows(); index++) {
            int at = window.rowStart() + index;
            visitor.visit(row.sparse(index, columnIndices(), values(), starts[at], starts[at + 1], window));
        }
    }

    @Override
    public void close() {
        lease.close();
    }

    @Override
    public String toString() {
        return "sparse " + rows() + " × " + columns() + " with " + entries() + " entries";
    }
}
