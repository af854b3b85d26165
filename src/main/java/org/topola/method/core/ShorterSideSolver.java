package org.topola.method.core;

import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;
import org.topola.method.core.ScaledLambda.Regime;
import org.topola.method.internal.rows.DenseBlockScorers;
import org.topola.method.internal.rows.Scorers;

/**
 * Computes rows of a {@link Formula} for a rectangular A from square matrices as large as its shorter side.
 *
 * <p>For a wide A the result is Y·A, where Y is the walk applied to I, AAᵀ or D. For a tall A the base matrix is A·X,
 * where X is I, AᵀA or the D of Aᵀ. The walk then adds α²·K⁻¹·A·Z, with K the degrees of the rows and Z from {@link
 * RandomWalk#returnsToColumns}. The distance of a tall A is A·(AᵀA + λI)⁻¹·Aᵀ.
 */
final class ShorterSideSolver {
    private final LinearOperator operator;
    private final Formula formula;
    private final Linalg linalg;
    private final DenseMatrix square;
    private final @Nullable DenseMatrix returns;
    private final double[] degrees;

    private ShorterSideSolver(LinearOperator operator, Formula formula, Run run) {
        this.operator = operator;
        this.formula = formula;
        this.linalg = run.linalg();
        this.square = square(operator, formula, run.part(0, 0.6));
        boolean tall = operator.shape().tall();
        RandomWalk walk = new RandomWalk(operator, formula, run.part(0.6, 1));
        if (formula.alpha() > 0 && !tall) {
            walk.applyTo(square);
        }
        this.returns = formula.alpha() > 0 && tall ? walk.returnsToColumns(square) : null;
        this.degrees = returns == null ? new double[0] : operator.absoluteSums(Form.PLAIN);
    }

    /** Whether the formula has this form. A small λ does not, because the explicit inverse would lose digits. */
    static boolean applies(MatrixShape shape, Formula formula) {
        Regime regime = formula.lambda().regime();
        return (shape.tall() || (!shape.square() && formula.base() != BaseMatrix.DISTANCE))
                && (regime == Regime.ORDINARY || regime == Regime.LARGE);
    }

    static Cost cost(MatrixShape shape, Formula formula, int rows, int scorers, Backend backend) {
        double side = shape.shorterSide();
        double square = shape.gramBytes();
        double ratio = formula.lambda().regime() == Regime.LARGE ? square : 0;
        Cost preparing = new Cost(square + ratio, LinearOperator.gramFlops(shape, side, backend) + side * side * side);
        boolean keepsReturns = formula.alpha() > 0 && shape.tall();
        if (formula.alpha() > 0) {
            preparing = preparing.then((keepsReturns
                            ? RandomWalk.solveCost(shape, formula, backend)
                            : RandomWalk.cost(shape, formula, backend))
                    .holding(square));
        }
        int columns = formula.base().columns(shape);
        double rowProducts = shape.tall() ? shape.productFlops(side, backend) * rows / shape.rows() : 0;
        double longProducts = columns > side ? shape.productFlops(rows, backend) : 0;
        Cost scoring = DenseBlockScorers.cost(rows, columns, 2 * shape.shorterSide(), scorers, backend)
                .then(new Cost(0, (keepsReturns ? 2 : 1) * rowProducts + longProducts))
                .holding((keepsReturns ? 2 : 1) * square);
        return preparing.then(scoring).holdingOnHeap(LinearOperator.bytes(shape));
    }

    static Scorers open(ScaledInput input, Formula formula, Run run) {
        MatrixShape shape = input.shape().keepingSparse();
        ShorterSideSolver solver =
                new ShorterSideSolver(LinearOperator.open(input.matrix(), shape, run.linalg()), formula, run);
        return new DenseBlockScorers(formula.base().columns(shape), true, solver::fill, run.arena(), solver::close);
    }

    private static DenseMatrix square(LinearOperator a, Formula formula, Run run) {
        CholeskySolver solver = new CholeskySolver(a, formula.lambda().value(), run);
        return switch (formula.base()) {
            case INPUT -> {
                DenseMatrix identity =
                        run.arena().dense(a.shape().shorterSide(), a.shape().shorterSide());
                identity.addToDiagonal(1);
                yield identity;
            }
            case PATHS -> a.gram(run.linalg());
            case NR ->
                (formula.lambda().regime() == Regime.LARGE ? solver.distanceByRatio() : solver.distanceByInverse())
                        .orElseThrow();
            case DISTANCE -> solver.inverse().orElseThrow();
        };
    }

    private void fill(int[] rows, DenseMatrix block) {
        if (!operator.shape().tall()) {
            try (DenseMatrix weights = DenseBlockScorers.gather(square, rows, linalg.arena())) {
                operator.multiplyRight(weights, Form.PLAIN, block);
            }
        } else if (formula.base() == BaseMatrix.DISTANCE) {
            try (DenseMatrix weights = linalg.arena().uninitialized(rows.length, square.columns())) {
                operator.multiplyRows(rows, square, weights);
                operator.multiplyRight(weights, Form.TRANSPOSED, block);
            }
        } else {
            operator.multiplyRows(rows, square, block);
            if (returns != null) {
                addWalk(rows, returns, block);
            }
        }
    }

    private void addWalk(int[] rows, DenseMatrix returned, DenseMatrix block) {
        double restart = 1 - formula.alpha();
        try (DenseMatrix walked = linalg.arena().uninitialized(rows.length, block.columns())) {
            operator.multiplyRows(rows, returned, walked);
            for (int k = 0; k < rows.length; k++) {
                double weight = degrees[rows[k]] == 0 ? 0 : restart * formula.damping() / degrees[rows[k]];
                block.rowBlock(k, 1).combine(weight, walked.rowBlock(k, 1), restart);
            }
        }
    }

    private void close() {
        operator.close();
        square.close();
        if (returns != null) {
            returns.close();
        }
    }
}
