package org.topola.method.core;

import java.util.Optional;
import org.topola.linalg.Cholesky;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;

/**
 * The closed forms of {@link Nr} and the {@link TopolaDistance}, each from one Cholesky factor of G + λI. G is the smaller
 * of the Gram matrices AAᵀ and AᵀA. A form returns a new matrix, or nothing if rounding leaves G + λI indefinite.
 */
final class CholeskySolver {
    private final LinearOperator operator;
    private final MatrixShape shape;
    private final double lambda;
    private final Run run;
    private final Linalg linalg;

    CholeskySolver(LinearOperator operator, double lambda, Run run) {
        this.operator = operator;
        this.shape = operator.shape();
        this.lambda = lambda;
        this.run = run;
        this.linalg = run.linalg();
    }

    /** A* = A − λ(AAᵀ + λI)⁻¹A, or A − λA(AᵀA + λI)⁻¹ if A is tall. */
    Optional<DenseMatrix> nrBySolve() {
        try (DenseMatrix gram = gramLower()) {
            return factor(gram).map(cholesky -> {
                DenseMatrix result = linalg.denseCopy(operator.matrix());
                if (shape.symmetric()) {
                    cholesky.solveLower(result);
                } else if (shape.tall()) {
                    cholesky.solveRight(result);
                } else {
                    cholesky.solve(result);
                }
                linalg.add(1, operator.matrix(), -lambda, result);
                if (shape.symmetric()) {
                    linalg.mirrorLower(result);
                }
                return result;
            });
        }
    }

    /** The same as {@link #nrBySolve} for a dense symmetric A, computed in the memory of G. */
    Optional<DenseMatrix> nrBySymmetricSolve() {
        DenseMatrix square = gramLower();
        Optional<Cholesky> cholesky = factor(square);
        if (cholesky.isEmpty()) {
            square.close();
            return Optional.empty();
        }
        cholesky.get().solveSymmetric((DenseMatrix) operator.matrix());
        linalg.add(1, operator.matrix(), -lambda, square);
        if (!shape.exactlySymmetric()) {
            linalg.mirrorLower(square);
        }
        return Optional.of(square);
    }

    /** I − λ(G + λI)⁻¹, computed in the memory of G. It is the D of A, or that of Aᵀ if A is tall. */
    Optional<DenseMatrix> distanceByInverse() {
        DenseMatrix square = gramLower();
        boolean[] empty = new boolean[square.rows()];
        for (int k = 0; k < empty.length; k++) {
            empty[k] = square.get(k, k) == 0;
        }
        if (invert(square).isEmpty()) {
            return Optional.empty();
        }
        linalg.updateRows(square, (row, values) -> {
            for (int column = 0; column < values.length; column++) {
                values[column] = 0.0 - lambda * values[column];
            }
            values[row] = empty[row] ? 0 : values[row] + 1;
        });
        return Optional.of(square);
    }

    /** (G + λI)⁻¹G, which equals {@link #distanceByInverse} and has no subtraction to lose digits in. */
    Optional<DenseMatrix> distanceByRatio() {
        try (DenseMatrix shifted = gramLower()) {
            linalg.mirrorLower(shifted);
            DenseMatrix ratio = linalg.denseCopy(shifted);
            factor(shifted).orElseThrow().solveLower(ratio);
            linalg.add(1, ratio, 0, ratio);
            linalg.mirrorLower(ratio);
            return Optional.of(ratio);
        }
    }

    /** (G + λI)⁻¹. */
    Optional<DenseMatrix> inverse() {
        return invert(gramLower());
    }

    /** D = A(AᵀA + λI)⁻¹Aᵀ, as YYᵀ with Y = AL⁻ᵀ and L the Cholesky factor. */
    Optional<DenseMatrix> distanceByWhitening() {
        try (DenseMatrix whitened = linalg.denseCopy(operator.matrix())) {
            try (DenseMatrix gram = gramLower(Form.TRANSPOSED)) {
                Optional<Cholesky> cholesky = factor(gram);
                if (cholesky.isEmpty()) {
                    return Optional.empty();
                }
                cholesky.get().whiten(whitened);
            }
            return Optional.of(linalg.gram(whitened, Form.PLAIN));
        }
    }

    /** Turns the result of {@link #distanceByInverse} or {@link #distanceByRatio} into A*, which replaces it. */
    DenseMatrix timesInput(DenseMatrix distance) {
        run.stage("multiplying", 0.8);
        return operator.times(distance);
    }

    /** Overwrites the Gram matrix with (G + λI)⁻¹, or closes it if that fails. */
    private Optional<DenseMatrix> invert(DenseMatrix gram) {
        Optional<Cholesky> cholesky = factor(gram);
        cholesky.ifPresentOrElse(Cholesky::invert, gram::close);
        return cholesky.map(inverted -> gram);
    }

    private DenseMatrix gramLower() {
        return gramLower(operator.shorterSide());
    }

    private DenseMatrix gramLower(Form form) {
        run.stage("gram matrix", 0);
        DenseMatrix gram = run.arena().uninitialized(shape.shorterSide(), shape.shorterSide());
        operator.gramLower(form, gram);
        return gram;
    }

    private Optional<Cholesky> factor(DenseMatrix gram) {
        run.stage("factoring", shape.sparse() ? 0.05 : 0.35);
        gram.addToDiagonal(lambda);
        Optional<Cholesky> cholesky = linalg.cholesky(gram);
        run.stage("solving", shape.sparse() ? 0.3 : 0.5);
        return cholesky;
    }
}
