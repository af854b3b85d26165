package org.topola.method.learn;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;

/** Orthonormal bases X and Y of the row and column features. One that is absent is the identity. */
record FeatureSpace(
        @Nullable DenseMatrix rowBasis, @Nullable DenseMatrix columnBasis, Linalg linalg) implements AutoCloseable {
    /** A feature with less than this share of its length outside the span of those before it adds nothing. */
    private static final double DEPENDENT = 1e-10;

    /**
     * Gram–Schmidt on the columns, in order. The penalty on N depends on the basis, and this one is unique, whereas
     * singular vectors are arbitrary where values repeat, as they do for categories. Closes the features.
     */
    static DenseMatrix basis(DenseMatrix features, Linalg linalg) {
        DenseMatrix vectors;
        try (features) {
            vectors = linalg.transpose(features);
        }
        try (vectors) {
            int rank = 0;
            for (int feature = 0; feature < vectors.rows() && rank < vectors.columns(); feature++) {
                DenseMatrix vector = vectors.rowBlock(feature, 1);
                if (orthonormalize(vector, vectors.rowBlock(0, rank), linalg)) {
                    vectors.rowBlock(rank++, 1).copyFrom(vector);
                }
            }
            return rank == 0 ? linalg.arena().dense(vectors.columns(), 1) : linalg.transpose(vectors.rowBlock(0, rank));
        }
    }

    /** Returns false if the vector depends on the earlier ones. A second pass removes the first's rounding error. */
    private static boolean orthonormalize(DenseMatrix vector, DenseMatrix earlier, Linalg linalg) {
        if (normalize(vector, linalg) == 0) {
            return false;
        }
        for (int pass = 0; pass < 2 && earlier.rows() > 0; pass++) {
            try (DenseMatrix projections = linalg.multiply(vector, Form.PLAIN, earlier, Form.TRANSPOSED)) {
                linalg.multiply(-1, projections, Form.PLAIN, earlier, Form.PLAIN, 1, vector);
            }
        }
        return normalize(vector, linalg) > DEPENDENT;
    }

    private static double normalize(DenseMatrix vector, Linalg linalg) {
        double length = linalg.frobeniusNorm(vector);
        vector.map(value -> length == 0 ? 0 : value / length);
        return length;
    }

    boolean present() {
        return rowBasis != null || columnBasis != null;
    }

    /** Returns zeros in the shape of N for an input of this shape, or an empty matrix when there are no features. */
    DenseMatrix newWeights(int rows, int columns) {
        int height = rowBasis == null ? rows : rowBasis.columns();
        int width = columnBasis == null ? columns : columnBasis.columns();
        return present() ? linalg.arena().dense(height, width) : linalg.arena().dense(0, 0);
    }

    /** target ← X · weights · Yᵀ + beta · target. */
    void expand(DenseMatrix weights, double beta, DenseMatrix target) {
        multiplyBothSides(1, Form.PLAIN, weights, Form.TRANSPOSED, beta, target);
    }

    /** weights ← weights + alpha · Xᵀ · matrix · Y. */
    void addProjection(double alpha, DenseMatrix matrix, DenseMatrix weights) {
        multiplyBothSides(alpha, Form.TRANSPOSED, matrix, Form.PLAIN, 1, weights);
    }

    private void multiplyBothSides(
            double alpha, Form left, DenseMatrix middle, Form right, double beta, DenseMatrix target) {
        if (rowBasis != null && columnBasis != null) {
            try (DenseMatrix half = linalg.multiply(rowBasis, left, middle, Form.PLAIN)) {
                linalg.multiply(alpha, half, Form.PLAIN, columnBasis, right, beta, target);
            }
        } else if (rowBasis != null) {
            linalg.multiply(alpha, rowBasis, left, middle, Form.PLAIN, beta, target);
        } else if (columnBasis != null) {
            linalg.multiply(alpha, middle, Form.PLAIN, columnBasis, right, beta, target);
        }
    }

    @Override
    public void close() {
        Stream.of(rowBasis, columnBasis).filter(Objects::nonNull).forEach(DenseMatrix::close);
    }
}
