package org.topola.matrix;

import java.io.IOException;

/** Rows of left · rightᵀ, computed a band at a time so that each pass over the right factor serves many rows. */
public final class FactorProduct {
    private static final int BAND_ENTRIES = 1 << 21;
    private static final int MAX_BAND_ROWS = 128;

    private FactorProduct() {}

    /** How many of the window's rows {@link #scan} computes at a time. */
    public static int bandRows(Window window) {
        return Math.min(
                window.rows(), Math.max(1, Math.min(MAX_BAND_ROWS, BAND_ENTRIES / Math.max(1, window.columns()))));
    }

    /** The heap that {@link #scan} takes. */
    public static long bytes(Window window, int rank) {
        return DenseMatrix.bytes(bandRows(window), window.columns()) + DenseMatrix.bytes(bandRows(window), rank);
    }

    /** Visits the window's rows of left · rightᵀ. Only the rows of the factors that the window needs are read. */
    public static void scan(RowSource left, RowSource right, Window window, RowSource.Visitor visitor)
            throws IOException {
        int rank = left.columns();
        int width = window.columns();
        int bandRows = bandRows(window);
        double[][] leftRows = new double[bandRows][rank];
        double[][] band = new double[bandRows][width];
        double[] rightRow = new double[rank];
        Row row = new Row();
        for (int top = 0; top < window.rows(); top += bandRows) {
            int count = Math.min(bandRows, window.rows() - top);
            int first = window.rowStart() + top;
            left.scan(new Window(first, first + count, 0, rank), factor -> factor.copyTo(leftRows[factor.index()]));
            right.scan(new Window(window.columnStart(), window.columnEnd(), 0, rank), factor -> {
                factor.copyTo(rightRow);
                for (int i = 0; i < count; i++) {
                    band[i][factor.index()] = FactoredMatrix.dot(leftRows[i], 0, rightRow, 0, rank);
                }
            });
            for (int i = 0; i < count; i++) {
                visitor.visit(row.dense(top + i, band[i], 0, width));
            }
        }
    }
}
