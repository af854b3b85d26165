package org.topola.method.report;

import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;

/** Products with a matrix of any storage. */
final class Products {
    private Products() {}

    /** A · x. */
    static double[] times(Matrix a, double[] x) {
        if (a instanceof FactoredMatrix factored) {
            return times(factored.left(), transposeTimes(factored.right(), x));
        }
        double[] product = new double[a.rows()];
        a.forEachRow(row -> {
            double sum = 0;
            for (int entry = 0; entry < row.size(); entry++) {
                sum += row.value(entry) * x[row.column(entry)];
            }
            product[row.index()] = sum;
        });
        return product;
    }

    /** Aᵀ · x. */
    static double[] transposeTimes(Matrix a, double[] x) {
        if (a instanceof FactoredMatrix factored) {
            return times(factored.right(), transposeTimes(factored.left(), x));
        }
        double[] product = new double[a.columns()];
        a.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                product[row.column(entry)] += row.value(entry) * x[row.index()];
            }
        });
        return product;
    }

    /**
     * The rows of a factored matrix in an orthonormal basis of their span, as a new matrix. It has their distances and
     * singular values, in no more columns than the rank.
     */
    static DenseMatrix coordinates(FactoredMatrix matrix, Linalg linalg) {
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

    /** Of the result of {@link #coordinates}. */
    static Profile coordinatesProfile(Profile factored) {
        return Profile.dense(factored.rows(), Math.max(1, Math.min(factored.rank(), factored.columns())), false);
    }

    static Cost coordinatesCost(Profile factored) {
        int rank = Math.max(1, factored.rank());
        double bytes = rank >= factored.columns()
                ? (double) coordinatesProfile(factored).bytes()
                : (double) DenseMatrix.bytes((long) factored.rows() + factored.columns() + rank, rank);
        return new Cost(bytes, bytes * rank);
    }
}
