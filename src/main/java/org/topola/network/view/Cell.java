package org.topola.network.view;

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

    public static long mirror(long cell) {
        return Long.rotateLeft(cell, Integer.SIZE);
    }
}
