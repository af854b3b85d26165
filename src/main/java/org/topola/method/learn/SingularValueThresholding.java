package org.topola.method.learn;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;

/**
 * Singular value thresholding, σ ← max(σ − threshold, 0), for a matrix that changes little between calls. The exact
 * form takes the eigenvectors of the Gram matrix on the shorter side. When few values exceed the threshold, one power
 * step from the last call's vectors replaces that (Yao and Kwok 2015), and leads to the same minimum.
 */
final class SingularValueThresholding implements AutoCloseable {
    /** Up to this length of the shorter side, the exact form is fast enough. */
    private static final int ALWAYS_EXACT = 256;
    /** Extra vectors in a power step, so that a rising value is seen before it crosses the threshold. */
    private static final int OVERSAMPLING = 24;
    /** A power step saves time only if the shorter side is at least this many times the number of vectors. */
    private static final int MIN_SIDE_PER_VECTOR = 3;

    private static final int BAND = 1024;
    private static final double TYPICAL_RANK = 100;

    private final double threshold;
    private final Linalg linalg;
    private final boolean wide;
    /** The form that shows the matrix with its shorter side as rows. */
    private final Form wideForm;

    /** The squared singular values and shorter-side vectors of the last matrix. */
    private @Nullable Eigen last;

    private int rank;
    private boolean exact = true;

    SingularValueThresholding(int rows, int columns, double threshold, Linalg linalg) {
        this.threshold = threshold;
        this.linalg = linalg;
        wide = rows <= columns;
        wideForm = wide ? Form.PLAIN : Form.TRANSPOSED;
    }

    static Cost cost(int rows, int columns, int calls, Backend backend) {
        int side = Math.min(rows, columns);
        int length = Math.max(rows, columns);
        double gram = (double) DenseMatrix.bytes(side, side);
        Cost exact = backend.eigenCost(side, side)
                .then(new Cost((double) DenseMatrix.bytes(side, Math.min(BAND, length)), 4.0 * side * side * length))
                .holding(gram);
        if (side <= ALWAYS_EXACT) {
            return exact.times(calls);
        }
        int maxWidth = side / MIN_SIDE_PER_VECTOR;
        double basisAndVectors = 2.0 * DenseMatrix.bytes(maxWidth, side);
        double projectionAndGram = (double) DenseMatrix.bytes(maxWidth, (long) length + maxWidth);
        double bytes = basisAndVectors
                + projectionAndGram
                + Math.max(gram, backend.eigenCost(maxWidth, maxWidth).bytes());
        return exact.times(3).then(new Cost(bytes, 12 * TYPICAL_RANK * rows * columns).times(calls));
    }

    /** Returns how many singular values exceeded the threshold in the last call. */
    int rank() {
        return rank;
    }

    boolean wasExact() {
        return exact;
    }

    /** Thresholds the matrix in place. With {@code exactly}, it never uses a power step. */
    void apply(DenseMatrix matrix, boolean exactly) {
        int side = Math.min(matrix.rows(), matrix.columns());
        Eigen previous = last;
        Eigen eigen =
                previous == null || exactly || side <= ALWAYS_EXACT || rank + OVERSAMPLING > side / MIN_SIDE_PER_VECTOR
                        ? null
                        : powerStep(matrix, previous);
        exact = eigen == null;
        if (eigen == null) {
            close();
            try (DenseMatrix gram = linalg.gram(matrix, wideForm)) {
                eigen = linalg.eigen(gram, side);
            }
        }
        last = eigen;
        rank = countAboveThreshold(eigen);
        if (rank == 0) {
            matrix.zero();
        } else if (threshold > 0) {
            project(matrix, eigen);
        }
    }

    @Override
    public void close() {
        if (last != null) {
            last.close();
        }
    }

    /** Returns approximate eigenpairs, or null when so many exceed the threshold that some may be missing. */
    private @Nullable Eigen powerStep(DenseMatrix matrix, Eigen previous) {
        int width = rank + OVERSAMPLING;
        try (DenseMatrix basis = startingBasis(previous, width);
                DenseMatrix projected = linalg.multiply(basis, Form.TRANSPOSED, matrix, wideForm)) {
            linalg.multiply(1, matrix, wideForm, projected, Form.TRANSPOSED, 0, basis);
            linalg.orthonormalize(basis);
            linalg.multiply(1, basis, Form.TRANSPOSED, matrix, wideForm, 0, projected);
            try (DenseMatrix gram = linalg.gram(projected, Form.PLAIN);
                    Eigen small = linalg.eigen(gram, width)) {
                return countAboveThreshold(small) > width - OVERSAMPLING / 4
                        ? null
                        : new Eigen(
                                small.values(), linalg.multiply(small.vectors(), Form.PLAIN, basis, Form.TRANSPOSED));
            }
        }
    }

    /** Returns the previous vectors as columns, with random ones added if the rank has grown. Closes the old ones. */
    private DenseMatrix startingBasis(Eigen previous, int width) {
        try (DenseMatrix vectors = previous.vectors()) {
            int side = vectors.columns();
            int known = Math.min(width, vectors.rows());
            DenseMatrix basis = linalg.arena().uninitialized(side, width);
            basis.block(0, side, 0, known).copyTransposed(vectors.rowBlock(0, known));
            SplittableRandom random = new SplittableRandom(width);
            basis.block(0, side, known, width - known).map(unset -> random.nextDouble() - 0.5);
            return basis;
        }
    }

    private int countAboveThreshold(Eigen eigen) {
        return (int) Arrays.stream(eigen.values())
                .filter(square -> square > threshold * threshold)
                .count();
    }

    /** G ← U · diag(1 − threshold/σ) · UᵀG, where G is the matrix in its wide form. It works in bands of columns. */
    private void project(DenseMatrix matrix, Eigen eigen) {
        DenseMatrix vectors = eigen.vectors().rowBlock(0, rank);
        int length = Math.max(matrix.rows(), matrix.columns());
        for (int start = 0; start < length; start += BAND) {
            int count = Math.min(BAND, length - start);
            DenseMatrix band = wide ? matrix.block(0, matrix.rows(), start, count) : matrix.rowBlock(start, count);
            try (DenseMatrix weights = linalg.multiply(vectors, Form.PLAIN, band, wideForm)) {
                linalg.updateRows(weights, (k, values) -> {
                    double kept = 1 - threshold / Math.sqrt(eigen.values()[k]);
                    Arrays.setAll(values, i -> kept * values[i]);
                });
                linalg.multiply(
                        1, wide ? vectors : weights, Form.TRANSPOSED, wide ? weights : vectors, Form.PLAIN, 0, band);
            }
        }
    }
}
