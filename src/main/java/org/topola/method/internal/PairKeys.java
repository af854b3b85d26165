package org.topola.method.internal;

import java.util.Arrays;
import org.topola.matrix.Arena;
import org.topola.matrix.SparseMatrix;

/** A row and a column in one {@code long}. Keys sort as the entries of a sparse matrix do. */
public final class PairKeys {
    private PairKeys() {}

    public static long of(int row, int column) {
        return (long) row << Integer.SIZE | column;
    }

    /** The key of the same pair in the other direction. */
    public static long mirror(long key) {
        return Long.rotateLeft(key, Integer.SIZE);
    }

    private static int row(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    private static int column(long key) {
        return (int) key;
    }

    /** Sorts the first {@code count} keys, moves the distinct ones to the front, and returns their number. */
    public static int sortDistinct(long[] keys, int count) {
        Arrays.sort(keys, 0, count);
        int distinct = Math.min(1, count);
        for (int index = 1; index < count; index++) {
            if (keys[index] != keys[distinct - 1]) {
                keys[distinct++] = keys[index];
            }
        }
        return distinct;
    }

    /** Returns a new matrix with a 1 at each of the first {@code count} keys, which it reorders. */
    public static SparseMatrix toMatrix(long[] keys, int count, int rows, int columns, Arena arena) {
        int distinct = sortDistinct(keys, count);
        SparseMatrix pairs = SparseMatrix.allocate(arena, rows, columns, distinct);
        for (int entry = 0; entry < distinct; entry++) {
            pairs.rowStarts()[row(keys[entry]) + 1]++;
            pairs.columnIndices()[entry] = column(keys[entry]);
        }
        Arrays.parallelPrefix(pairs.rowStarts(), Integer::sum);
        Arrays.fill(pairs.values(), 1);
        return pairs;
    }
}
