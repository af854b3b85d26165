package org.topola.network.stored;

import java.io.IOException;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Row;
import org.topola.matrix.RowSource;
import org.topola.matrix.Window;
import org.topola.store.ObjectStore;

/** A row-major array of doubles inside a stored object: a dense matrix, or one factor. */
public record StoredDense(ObjectStore store, String key, long offset, int rows, int columns) implements RowSource {
    @Override
    public boolean sparse() {
        return false;
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        double[] values = new double[window.columns()];
        Row row = new Row();
        try (CheckedInput in = open(window.rowStart(), window.rows())) {
            for (int index = 0; index < window.rows(); index++) {
                in.skip(DenseMatrix.bytes(1, window.columnStart()));
                in.readDoubles(values);
                in.skip(DenseMatrix.bytes(1, columns - window.columnEnd()));
                visitor.visit(row.dense(index, values, 0, values.length));
            }
        }
    }

    DenseMatrix load(Arena arena) {
        return load(arena, 0, rows);
    }

    /** Reads the rows from {@code start} up to, but not including, {@code end}. */
    public DenseMatrix load(Arena arena, int start, int end) {
        DenseMatrix matrix = arena.uninitialized(end - start, columns);
        double[] values = new double[columns];
        try (CheckedInput in = open(start, matrix.rows())) {
            for (int row = 0; row < matrix.rows(); row++) {
                in.readDoubles(values);
                matrix.setRow(row, values);
            }
        }
        return matrix;
    }

    private CheckedInput open(int firstRow, int rowCount) {
        return CheckedInput.open(
                store, key, offset + DenseMatrix.bytes(firstRow, columns), DenseMatrix.bytes(rowCount, columns));
    }
}
