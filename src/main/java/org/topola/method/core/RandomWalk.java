package org.topola.method.core;

import java.util.Arrays;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * The random walk (1 − α)(I − αW)⁻¹ over a whole matrix. On a two-mode network it goes there and back, so αW becomes
 * α²PQ, with P and Q the row-normalised A and Aᵀ.
 */
final class RandomWalk {
    /**
     * A series gives 0 to nodes that are more steps apart than it has terms, while a solve gives them tiny scores that
     * still rank them. So RWR and CNRWR, whose base matrices reach only nearby nodes, solve up to this many nodes.
     */
    private static final int ALWAYS_SOLVED = 6000;

    private final LinearOperator operator;
    private final MatrixShape shape;
    private final Formula formula;
    private final double alpha;
    private final Run run;
    private final Linalg linalg;

    RandomWalk(LinearOperator operator, Formula formula, Run run) {
        this.operator = operator;
        this.shape = operator.shape();
        this.formula = formula;
        this.alpha = formula.alpha();
        this.run = run;
        this.linalg = run.linalg();
    }

    /** The cost of {@link #applyTo}. */
    static Cost cost(MatrixShape shape, Formula formula, Backend backend) {
        return route(shape, formula, backend) == Route.SERIES
                ? WalkSeries.cost(shape, formula, backend)
                : solveCost(shape, formula, backend);
    }

    static Route route(MatrixShape shape, Formula formula, Backend backend) {
        if (!shape.sparse()) {
            return Route.SOLVE;
        }
        boolean localBase = !formula.base().usesLambda();
        double series = localBase && shape.shorterSide() <= ALWAYS_SOLVED
                ? Double.POSITIVE_INFINITY
                : WalkSeries.cost(shape, formula, backend).flops();
        if (localBase
                && shape.exactlySymmetric()
                && !formula.twoMode()
                && inverseCost(shape, formula, backend).flops() < series) {
            return Route.INVERSE;
        }
        return series < solveCost(shape, formula, backend).flops() ? Route.SERIES : Route.SOLVE;
    }

    static Cost inverseCost(MatrixShape shape, Formula formula, Backend backend) {
        double products = formula.base().degree() * shape.productFlops(shape.rows(), backend);
        return new Cost(shape.denseBytes(), shape.entries() * (shape.rows() + 3 * backend.streamingFlops()) + products);
    }

    /** start ← (1 − α)(I − αW)⁻¹ · start. */
    void applyTo(DenseMatrix start) {
        run.stage("walking", 0);
        if (operator instanceof SparseOperator sparse && route(shape, formula, linalg.backend()) == Route.SERIES) {
            WalkSeries.applyTo(sparse, formula, start, linalg);
            return;
        }
        if (formula.twoMode()) {
            solveTwoMode(start);
        } else if (shape.exactlySymmetric()) {
            solveSymmetric(start);
        } else {
            try (DenseMatrix step = linalg.denseCopy(operator.matrix())) {
                linalg.normalizeRows(step);
                solve(step, alpha, start);
            }
        }
        linalg.add(1 - alpha, start, 0, start);
    }

    /**
     * Returns Z = (I − α²QP)⁻¹·Q·A·x as a new matrix. The walk from the base matrix A·x is then (1 − α)(A·x + α²·P·Z), as
     * in {@link #solveTwoMode}.
     */
    DenseMatrix returnsToColumns(DenseMatrix x) {
        run.stage("walking", 0);
        try (Matrix forward = operator.normalized(Form.PLAIN);
                Matrix backward = operator.normalized(Form.TRANSPOSED)) {
            DenseMatrix returned;
            try (DenseMatrix roundTrip = product(backward, operator.matrix())) {
                returned = linalg.multiply(roundTrip, x);
            }
            try (DenseMatrix step = product(backward, forward)) {
                solve(step, alpha * alpha, returned);
            }
            return returned;
        }
    }

    /** (1 − α)(K − αA)⁻¹K times A or A³, for a sparse, symmetric A with degrees K, in the memory of one matrix. */
    DenseMatrix invertAndMultiply(SparseOperator sparse) {
        run.stage("walking", 0);
        double[] degrees = degrees();
        DenseMatrix result = symmetricSystem(degrees);
        linalg.cholesky(result).orElseThrow(this::singular).invert();
        linalg.updateRows(result, (row, values) -> {
            for (int column = 0; column < values.length; column++) {
                values[column] *= (1 - alpha) * degrees[column];
            }
        });
        run.stage("multiplying", 0.8);
        for (int power = 0; power < formula.base().degree(); power++) {
            sparse.timesInPlace(1, result, false);
        }
        return result;
    }

    /** The cost of a solve, which also bounds that of {@link #returnsToColumns}. */
    static Cost solveCost(MatrixShape shape, Formula formula, Backend backend) {
        double side = shape.shorterSide();
        double system = shape.gramBytes();
        double flops = side * side * ((shape.exactlySymmetric() ? 1 : 2) * side / 3 + 2.0 * shape.columns())
                + 3 * shape.entries() * backend.streamingFlops();
        if (!formula.twoMode()) {
            return new Cost(system, flops);
        }
        double transitions = 2 * (shape.sparse() ? shape.sparseBytes() : shape.denseBytes());
        int products = shape.tall() ? 3 : 1;
        Cost cost = new Cost((shape.tall() ? 2 : 1) * system, flops + products * shape.productFlops(side, backend));
        return shape.sparse() ? cost.holdingOnHeap(transitions) : cost.holding(transitions);
    }

    /** I − αW is K⁻¹(K − αA), with K the degrees, and K − αA is positive definite, signed weights or not. */
    private void solveSymmetric(DenseMatrix start) {
        double[] degrees = degrees();
        try (DenseMatrix system = symmetricSystem(degrees)) {
            linalg.updateRows(start, (row, values) -> {
                for (int column = 0; column < values.length; column++) {
                    values[column] *= degrees[row];
                }
            });
            linalg.cholesky(system).orElseThrow(this::singular).solve(start);
        }
    }

    /** A tall network is solved on its shorter side, as (I − cPQ)⁻¹ = I + cP(I − cQP)⁻¹Q. */
    private void solveTwoMode(DenseMatrix start) {
        try (Matrix forward = operator.normalized(Form.PLAIN);
                Matrix backward = operator.normalized(Form.TRANSPOSED);
                DenseMatrix step = shape.tall() ? product(backward, forward) : product(forward, backward)) {
            if (!shape.tall()) {
                solve(step, alpha * alpha, start);
                return;
            }
            try (DenseMatrix returned = product(backward, start)) {
                solve(step, alpha * alpha, returned);
                MatrixOps.multiply(alpha * alpha, forward, returned, 1, start, linalg);
            }
        }
    }

    /** rightHandSides ← (I − damping · step)⁻¹ · rightHandSides. Destroys the step. */
    private void solve(DenseMatrix step, double damping, DenseMatrix rightHandSides) {
        linalg.add(-damping, step, 0, step);
        step.addToDiagonal(1);
        linalg.lu(step).orElseThrow(this::singular).solve(rightHandSides);
    }

    private DenseMatrix product(Matrix a, Matrix b) {
        if (a instanceof SparseMatrix left && b instanceof SparseMatrix right) {
            return linalg.multiply(left, right);
        }
        DenseMatrix product = run.arena().uninitialized(a.rows(), b.columns());
        MatrixOps.multiply(1, a, (DenseMatrix) b, 0, product, linalg);
        return product;
    }

    /** The degrees, with 1 for a node without edges so that the system stays positive definite. */
    private double[] degrees() {
        return Arrays.stream(operator.absoluteSums(Form.PLAIN))
                .map(sum -> sum == 0 ? 1 : sum)
                .toArray();
    }

    private DenseMatrix symmetricSystem(double[] degrees) {
        DenseMatrix system = run.arena().uninitialized(degrees.length, degrees.length);
        linalg.add(-alpha, operator.matrix(), 0, system);
        for (int node = 0; node < degrees.length; node++) {
            system.add(node, node, degrees[node]);
        }
        return system;
    }

    private ProblemException singular() {
        return Code.NUMERICAL_FAILURE.because(
                "'alpha' is " + alpha + ", so close to 1 that the walk cannot be solved. Use a smaller one.");
    }

    enum Route {
        /** {@link WalkSeries}, which needs only sparse products. */
        SERIES,
        /** {@link #invertAndMultiply}, which needs no second dense matrix. */
        INVERSE,
        /** A Cholesky or LU solve with the base matrix as its right-hand sides. */
        SOLVE
    }
}
