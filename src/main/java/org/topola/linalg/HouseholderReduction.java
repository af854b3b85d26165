package org.topola.linalg;

import java.util.Arrays;
import java.util.List;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/**
 * Householder reduction to tridiagonal or bidiagonal form, blocked as by Dongarra, Hammarling and Sorensen (1989). It
 * is most of the work of an eigendecomposition or SVD, and LAPACK's own cannot share the cores or be cancelled.
 *
 * <p>Each reflector is I − vvᵀ with ‖v‖² = 2, or v = 0, and v is stored in the entries that it clears. Updates are
 * delayed until a panel is full, so the current matrix is the stored one minus leftᵀ · right.
 */
final class HouseholderReduction implements AutoCloseable {
    private static final int PANEL_ROWS = 64;

    private final Operand a;
    private final Kernels kernels;
    private final DenseMatrix left;
    private final DenseMatrix right;
    private final DenseMatrix weights;
    private final DenseMatrix scratch;
    private final VectorProducts vectors;
    private int pending;

    /** The matrix must be square or tall, and is overwritten with the reflectors. */
    HouseholderReduction(Operand a, Kernels kernels, Arena arena) {
        this.a = a;
        this.kernels = kernels;
        left = arena.uninitialized(capacity(a.columns()), a.rows());
        right = arena.uninitialized(left.rows(), a.columns());
        weights = arena.uninitialized(1, left.rows());
        scratch = arena.uninitialized(CorePool.COUNT, a.columns());
        vectors = new VectorProducts(kernels.backend(), kernels.runner(), scratch);
    }

    static double bytes(int longer, int shorter) {
        double panelsAndWeights = capacity(shorter) * (longer + shorter + 1.0);
        double scratch = (double) CorePool.COUNT * shorter;
        return Double.BYTES * (panelsAndWeights + scratch);
    }

    /** Reduces a symmetric matrix to tridiagonal form, reading only its lower triangle. */
    BandMatrix tridiagonal() {
        int size = a.rows();
        BandMatrix band = new BandMatrix(size);
        for (int j = 0; j < size; j++) {
            DenseMatrix column = currentColumn(a, left, right, j, j);
            band.diagonal[j] = column.get(0, 0);
            int next = j + 1;
            int length = size - next;
            if (length > 0) {
                DenseMatrix v = column.columnBlock(1, length);
                band.offDiagonal[j] = reflect(v, a.block(next, length, j, 1));
                DenseMatrix w = right.block(pending, 1, next, length);
                DenseMatrix rest = a.stored().block(next, length, next, length);
                vectors.multiplySymmetric(rest, v, w);
                subtractPending(left, right, next, v, next, w);
                w.combine(-0.5 * dot(v, w), v, 1);
                left.block(pending + 1, 1, next, length).copyFrom(w);
                right.block(pending + 1, 1, next, length).copyFrom(v);
                pending += 2;
                if (pending == left.rows()) {
                    kernels.products()
                            .multiplyLower(-1, pendingRows(left, next).transpose(), pendingRows(right, next), 1, rest);
                    pending = 0;
                }
            }
        }
        return band;
    }

    /** Reduces the matrix to upper bidiagonal form. */
    BandMatrix bidiagonal() {
        int size = a.columns();
        BandMatrix band = new BandMatrix(size);
        for (int j = 0; j < size; j++) {
            int next = j + 1;
            band.diagonal[j] = clearColumn(a, left, right, j, j);
            if (next < size) {
                band.offDiagonal[j] = clearColumn(a.transpose(), right, left, next, j);
                if (pending == left.rows()) {
                    Operand rest = a.block(next, a.rows() - next, next, size - next);
                    kernels.products()
                            .multiply(-1, pendingRows(left, next).transpose(), pendingRows(right, next), 1, rest);
                    pending = 0;
                }
            }
        }
        return band;
    }

    @Override
    public void close() {
        List.of(left, right, weights, scratch).forEach(DenseMatrix::close);
    }

    private static int capacity(int size) {
        return 2 * Math.max(1, Math.min(PANEL_ROWS / 2, size));
    }

    /** Zeroes a column below row {@code top} by a reflection, and returns the entry that remains in that row. */
    private double clearColumn(Operand matrix, DenseMatrix own, DenseMatrix other, int top, int column) {
        DenseMatrix v = currentColumn(matrix, own, other, top, column);
        double entry = reflect(v, matrix.block(top, v.columns(), column, 1));
        int width = matrix.columns() - column - 1;
        if (width > 0) {
            DenseMatrix image = other.block(pending, 1, column + 1, width);
            vectors.multiply(matrix.block(top, v.columns(), column + 1, width).transpose(), v, image);
            subtractPending(own, other, top, v, column + 1, image);
        }
        pending++;
        return entry;
    }

    /** Copies a column from row {@code top} down into the panel's next row, and applies the delayed updates. */
    private DenseMatrix currentColumn(Operand matrix, DenseMatrix own, DenseMatrix other, int top, int column) {
        int length = matrix.rows() - top;
        DenseMatrix values = own.block(pending, 1, top, length);
        Operand.transposeOf(values).copyFrom(matrix.block(top, length, column, 1));
        if (pending > 0) {
            weights.columnBlock(0, pending).copyTransposed(other.block(0, pending, column, 1));
            kernels.backend()
                    .multiplyVector(-1, pendingRows(own, top).transpose(), weights.columnBlock(0, pending), 1, values);
        }
        return values;
    }

    /** image ← image − otherᵀ · own · v. */
    private void subtractPending(
            DenseMatrix own, DenseMatrix other, int top, DenseMatrix v, int first, DenseMatrix image) {
        if (pending > 0) {
            DenseMatrix overlap = weights.columnBlock(0, pending);
            kernels.backend().multiplyVector(1, pendingRows(own, top), v, 0, overlap);
            kernels.backend().multiplyVector(-1, pendingRows(other, first).transpose(), overlap, 1, image);
        }
    }

    private Operand pendingRows(DenseMatrix panel, int first) {
        return Operand.of(panel.block(0, pending, first, panel.columns() - first));
    }

    /** Turns a vector into its reflector, stores that in the column, and returns the one entry that remains. */
    private static double reflect(DenseMatrix vector, Operand column) {
        double[] v = new double[vector.columns()];
        vector.getRow(0, v);
        double largest = 0;
        for (int i = 1; i < v.length; i++) {
            largest = Math.abs(v[i]) > largest ? Math.abs(v[i]) : largest;
        }
        double entry = v[0];
        if (largest < Double.MIN_NORMAL) {
            Arrays.fill(v, 0);
        } else {
            double scale = 1 / Math.max(largest, Math.abs(v[0]));
            double squares = 0;
            for (int i = 0; i < v.length; i++) {
                v[i] *= scale;
                squares += v[i] * v[i];
            }
            double norm = Math.copySign(Math.sqrt(squares), v[0]);
            entry = -norm / scale;
            v[0] += norm;
            double unit = 1 / Math.sqrt(norm * v[0]);
            for (int i = 0; i < v.length; i++) {
                v[i] *= unit;
            }
        }
        vector.setRow(0, v);
        column.copyFrom(Operand.transposeOf(vector));
        return entry;
    }

    private static double dot(DenseMatrix a, DenseMatrix b) {
        double sum = 0;
        for (int i = 0; i < a.columns(); i++) {
            sum += a.get(0, i) * b.get(0, i);
        }
        return sum;
    }
}
