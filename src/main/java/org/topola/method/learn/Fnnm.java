package org.topola.method.learn;

import java.util.Arrays;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.method.Run;

/**
 * Feature and nuclear norm minimisation, FNNM (Yang, Li and Wang 2022). It minimises ½‖known(M + XNYᵀ − A)‖² +
 * nuclear·‖M‖<sub>*</sub> + sparsity·‖N‖₁. This variant uses FISTA (Beck and Teboulle 2009) from M = N = 0.
 */
final class Fnnm implements AutoCloseable {
    /** With orthonormal X and Y, the gradient's Lipschitz constant is at most 2. */
    private static final double STEP = 0.5;

    private final KnownEntries known;
    private final FeatureSpace features;
    private final double sparsity;
    private final Linalg linalg;
    private final SingularValueThresholding thresholding;
    private final Iterate lowRank;
    private final Iterate weights;
    /** Holds XNYᵀ, and later in each step the residual. It has no rows when there are no features. */
    private final DenseMatrix residual;

    private double fistaT = 1;
    private double momentum;

    Fnnm(KnownEntries known, FeatureSpace features, double nuclear, double sparsity, Linalg linalg) {
        int rows = known.values().rows();
        int columns = known.values().columns();
        Arena arena = linalg.arena();
        this.known = known;
        this.features = features;
        this.sparsity = sparsity / known.unit();
        this.linalg = linalg;
        thresholding = new SingularValueThresholding(rows, columns, STEP * nuclear / known.unit(), linalg);
        lowRank = new Iterate(arena.dense(rows, columns), arena.dense(rows, columns));
        weights = new Iterate(features.newWeights(rows, columns), features.newWeights(rows, columns));
        residual = arena.uninitialized(features.present() ? rows : 0, columns);
    }

    /** Iterates until the change is within the tolerance. Only a step with exact thresholding counts as converged. */
    Termination minimize(int iterations, double tolerance, Run run) {
        double change = Double.POSITIVE_INFINITY;
        for (int done = 0; done < iterations; done++) {
            run.stage("completing", (double) done / iterations);
            change = step(change <= tolerance);
            if (change <= tolerance && thresholding.wasExact()) {
                return new Termination(done + 1, true, change, thresholding.rank());
            }
        }
        return new Termination(iterations, false, change, thresholding.rank());
    }

    /** Returns M + XNYᵀ on the input's scale, as a new matrix. It frees a buffer, so call it last. */
    DenseMatrix completion() {
        lowRank.other.close();
        DenseMatrix completion = linalg.denseCopy(lowRank.current);
        features.expand(weights.current, 1, completion);
        known.restore(completion);
        return completion;
    }

    @Override
    public void close() {
        thresholding.close();
        lowRank.close();
        weights.close();
        residual.close();
    }

    /** Takes one step, and returns the change in (M, N) relative to the larger of its norms before and after. */
    private double step(boolean exactly) {
        linalg.add(1 + momentum, weights.current, -momentum, weights.other);
        features.expand(weights.other, 0, residual);
        linalg.forEachRange(lowRank.current.rows(), lowRank.current.bytes() / 2.0, this::descend);
        features.addProjection(-STEP, residual, weights.other);
        weights.other.map(value -> Math.copySign(Math.max(0, Math.abs(value) - STEP * sparsity), value));
        thresholding.apply(lowRank.other, exactly);

        double nextT = (1 + Math.sqrt(1 + 4 * fistaT * fistaT)) / 2;
        momentum = (fistaT - 1) / nextT;
        fistaT = nextT;
        double before = lowRank.squaredSize + weights.squaredSize;
        double moved = lowRank.advance(linalg) + weights.advance(linalg);
        return moved == 0 ? 0 : Math.sqrt(moved / Math.max(before, lowRank.squaredSize + weights.squaredSize));
    }

    /** Extrapolates M and takes its gradient step, in one pass over these rows. */
    private void descend(int from, int to) {
        int columns = lowRank.current.columns();
        double[] current = new double[columns];
        double[] next = new double[columns];
        double[] observed = new double[columns];
        double[] featurePart = new double[columns];
        double[] errors = new double[columns];
        for (int row = from; row < to; row++) {
            lowRank.current.getRow(row, current);
            lowRank.other.getRow(row, next);
            known.values().getRow(row, observed);
            if (features.present()) {
                residual.getRow(row, featurePart);
            }
            for (int column = 0; column < columns; column++) {
                double extrapolated = current[column] + momentum * (current[column] - next[column]);
                errors[column] =
                        Double.isNaN(observed[column]) ? 0 : extrapolated + featurePart[column] - observed[column];
                next[column] = extrapolated - STEP * errors[column];
            }
            lowRank.other.setRow(row, next);
            if (features.present()) {
                residual.setRow(row, errors);
            }
        }
    }

    /** How the iteration ended, with the last relative change and the rank of M. */
    record Termination(int iterations, boolean converged, double change, int rank) {}

    /** A variable and a second buffer, which holds the previous value until a step turns it into the next. */
    private static final class Iterate {
        DenseMatrix current;
        DenseMatrix other;
        double squaredSize;

        Iterate(DenseMatrix current, DenseMatrix other) {
            this.current = current;
            this.other = other;
        }

        /** Makes the next value current, and returns the squared distance moved. */
        double advance(Linalg linalg) {
            DenseMatrix previous = current;
            current = other;
            other = previous;
            double[] moved = new double[current.rows()];
            double[] sizes = new double[current.rows()];
            linalg.forEachRange(current.rows(), current.bytes() / 4.0, (from, to) -> {
                double[] now = new double[current.columns()];
                double[] change = new double[current.columns()];
                for (int row = from; row < to; row++) {
                    current.getRow(row, now);
                    previous.getRow(row, change);
                    for (int column = 0; column < change.length; column++) {
                        change[column] -= now[column];
                    }
                    moved[row] = FactoredMatrix.dot(change, 0, change, 0, change.length);
                    sizes[row] = FactoredMatrix.dot(now, 0, now, 0, now.length);
                }
            });
            squaredSize = Arrays.stream(sizes).sum();
            return Arrays.stream(moved).sum();
        }

        void close() {
            current.close();
            other.close();
        }
    }
}
