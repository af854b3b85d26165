package org.topola.matrix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** A matrix of doubles in the memory of an {@link Arena}. Closing it gives that memory back. */
public sealed interface Matrix extends RowSource, AutoCloseable permits DenseMatrix, SparseMatrix, FactoredMatrix {
    Storage storage();

    double get(int row, int column);

    /** Returns the memory that this matrix takes. */
    long bytes();

    /** Returns the transpose as a new matrix with the same kind of storage. */
    Matrix transpose(Arena arena);

    @Override
    void close();

    @Override
    default boolean sparse() {
        return storage() == Storage.SPARSE;
    }

    /** Visits each row in order. */
    default void forEachRow(Consumer<Row> action) {
        forEachRow(0, rows(), action);
    }

    /** Visits the rows {@code from} up to {@code to}. {@link Row#index()} counts from {@code from}. */
    default void forEachRow(int from, int to, Consumer<Row> action) {
        try {
            scan(new Window(from, to, 0, columns()), action::accept);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a new dense copy, which the caller may change. */
    default DenseMatrix denseCopy(Arena arena) {
        DenseMatrix copy = arena.uninitialized(rows(), columns());
        double[] values = new double[columns()];
        forEachRow(row -> {
            row.copyTo(values);
            copy.setRow(row.index(), values);
        });
        return copy;
    }

    /** Returns a new sparse copy that holds only the non-zeros. */
    default SparseMatrix sparseCopy(Arena arena) {
        return SparseMatrix.copyOf(this, arena);
    }
}
