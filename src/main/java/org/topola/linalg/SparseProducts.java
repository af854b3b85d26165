package org.topola.linalg;

import java.util.Arrays;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;

/**
 * Products with a sparse factor. A wide dense factor is copied a few columns at a time into a panel that stays in the
 * cache, since each entry of the sparse one reads a row of it at random.
 */
record SparseProducts(TaskRunner runner) {
    private static final int PANEL = 16;

    /** How many rows of a product are transposed at once, while they are still in the cache. */
    private static final int BAND = 128;

    /** A panel with more rows than this does not fit in the cache, so copying gains nothing. */
    private static final int MAX_PANEL_ROWS = 1 << 16;

    /** c ← alpha · a · b + beta · c. */
    void multiply(double alpha, SparseMatrix a, DenseMatrix b, double beta, DenseMatrix c) {
        if (a.columns() != b.rows() || c.rows() != a.rows() || c.columns() != b.columns()) {
            throw new IllegalArgumentException("Cannot multiply " + a + " by " + b + " into " + c);
        }
        double entries = ((double) a.entries() + a.rows()) * b.columns();
        if (b.columns() < 4 * PANEL || b.rows() > MAX_PANEL_ROWS || a.entries() < 8L * a.rows()) {
            runner.ranges(
                    a.rows(), entries, (from, to) -> a.multiplyRows(from, alpha, b, beta, c.rowBlock(from, to - from)));
            return;
        }
        runner.ranges(TaskRunner.ceilDiv(b.columns(), PANEL), entries, (from, to) -> {
            try (Arena scratch = new Arena()) {
                DenseMatrix panels = scratch.uninitialized(b.rows(), PANEL);
                for (int left = from * PANEL; left < Math.min(b.columns(), to * PANEL); left += PANEL) {
                    int width = Math.min(PANEL, b.columns() - left);
                    DenseMatrix panel = panels.block(0, b.rows(), 0, width);
                    panel.copyFrom(b.block(0, b.rows(), left, width));
                    a.multiplyRows(0, alpha, panel, beta, c.block(0, c.rows(), left, width));
                }
            }
        });
    }

    /** c ← alpha · b · aᵀ, where c may be b. With {@code lowerOnly} the upper triangle of c is undefined. */
    void multiplyByTranspose(double alpha, DenseMatrix b, SparseMatrix a, boolean lowerOnly, DenseMatrix c) {
        if (b.columns() != a.columns() || c.rows() != b.rows() || c.columns() != a.rows()) {
            throw new IllegalArgumentException("Cannot multiply " + b + " by the transpose of " + a + " into " + c);
        }
        double entries = ((double) a.entries() + a.rows() + a.columns()) * b.rows();
        runner.ranges(TaskRunner.ceilDiv(b.rows(), PANEL), entries, (from, to) -> {
            try (Arena panels = new Arena()) {
                DenseMatrix factors = panels.uninitialized(a.columns(), Math.min(PANEL, b.rows()));
                DenseMatrix products = panels.uninitialized(Math.min(BAND, a.rows()), factors.columns());
                for (int top = from * PANEL; top < Math.min(b.rows(), to * PANEL); top += PANEL) {
                    int height = Math.min(PANEL, b.rows() - top);
                    int width = lowerOnly ? top + height : a.rows();
                    DenseMatrix factor = factors.block(0, a.columns(), 0, height);

                    factor.copyTransposed(b.rowBlock(top, height));
                    for (int left = 0; left < width; left += BAND) {
                        DenseMatrix product = products.block(0, Math.min(BAND, width - left), 0, height);
                        a.multiplyRows(left, alpha, factor, 0, product);
                        c.block(top, height, left, product.rows()).copyTransposed(product);
                    }
                }
            }
        });
    }

    /** c ← a · b. With {@code lowerOnly} the upper triangle of c is undefined. */
    void multiply(SparseMatrix a, SparseMatrix b, boolean lowerOnly, DenseMatrix c) {
        if (a.columns() != b.rows() || c.rows() != a.rows() || c.columns() != b.columns()) {
            throw new IllegalArgumentException("Cannot multiply " + a + " by " + b + " into " + c);
        }
        double entries = (double) c.rows() * c.columns() + (double) a.entries() * b.entries() / Math.max(1, b.rows());
        runner.ranges(a.rows(), entries, (from, to) -> {
            double[] sums = new double[c.columns()];
            for (int row = from; row < to; row++) {
                int width = lowerOnly ? row + 1 : sums.length;
                for (int entry = a.rowStarts()[row]; entry < a.rowStarts()[row + 1]; entry++) {
                    addRow(a.values()[entry], b, a.columnIndices()[entry], width, sums);
                }
                c.setRow(row, 0, sums, 0, width);
                Arrays.fill(sums, 0, width, 0);
            }
        });
    }

    private static void addRow(double weight, SparseMatrix matrix, int row, int width, double[] sums) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        int end = matrix.rowStarts()[row + 1];
        for (int entry = matrix.rowStarts()[row]; entry < end && columns[entry] < width; entry++) {
            sums[columns[entry]] += weight * values[entry];
        }
    }
}
