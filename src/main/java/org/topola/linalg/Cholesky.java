package org.topola.linalg;

import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** The Cholesky factorisation A = L · Lᵀ, by recursive blocks. L overwrites the lower triangle of A. */
public final class Cholesky {
    private static final int LEAF = 64;

    /** The most rows that {@link #solveSymmetric} takes at once. More make quicker products, but waste more work. */
    private static final int BAND = 256;

    private final Kernels kernels;
    private final DenseMatrix factor;

    private Cholesky(Kernels kernels, DenseMatrix factor) {
        this.kernels = kernels;
        this.factor = factor;
    }

    static Optional<Cholesky> of(DenseMatrix matrix, Kernels kernels) {
        Cholesky cholesky = new Cholesky(kernels, matrix);
        return cholesky.decompose(matrix) ? Optional.of(cholesky) : Optional.empty();
    }

    /** b ← A⁻¹ · b. */
    public void solve(DenseMatrix b) {
        kernels.triangles().solve(lower(), b);
        kernels.triangles().solve(lower().transpose(), b);
    }

    /** b ← b · A⁻¹. */
    public void solveRight(DenseMatrix b) {
        whiten(b);
        kernels.triangles().solveRight(b, lower());
    }

    /** b ← b · L⁻ᵀ. The Gram matrix of the result is b · A⁻¹ · bᵀ. */
    public void whiten(DenseMatrix b) {
        kernels.triangles().solveRight(b, lower().transpose());
    }

    /** b ← A⁻¹ · b in the lower triangle only, for two thirds of the work. The upper one is left undefined. */
    public void solveLower(DenseMatrix b) {
        kernels.triangles().solve(lower(), b);
        substituteBackLower(factor, b);
    }

    /**
     * Overwrites the matrix with A⁻¹ · b, exactly symmetric, for half the work of {@link #solve} and no second matrix. Both b
     * and the solution must be symmetric. The factor is gone afterwards.
     */
    public void solveSymmetric(DenseMatrix b) {
        int size = factor.rows();
        if (b.rows() != size || b.columns() != size) {
            throw new IllegalArgumentException("Cannot solve " + factor + " for " + b);
        }
        int band = Math.min(BAND, Math.max(LEAF, size / 8 & -8));
        int bands = TaskRunner.ceilDiv(size, band);
        for (int top = 0; top + band < size; top += band) {
            substituteForward(b, top, top + band, factor.block(top, band, top + band, size - top - band));
        }
        try (Arena scratch = new Arena()) {
            DenseMatrix corner = scratch.uninitialized(band, band);
            for (int top = (bands - 1) * band; top >= 0; top -= band) {
                int height = Math.min(band, size - top);
                substituteBackSymmetric(b, top, corner.block(0, height, 0, height));
            }
        }
    }

    /** Overwrites the matrix with A⁻¹, exactly symmetric. The factor is gone afterwards. */
    public void invert() {
        invertLower(factor);
        kernels.elementwise().mirrorLower(factor);
    }

    private Cholesky half() {
        return new Cholesky(kernels.share(2), factor);
    }

    private Triangle lower() {
        return Triangle.lowerOf(factor);
    }

    private boolean decompose(DenseMatrix a) {
        if (a.rows() <= LEAF) {
            return a.rows() == 0
                    || (kernels.backend().cholesky(a) && Double.isFinite(a.get(a.rows() - 1, a.rows() - 1)));
        }
        Quadrants q = Quadrants.of(a);
        if (!decompose(q.topLeft())) {
            return false;
        }
        kernels.triangles()
                .solveRight(q.bottomLeft(), Triangle.lowerOf(q.topLeft()).transpose());
        kernels.products().gramLower(-1, Operand.of(q.bottomLeft()), 1, q.bottomRight());
        return decompose(q.bottomRight());
    }

    private void substituteBackLower(DenseMatrix l, DenseMatrix b) {
        if (l.rows() <= LEAF) {
            kernels.triangles().solve(Triangle.lowerOf(l).transpose(), b);
            return;
        }
        Quadrants factors = Quadrants.of(l);
        Quadrants right = Quadrants.of(b);
        kernels.triangles().solve(Triangle.lowerOf(factors.bottomRight()).transpose(), right.bottomLeft());
        Operand coupling = Operand.transposeOf(factors.bottomLeft());
        kernels.products().multiplyLower(-1, coupling, Operand.of(right.bottomLeft()), 1, right.topLeft());
        kernels.runner()
                .together(
                        () -> half().substituteBackLower(factors.topLeft(), right.topLeft()),
                        () -> half().substituteBackLower(factors.bottomRight(), right.bottomRight()));
    }

    /**
     * target ← the block of Y = L⁻¹b that starts at the given row and column. The rows of Y above that block must already
     * be in the upper triangle of the matrix, which L leaves free.
     */
    private void substituteForward(DenseMatrix b, int top, int left, DenseMatrix target) {
        int height = target.rows();
        kernels.elementwise().add(1, b.block(top, height, left, target.columns()), 0, target);
        Operand above = Operand.of(factor.block(0, top, left, target.columns()));
        kernels.products().multiply(-1, Operand.of(factor.block(top, height, 0, top)), above, 1, target);
        kernels.triangles().solve(Triangle.lowerOf(factor.block(top, height, top, height)), target);
    }

    /**
     * Solves LᵀX = Y for one band of rows, from the diagonal to the right, and mirrors it into the columns of L that are no
     * longer needed. The square of X below and to the right of the band must be complete.
     */
    private void substituteBackSymmetric(DenseMatrix b, int top, DenseMatrix corner) {
        int size = factor.rows() - top;
        Quadrants q = Quadrants.of(factor.block(top, size, top, size), corner.rows());
        Triangle upper = Triangle.lowerOf(q.topLeft()).transpose();
        Operand coupling = Operand.transposeOf(q.bottomLeft());
        kernels.products().multiply(-1, coupling, Operand.of(q.bottomRight()), 1, q.topRight());
        kernels.triangles().solve(upper, q.topRight());
        substituteForward(b, top, top, corner);
        kernels.products().multiply(-1, coupling, Operand.transposeOf(q.topRight()), 1, corner);
        kernels.triangles().solve(upper, corner);
        // The bands above would magnify the error of mirroring one triangle, but not that of taking the mean.
        kernels.elementwise().symmetrize(corner);
        q.topLeft().copyFrom(corner);
        kernels.elementwise().transpose(q.topRight(), q.bottomLeft());
    }

    /** With W = L₂₁L₁₁⁻¹, the inverse Z has Z₂₂ = (L₂₂L₂₂ᵀ)⁻¹, Z₁₂ = −WᵀZ₂₂ and Z₁₁ = (L₁₁L₁₁ᵀ)⁻¹ − Z₁₂W. */
    private void invertLower(DenseMatrix l) {
        if (l.rows() <= LEAF) {
            try (Arena scratch = new Arena()) {
                DenseMatrix inverse = scratch.dense(l.rows(), l.rows());
                inverse.addToDiagonal(1);
                new Cholesky(kernels, l).solve(inverse);
                l.copyFrom(inverse);
            }
            return;
        }
        Quadrants q = Quadrants.of(l);
        kernels.triangles().solveRight(q.bottomLeft(), Triangle.lowerOf(q.topLeft()));
        kernels.runner().together(() -> half().invertLower(q.topLeft()), () -> half().invertLower(q.bottomRight()));
        kernels.elementwise().mirrorLower(q.bottomRight());
        kernels.products()
                .multiply(-1, Operand.transposeOf(q.bottomLeft()), Operand.of(q.bottomRight()), 0, q.topRight());
        kernels.products().multiplyLower(-1, Operand.of(q.topRight()), Operand.of(q.bottomLeft()), 1, q.topLeft());
        kernels.elementwise().transpose(q.topRight(), q.bottomLeft());
    }

    private record Quadrants(
            DenseMatrix topLeft, DenseMatrix topRight, DenseMatrix bottomLeft, DenseMatrix bottomRight) {
        static Quadrants of(DenseMatrix square) {
            return of(square, TaskRunner.half(square.rows()));
        }

        static Quadrants of(DenseMatrix square, int head) {
            int tail = square.rows() - head;
            return new Quadrants(
                    square.block(0, head, 0, head),
                    square.block(0, head, head, tail),
                    square.block(head, tail, 0, head),
                    square.block(head, tail, head, tail));
        }
    }
}
