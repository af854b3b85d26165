package org.topola.method.core;

import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/** A {@link LinearOperator} on the sparse kernels. They read by rows, so it keeps the transpose too. */
final class SparseOperator implements LinearOperator {
    private final SparseMatrix matrix;
    private final SparseMatrix transpose;
    private final MatrixShape shape;
    private final Linalg linalg;

    SparseOperator(Matrix source, MatrixShape shape, Linalg linalg) {
        this.matrix = source instanceof SparseMatrix sparse ? sparse : source.sparseCopy(linalg.arena());
        this.transpose = shape.exactlySymmetric() ? matrix : matrix.transpose(linalg.arena());
        this.shape = shape;
        this.linalg = linalg;
    }

    @Override
    public SparseMatrix matrix() {
        return matrix;
    }

    @Override
    public MatrixShape shape() {
        return shape;
    }

    @Override
    public void multiply(double alpha, Form form, DenseMatrix b, double beta, DenseMatrix target) {
        linalg.multiply(alpha, in(form), b, beta, target);
    }

    @Override
    public void multiplyRight(DenseMatrix b, Form form, DenseMatrix target) {
        linalg.multiplyByTranspose(1, b, form == Form.PLAIN ? transpose : matrix, target);
    }

    @Override
    public void multiplyRows(int[] rows, DenseMatrix b, DenseMatrix target) {
        for (int k = 0; k < rows.length; k++) {
            matrix.multiplyRows(rows[k], 1, b, 0, target.rowBlock(k, 1));
        }
    }

    @Override
    public void gramLower(Form form, DenseMatrix target) {
        linalg.multiplyLower(in(form), form == Form.PLAIN ? transpose : matrix, target);
    }

    @Override
    public DenseMatrix times(DenseMatrix s) {
        if (shape.square()) {
            timesInPlace(1, s, shape.symmetric());
            return s;
        }
        try (s) {
            if (shape.tall()) {
                return linalg.multiply(matrix, s);
            }
            DenseMatrix product = linalg.arena().uninitialized(shape.rows(), shape.columns());
            multiplyRight(s, Form.PLAIN, product);
            return product;
        }
    }

    /** square ← alpha · square · A, for a square A. */
    void timesInPlace(double alpha, DenseMatrix square, boolean symmetricProduct) {
        if (symmetricProduct) {
            linalg.multiplySymmetric(alpha, square, transpose, square);
        } else {
            linalg.multiplyByTranspose(alpha, square, transpose, square);
        }
    }

    @Override
    public SparseMatrix normalized(Form form) {
        SparseMatrix copy = in(form).sparseCopy(linalg.arena());
        linalg.normalizeRows(copy);
        return copy;
    }

    @Override
    public double[] absoluteSums(Form form) {
        return linalg.absoluteRowSums(in(form));
    }

    @Override
    public void close() {
        if (!shape.storedSparse()) {
            matrix.close();
        }
        if (!shape.exactlySymmetric()) {
            transpose.close();
        }
    }

    /** A or Aᵀ. */
    SparseMatrix in(Form form) {
        return form == Form.PLAIN ? matrix : transpose;
    }
}
