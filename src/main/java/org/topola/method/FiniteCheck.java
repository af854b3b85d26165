package org.topola.method;

import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.problem.Code;

/** Fails a job whose result holds NaN or infinity. */
final class FiniteCheck {
    private FiniteCheck() {}

    static void require(Matrix result, String method, Linalg linalg) {
        if (result instanceof FactoredMatrix factored) {
            require(factored.left(), method, linalg);
            require(factored.right(), method, linalg);
        } else if (result instanceof SparseMatrix sparse) {
            require(sparse.values(), sparse.entries(), method);
        } else if (result instanceof DenseMatrix dense) {
            linalg.forEachRange(dense.rows(), (from, to) -> {
                double[] values = new double[dense.columns()];
                for (int row = from; row < to; row++) {
                    dense.getRow(row, values);
                    require(values, values.length, method);
                }
            });
        }
    }

    private static void require(double[] values, int count, String method) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                throw Code.NUMERICAL_FAILURE.because(
                        "'" + method + "' left the range of a double. Scale the weights closer to 1 and try again.");
            }
        }
    }
}
