package org.topola.linalg;

import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** The Cholesky factorisation A = L · Lᵀ, by recursive blocks. L overwrites the lower triangle of A. */
public final class Cholesky {
    private static final int LEAF = 64;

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
            int head = TaskRunner.half(square.rows());
            int tail = square.rows() - head;
            return new Quadrants(
                    square.block(0, head, 0, head),
                    square.block(0, head, head, tail),
                    square.block(head, tail, 0, head),
                    square.block(head, tail, head, tail));
        }
    }
}
