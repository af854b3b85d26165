package org.topola.method.core;

import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.internal.rows.DenseBlockScorers;

/** A {@link LinearOperator} on the dense kernels. */
final class DenseOperator implements LinearOperator {
    private final DenseMatrix matrix;
    private final MatrixShape shape;
    private final Linalg linalg;

    DenseOperator(Matrix source, MatrixShape shape, Linalg linalg) {
        this.matrix = source instanceof DenseMatrix dense ? dense : linalg.denseCopy(source);
        this.shape = shape;
        this.linalg = linalg;
    }

    @Override
    public DenseMatrix matrix() {
        return matrix;
    }

    @Override
    public MatrixShape shape() {
        return shape;
    }

    @Override
    public void multiply(double alpha, Form form, DenseMatrix b, double beta, DenseMatrix target) {
        linalg.multiply(alpha, matrix, shape.exactlySymmetric() ? Form.PLAIN : form, b, Form.PLAIN, beta, target);
    }

    @Override
    public void multiplyRight(DenseMatrix b, Form form, DenseMatrix target) {
        linalg.multiply(1, b, Form.PLAIN, matrix, form, 0, target);
    }

    @Override
    public void multiplyRows(int[] rows, DenseMatrix b, DenseMatrix target) {
        try (DenseMatrix chosen = DenseBlockScorers.gather(matrix, rows, linalg.arena())) {
            linalg.multiply(1, chosen, Form.PLAIN, b, Form.PLAIN, 0, target);
        }
    }

    @Override
    public void gramLower(Form form, DenseMatrix target) {
        linalg.gramLower(matrix, form, target);
    }

    @Override
    public DenseMatrix times(DenseMatrix s) {
        try (s) {
            if (shape.symmetric()) {
                return linalg.multiplySymmetric(s, Form.PLAIN, matrix, Form.PLAIN);
            }
            return shape.tall() ? linalg.multiply(matrix, s) : linalg.multiply(s, matrix);
        }
    }

    @Override
    public DenseMatrix normalized(Form form) {
        DenseMatrix copy = form == Form.PLAIN ? linalg.denseCopy(matrix) : linalg.transpose(matrix);
        linalg.normalizeRows(copy);
        return copy;
    }

    @Override
    public double[] absoluteSums(Form form) {
        if (form == Form.PLAIN) {
            return linalg.absoluteRowSums(matrix);
        }
        double[] sums = new double[matrix.columns()];
        matrix.forEachRow(row -> {
            for (int column = 0; column < sums.length; column++) {
                sums[column] += Math.abs(row.value(column));
            }
        });
        return sums;
    }

    @Override
    public void close() {
        if (shape.storedSparse()) {
            matrix.close();
        }
    }
}
