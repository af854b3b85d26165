package org.topola.linalg;

import org.topola.matrix.DenseMatrix;

/**
 * Matrix × vector products, whose speed is limited by memory. A vector is a matrix of one row.
 *
 * @param partial scratch space with {@link CorePool#COUNT} rows, each as long as the longest result
 */
record VectorProducts(Backend backend, TaskRunner runner, DenseMatrix partial) {
    /** Rows that are read twice come in bands of this many entries, which stay in the cache in between. */
    private static final int BAND_ENTRIES = 1 << 15;

    private static final int MIN_TASK_ENTRIES = 1 << 18;

    /** y ← a · x. */
    void multiply(Operand a, DenseMatrix x, DenseMatrix y) {
        int parts = parts((double) a.rows() * a.columns(), a.rows());
        runner.each(parts, part -> {
            int top = TaskRunner.boundary(a.rows(), parts, part);
            int height = TaskRunner.boundary(a.rows(), parts, part + 1) - top;
            backend.multiplyVector(1, a.rowBlock(top, height), x, 0, y.columnBlock(top, height));
        });
    }

    /** y ← a · x for a symmetric a, of which only the lower triangle is read. */
    void multiplySymmetric(DenseMatrix a, DenseMatrix x, DenseMatrix y) {
        int size = a.rows();
        int parts = parts(0.5 * size * size, size);
        runner.each(parts, part -> {
            DenseMatrix sums = partial.block(part, 1, 0, size);
            sums.zero();
            int top = (int) (size * Math.sqrt((double) part / parts));
            int bottom = (int) (size * Math.sqrt((part + 1.0) / parts));
            addStrip(a, top, bottom, x, sums);
        });
        for (int part = 0; part < parts; part++) {
            y.combine(1, partial.block(part, 1, 0, size), part == 0 ? 0 : 1);
        }
    }

    private void addStrip(DenseMatrix a, int top, int bottom, DenseMatrix x, DenseMatrix sums) {
        backend.addSymmetricVector(
                a.block(top, bottom - top, top, bottom - top),
                x.columnBlock(top, bottom - top),
                sums.columnBlock(top, bottom - top));
        int band = Math.max(8, BAND_ENTRIES / Math.max(1, top) & -8);
        for (int first = top; top > 0 && first < bottom; first += band) {
            int height = Math.min(band, bottom - first);
            Operand rows = Operand.of(a.block(first, height, 0, top));
            backend.multiplyVector(1, rows, x.columnBlock(0, top), 1, sums.columnBlock(first, height));
            backend.multiplyVector(1, rows.transpose(), x.columnBlock(first, height), 1, sums.columnBlock(0, top));
        }
    }

    private static int parts(double entries, int most) {
        return (int) Math.max(1, Math.min(Math.min(CorePool.COUNT, most), entries / MIN_TASK_ENTRIES));
    }
}
