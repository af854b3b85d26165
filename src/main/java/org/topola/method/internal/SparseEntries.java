package org.topola.method.internal;

import java.util.Arrays;
import org.topola.matrix.Arena;
import org.topola.matrix.SparseMatrix;

/** Finds, selects and changes the stored entries of a sparse matrix. */
public final class SparseEntries {
    private SparseEntries() {}

    /** Returns a new matrix with the entries that the filter keeps. */
    public static SparseMatrix select(SparseMatrix source, Arena arena, Filter filter) {
        int[] starts = source.rowStarts();
        int[] columns = source.columnIndices();
        int count = 0;
        for (int row = 0; row < source.rows(); row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                count += filter.keeps(row, columns[entry], entry) ? 1 : 0;
            }
        }
        SparseMatrix copy = SparseMatrix.allocate(arena, source.rows(), source.columns(), count);
        int next = 0;
        for (int row = 0; row < source.rows(); row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                if (filter.keeps(row, columns[entry], entry)) {
                    copy.columnIndices()[next] = columns[entry];
                    copy.values()[next++] = source.values()[entry];
                }
            }
            copy.rowStarts()[row + 1] = next;
        }
        return copy;
    }

    /** The entry's position in the matrix's arrays, or a negative number if it is not stored. */
    public static int find(SparseMatrix matrix, int row, int column) {
        return Arrays.binarySearch(
                matrix.columnIndices(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1], column);
    }

    /** The number of entries that the row stores. */
    public static int count(SparseMatrix matrix, int row) {
        return matrix.rowStarts()[row + 1] - matrix.rowStarts()[row];
    }

    /** The sum of the squares of the row's entries. */
    public static double squaredNorm(SparseMatrix matrix, int row) {
        double sum = 0;
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            sum += matrix.values()[entry] * matrix.values()[entry];
        }
        return sum;
    }

    /** Replaces each stored value in place. */
    public static void update(SparseMatrix matrix, Update update) {
        double[] values = matrix.values();
        for (int row = 0; row < matrix.rows(); row++) {
            for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
                values[entry] = update.apply(row, matrix.columnIndices()[entry], values[entry]);
            }
        }
    }

    @FunctionalInterface
    public interface Update {
        double apply(int row, int column, double value);
    }

    @FunctionalInterface
    public interface Filter {
        boolean keeps(int row, int column, int entry);
    }
}
