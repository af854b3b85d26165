package org.topola.matrix;

import java.io.IOException;

/**
 * The product left · rightᵀ, never formed. It owns both factors.
 *
 * @param left rows × rank
 * @param right columns × rank
 * @param symmetric whether the product is symmetric. Entry (i, j) is then the sum over k of w<sub>k</sub> · (right(i,
 *     k) · right(j, k)) for signs w, with left = right · diag(w), which makes the symmetry exact.
 */
public record FactoredMatrix(DenseMatrix left, DenseMatrix right, boolean symmetric) implements Matrix {
    public FactoredMatrix {
        if (left.columns() != right.columns()) {
            throw new IllegalArgumentException("Factors of different rank: " + left + " and " + right);
        }
    }

    /** Returns Σ left[k] · right[k]. All code sums an entry in this order, so that results agree to the last bit. */
    public static double dot(double[] left, int leftOffset, double[] right, int rightOffset, int rank) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 3 < rank; k += 4) {
            a += left[leftOffset + k] * right[rightOffset + k];
            b += left[leftOffset + k + 1] * right[rightOffset + k + 1];
            c += left[leftOffset + k + 2] * right[rightOffset + k + 2];
            d += left[leftOffset + k + 3] * right[rightOffset + k + 3];
        }
        for (; k < rank; k++) {
            a += left[leftOffset + k] * right[rightOffset + k];
        }
        return (a + b) + (c + d);
    }

    public int rank() {
        return left.columns();
    }

    @Override
    public int rows() {
        return left.rows();
    }

    @Override
    public int columns() {
        return right.rows();
    }

    @Override
    public Storage storage() {
        return Storage.FACTORED;
    }

    @Override
    public long bytes() {
        return left.bytes() + right.bytes();
    }

    @Override
    public double get(int row, int column) {
        double[] factors = new double[2 * rank()];
        left.getRow(row, 0, factors, 0, rank());
        right.getRow(column, 0, factors, rank(), rank());
        return dot(factors, 0, factors, rank(), rank());
    }

    @Override
    public FactoredMatrix transpose(Arena arena) {
        return new FactoredMatrix(right.denseCopy(arena), left.denseCopy(arena), symmetric);
    }

    @Override
    public void scan(Window window, Visitor visitor) throws IOException {
        window.checkInside(this);
        FactorProduct.scan(left, right, window, visitor);
    }

    @Override
    public void close() {
        left.close();
        right.close();
    }
}
