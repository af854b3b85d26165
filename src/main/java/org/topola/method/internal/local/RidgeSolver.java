package org.topola.method.internal.local;

import org.topola.matrix.FactoredMatrix;
import org.topola.problem.Code;

/**
 * Solves (B_S·B_Sᵀ + λI)·x = g by conjugate gradients with a diagonal preconditioner, without forming the matrix. A column
 * that only one row has adds only to the diagonal, so the iterations visit just the shared columns.
 */
final class RidgeSolver {
    /** Far more than exact arithmetic would need, which is one iteration for each row. */
    private static final int MAX_ITERATIONS_PER_ROW = 200;

    private final double lambda;
    private final double tolerance;

    /** λ plus the squares of each row's private entries. */
    private double[] shift = {};

    private double[] inverseDiagonal = {};
    private double[] solution = {};
    private double[] residual = {};
    private double[] direction = {};
    private double[] image = {};

    RidgeSolver(double lambda, double tolerance) {
        this.lambda = lambda;
        this.tolerance = tolerance;
    }

    double[] solution() {
        return solution;
    }

    /** Overwrites the values of the rows' shared columns. */
    void solve(RowSubset rows, double[] rightHandSide) {
        reserve(rows.count());
        double norm = 0;
        for (int k = 0; k < rows.count(); k++) {
            int start = rows.starts()[k];
            int shared = rows.starts()[k + 1] - start;
            double sharedSquares = FactoredMatrix.dot(rows.values(), start, rows.values(), start, shared);
            shift[k] = lambda + (shared == rows.length(k) ? 0 : Math.max(0, rows.squaredNorm(k) - sharedSquares));
            inverseDiagonal[k] = 1 / (lambda + rows.squaredNorm(k));
            solution[k] = 0;
            residual[k] = rightHandSide[k];
            direction[k] = inverseDiagonal[k] * residual[k];
            norm += direction[k] * residual[k];
        }
        double small = Math.max(tolerance * tolerance * norm, Double.MIN_NORMAL);
        for (long iteration = 0; norm > small; iteration++) {
            if (iteration == (long) MAX_ITERATIONS_PER_ROW * rows.count()) {
                throw Code.NUMERICAL_FAILURE.because(
                        "A row's regression did not converge, because λ is very small for this network. Use a larger 'lambda'.");
            }
            norm = step(rows, norm);
        }
    }

    /** One iteration. Takes and returns the squared norm of the preconditioned residual. */
    private double step(RowSubset rows, double norm) {
        int count = rows.count();
        rows.combine(direction);
        double curvature = 0;
        for (int k = 0; k < count; k++) {
            image[k] = shift[k] * direction[k] + rows.dotShared(k);
            curvature += image[k] * direction[k];
        }
        double length = norm / curvature;
        double next = 0;
        for (int k = 0; k < count; k++) {
            solution[k] += length * direction[k];
            residual[k] -= length * image[k];
            next += residual[k] * residual[k] * inverseDiagonal[k];
        }
        double kept = next / norm;
        for (int k = 0; k < count; k++) {
            direction[k] = inverseDiagonal[k] * residual[k] + kept * direction[k];
        }
        return next;
    }

    private void reserve(int count) {
        if (solution.length < count) {
            shift = new double[count];
            inverseDiagonal = new double[count];
            solution = new double[count];
            residual = new double[count];
            direction = new double[count];
            image = new double[count];
        }
    }
}
