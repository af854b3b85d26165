package org.topola.method.core;

import java.util.Arrays;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.linalg.Svd;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Run;

/** NR and the TopoLa distance by mapping the singular values. It is slow, but accurate for any λ. */
final class SvdSolver {
    private SvdSolver() {}

    /** Singular values up to this are rounding errors, and count as zero. */
    static double noiseLevel(double largest, MatrixShape shape) {
        return Math.max(shape.rows(), shape.columns()) * Math.ulp(largest);
    }

    static Cost cost(MatrixShape shape, BaseMatrix base, Backend backend) {
        double resultEntries = (double) shape.rows() * base.columns(shape);
        double vectors = DenseMatrix.bytes((long) shape.rows() + shape.columns(), shape.shorterSide());
        return backend.svdCost(shape.rows(), shape.columns())
                .holding(shape.denseBytes())
                .then(new Cost(vectors + resultEntries * Double.BYTES, 2 * resultEntries * shape.shorterSide()))
                .holding((double) Components.bytes(shape.rows(), shape.columns()));
    }

    static DenseMatrix compute(LinearOperator operator, BaseMatrix base, double lambda, Run run) {
        Linalg linalg = run.linalg();
        run.stage("singular values", 0);
        DenseMatrix result;
        try (Svd svd = decompose(operator.matrix(), linalg)) {
            run.stage("multiplying", 0.9);
            double noise = noiseLevel(svd.values()[0], operator.shape());
            double[] weights = Arrays.stream(svd.values())
                    .map(value -> value <= noise ? 0 : weight(base, value, lambda))
                    .toArray();
            linalg.updateRows(svd.u(), (row, values) -> Arrays.setAll(values, k -> values[k] * weights[k]));
            if (base == BaseMatrix.DISTANCE) {
                result = linalg.gram(svd.u(), Form.PLAIN);
            } else if (operator.shape().symmetric()) {
                result = linalg.multiplySymmetric(svd.u(), Form.PLAIN, svd.vt(), Form.PLAIN);
            } else {
                result = linalg.multiply(svd.u(), svd.vt());
            }
        }
        ComponentSolver.clearBetween(operator.matrix(), base, row -> row, result, linalg);
        return result;
    }

    private static double weight(BaseMatrix base, double value, double lambda) {
        double kept = value * value / (value * value + lambda);
        return base == BaseMatrix.DISTANCE ? Math.sqrt(kept) : value * kept;
    }

    private static Svd decompose(Matrix matrix, Linalg linalg) {
        try (DenseMatrix copy = linalg.denseCopy(matrix)) {
            return linalg.svd(copy);
        }
    }
}
