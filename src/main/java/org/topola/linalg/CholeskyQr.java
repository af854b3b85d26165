package org.topola.linalg;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/**
 * Shifted CholeskyQR (Fukaya et al. 2020): factor AᵀA = LLᵀ, set A ← AL⁻ᵀ, and repeat until A is orthonormal. The
 * diagonal is shifted when AᵀA is too ill-conditioned. Unlike Householder QR, all of it runs as tiled products.
 */
final class CholeskyQr {
    private static final int MAX_PASSES = 12;
    private static final double ROUNDING = Math.ulp(1.0);

    private CholeskyQr() {}

    static void orthonormalize(DenseMatrix a, @Nullable DenseMatrix r, Kernels kernels, Arena arena) {
        if (a.columns() > a.rows()) {
            throw new IllegalArgumentException("More columns than can be orthogonal: " + a);
        }
        if (r != null) {
            r.zero();
            r.addToDiagonal(1);
        }
        try (DenseMatrix gram = arena.uninitialized(a.columns(), a.columns())) {
            double shift = 0;
            for (int pass = 0; pass < MAX_PASSES; pass++) {
                kernels.products().gramLower(1, Operand.transposeOf(a), 0, gram);
                boolean last = shift == 0 && nearlyOrthogonal(gram);
                double[] squares = new double[a.columns()];
                for (int k = 0; k < squares.length; k++) {
                    squares[k] = gram.get(k, k);
                    gram.add(k, k, shift * squares[k]);
                }
                Optional<Cholesky> factor = Cholesky.of(gram, kernels);
                if (factor.isEmpty()) {
                    jitter(a, r, squares, pass);
                    shift = Math.max(100 * shift, 100 * ROUNDING * a.columns());
                    continue;
                }
                factor.get().whiten(a);
                if (r != null) {
                    accumulate(gram, r);
                }
                if (last) {
                    return;
                }
                shift = 0;
            }
        }
        throw Backend.notConverged("orthonormalisation");
    }

    /** Whether one more pass leaves the columns orthonormal to rounding. */
    private static boolean nearlyOrthogonal(DenseMatrix gram) {
        double squares = 0;
        for (int row = 0; row < gram.rows(); row++) {
            for (int column = 0; column < row; column++) {
                double product = gram.get(row, column);
                squares += product / gram.get(row, row) * (product / gram.get(column, column));
            }
        }
        return squares < 0.1;
    }

    /** r ← Lᵀ · r in place. It goes from the top down, because a row needs only itself and the rows below. */
    private static void accumulate(DenseMatrix lower, DenseMatrix r) {
        for (int i = 0; i < r.rows(); i++) {
            for (int j = i; j < r.rows(); j++) {
                double sum = 0;
                for (int k = i; k <= j; k++) {
                    sum += lower.get(k, i) * r.get(k, j);
                }
                r.set(i, j, sum);
            }
        }
    }

    /** Adds noise the size of a rounding error, so that dependent columns become independent and zero ones random. */
    private static void jitter(DenseMatrix a, @Nullable DenseMatrix r, double[] squares, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] sizes = new double[squares.length];
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = squares[k] == 0 ? 1 : 8 * ROUNDING * Math.sqrt(squares[k] / a.rows());
            if (squares[k] == 0 && r != null) {
                r.rowBlock(k, 1).zero();
            }
        }
        for (int row = 0; row < a.rows(); row++) {
            for (int k = 0; k < sizes.length; k++) {
                a.add(row, k, sizes[k] * (random.nextDouble() - 0.5));
            }
        }
    }
}
