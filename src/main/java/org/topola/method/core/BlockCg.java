package org.topola.method.core;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * Block conjugate gradients on AAᵀ + λI. The columns share one Krylov space, which about halves the iterations on a
 * network with hubs. The residuals are kept as an orthonormal basis times a small matrix (Dubrulle 2001), so columns
 * that converge early or depend on each other do no harm. A {@link HubPreconditioner} changes only the directions of
 * search, so the residuals stay those of the system itself.
 */
final class BlockCg {
    private static final double TOLERANCE = 1e-10;

    /** Past any size that could be made dense, the last three digits would take two fifths as long again. */
    private static final int LARGE_NETWORK = 100_000;

    private static final double LARGE_TOLERANCE = 1e-7;
    private static final int MAX_ITERATIONS = 50_000;

    private final LinearOperator operator;
    private final double lambda;
    private final @Nullable HubPreconditioner preconditioner;
    private final Linalg linalg;
    private final DenseMatrix solution;
    private final DenseMatrix basis;
    private final DenseMatrix across;
    private final DenseMatrix coordinates;
    private final DenseMatrix step;
    private final DenseMatrix small;
    private final DenseMatrix factor;

    /** basisᵀ · preconditioner · basis, which is I without a preconditioner. */
    private final DenseMatrix weights;

    private DenseMatrix directions;
    private DenseMatrix images;

    /** Solves (I + AAᵀ/λ) · solution = rightHandSides, whose matrix has no eigenvalue below 1: the residual bounds the error. */
    private BlockCg(
            LinearOperator operator,
            double lambda,
            @Nullable HubPreconditioner preconditioner,
            DenseMatrix rightHandSides,
            Linalg linalg) {
        this.operator = operator;
        this.lambda = lambda;
        this.preconditioner = preconditioner;
        this.linalg = linalg;
        Arena arena = linalg.arena();
        int width = rightHandSides.columns();
        coordinates = arena.uninitialized(width, width);
        step = arena.uninitialized(width, width);
        small = arena.uninitialized(width, width);
        factor = arena.uninitialized(width, width);
        weights = arena.dense(width, width);
        weights.addToDiagonal(1);
        across = arena.uninitialized(operator.shape().columns(), width);
        images = arena.uninitialized(rightHandSides.rows(), width);
        basis = linalg.denseCopy(rightHandSides);
        linalg.orthonormalize(basis, coordinates);
        directions = arena.uninitialized(rightHandSides.rows(), width);
        solution = rightHandSides;
        solution.zero();
    }

    static Cost cost(MatrixShape shape, ScaledLambda lambda, int width, Backend backend) {
        double iterations = Math.min(16 * Math.sqrt(1 + 40 / lambda.overMean()), 4.0 * shape.shorterSide() / width + 2);
        double updates = (double) shape.rows() * width * (16.0 * width + 4 * backend.streamingFlops());
        return new Cost(
                DenseMatrix.bytes(3L * shape.rows() + shape.columns() + 6L * width, width),
                iterations * (2 * shape.productFlops(width, backend) + updates));
    }

    /** rightHandSides ← (AAᵀ + λI)⁻¹ · rightHandSides. */
    static void solve(
            LinearOperator operator,
            double lambda,
            @Nullable HubPreconditioner preconditioner,
            DenseMatrix rightHandSides,
            Run run) {
        BlockCg solver = new BlockCg(operator, lambda, preconditioner, rightHandSides, run.linalg());
        solver.converge(run);
        solver.free();
        run.linalg().add(1 / lambda, rightHandSides, 0, rightHandSides);
    }

    private void converge(Run run) {
        double tolerance = solution.rows() > LARGE_NETWORK ? LARGE_TOLERANCE : TOLERANCE;
        double[] sizes = {};
        double done = 0;
        precondition(directions);
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            run.stage("solving", done);
            iterate();
            if (Integer.bitCount(iteration) == 1) {
                sizes = columnNorms(solution); // They hardly change, and measuring them costs a pass.
            }
            double[] residuals = columnNorms(coordinates);
            double worst = 0;
            for (int k = 0; k < sizes.length; k++) {
                worst = Math.max(worst, residuals[k] == 0 ? 0 : residuals[k] / sizes[k]);
            }
            if (worst <= tolerance) {
                return;
            }
            done = Math.max(done, Math.log(worst) / Math.log(tolerance));
        }
        throw notConverged();
    }

    private void iterate() {
        operator.multiply(1, Form.TRANSPOSED, directions, 0, across);
        linalg.add(1, directions, 0, images);
        operator.multiply(1 / lambda, Form.PLAIN, across, 1, images);
        linalg.multiply(1, directions, Form.TRANSPOSED, images, Form.PLAIN, 0, small);
        step.copyFrom(weights);
        solveSmall(small, step);
        multiply(1, step, coordinates, 0, small);
        multiply(1, directions, small, 1, solution);
        multiply(-1, images, step, 1, basis);
        linalg.orthonormalize(basis, factor);
        multiply(1, factor, coordinates, 0, small);
        coordinates.copyFrom(small);
        turn();
    }

    /** Makes the next directions from the new residuals, conjugate to the last ones. */
    private void turn() {
        small.copyFrom(weights);
        precondition(images);
        linalg.multiply(1, factor, Form.TRANSPOSED, weights, Form.PLAIN, 0, step);
        solveSmall(small, step);
        multiply(1, directions, step, 1, images);
        DenseMatrix spent = directions;
        directions = images;
        images = spent;
    }

    /** target ← preconditioner · basis. It also brings the weights up to date. */
    private void precondition(DenseMatrix target) {
        if (preconditioner == null) {
            linalg.add(1, basis, 0, target);
        } else {
            preconditioner.apply(basis, target);
            linalg.multiply(1, basis, Form.TRANSPOSED, target, Form.PLAIN, 0, weights);
        }
    }

    /** b ← a⁻¹ · b, which destroys a. */
    private void solveSmall(DenseMatrix a, DenseMatrix b) {
        linalg.cholesky(a).orElseThrow(BlockCg::notConverged).solve(b);
    }

    private void multiply(double alpha, DenseMatrix a, DenseMatrix b, double beta, DenseMatrix target) {
        linalg.multiply(alpha, a, Form.PLAIN, b, Form.PLAIN, beta, target);
    }

    private double[] columnNorms(DenseMatrix matrix) {
        linalg.gramLower(matrix, Form.TRANSPOSED, small);
        double[] norms = new double[matrix.columns()];
        Arrays.setAll(norms, k -> Math.sqrt(small.get(k, k)));
        return norms;
    }

    private void free() {
        List.of(basis, across, coordinates, step, small, factor, weights, directions, images)
                .forEach(DenseMatrix::close);
    }

    static ProblemException notConverged() {
        return Code.NUMERICAL_FAILURE.because(
                "The rows of 'nodes' did not converge, because λ is very small for this network. Use a larger 'lambda', or leave out 'nodes'.");
    }
}
