package org.topola.method.report;

import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Profile;

/** Shrinks a factored matrix to a dense one with the same row distances and singular values. */
final class RowCoordinates {
    private RowCoordinates() {}

    /** Returns the rows in an orthonormal basis of their span, as a new matrix with at most rank columns. */
    static DenseMatrix of(FactoredMatrix matrix, Linalg linalg) {
        if (matrix.rank() == 0) {
            return linalg.arena().dense(matrix.rows(), 1);
        }
        if (matrix.rank() >= matrix.columns()) {
            return linalg.denseCopy(matrix);
        }
        try (DenseMatrix basis = linalg.denseCopy(matrix.right())) {
            linalg.orthonormalize(basis);
            try (DenseMatrix change = linalg.multiply(matrix.right(), Form.TRANSPOSED, basis, Form.PLAIN)) {
                return linalg.multiply(matrix.left(), change);
            }
        }
    }

    /** Returns the profile of the result of {@link #of}. */
    static Profile profile(Profile factored) {
        return Profile.dense(factored.rows(), Math.max(1, Math.min(factored.rank(), factored.columns())), false);
    }

    static Cost cost(Profile factored) {
        int rank = Math.max(1, factored.rank());
        double bytes = rank >= factored.columns()
                ? (double) profile(factored).bytes()
                : (double) DenseMatrix.bytes((long) factored.rows() + factored.columns() + rank, rank);
        return new Cost(bytes, bytes * rank);
    }
}
