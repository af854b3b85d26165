package org.topola.network.view;

import java.util.Arrays;

/** A row and a column in one {@code long}, which sorts by row and then by column. */
public final class Cell {
    private Cell() {}

    public static long of(int row, int column) {
        return (long) row << Integer.SIZE | column;
    }

    public static int row(long cell) {
        return (int) (cell >>> Integer.SIZE);
    }

    public static int column(long cell) {
        return (int) cell;
    }

    /** The place of the row's first cell among distinct sorted cells, or of the next cell if the row has none. */
    static int firstInRow(long[] sorted, int row) {
        int found = Arrays.binarySearch(sorted, of(row, 0));
        return found < 0 ? -found - 1 : found;
    }

    public static long mirror(long cell) {
        return Long.rotateLeft(cell, Integer.SIZE);
    }
}
