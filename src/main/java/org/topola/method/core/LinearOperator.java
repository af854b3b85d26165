package org.topola.method.core;

import org.topola.linalg.Backend;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;

/** The products with a matrix A that the methods need, on dense or sparse kernels, whichever is quicker. */
sealed interface LinearOperator extends AutoCloseable permits DenseOperator, SparseOperator {
    static LinearOperator open(Matrix matrix, MatrixShape shape, Linalg linalg) {
        return shape.sparse() ? new SparseOperator(matrix, shape, linalg) : new DenseOperator(matrix, shape, linalg);
    }

    /** The memory of the copies that {@link #open} makes: A in its other storage, and the transpose of a sparse A. */
    static double bytes(MatrixShape shape) {
        if (!shape.sparse()) {
            return shape.storedSparse() ? shape.denseBytes() : 0;
        }
        return shape.sparseBytes() * ((shape.storedSparse() ? 0 : 1) + (shape.exactlySymmetric() ? 0 : 1));
    }

    /** The work of forming the Gram matrix of the side that has {@code size} nodes. */
    static double gramFlops(MatrixShape shape, double size, Backend backend) {
        double degree = shape.nonzeros() * size / shape.entries();
        return shape.sparse()
                ? backend.streamingFlops() * (size * size + degree * shape.nonzeros())
                : size * shape.entries();
    }

    Matrix matrix();

    MatrixShape shape();

    /** target ← alpha · A · b + beta · target, or with Aᵀ. */
    void multiply(double alpha, Form form, DenseMatrix b, double beta, DenseMatrix target);

    /** target ← b · A, or b · Aᵀ. */
    void multiplyRight(DenseMatrix b, Form form, DenseMatrix target);

    /** target ← (the given rows of A) · b. */
    void multiplyRows(int[] rows, DenseMatrix b, DenseMatrix target);

    /** The lower triangle of AAᵀ, or of AᵀA. */
    void gramLower(Form form, DenseMatrix target);

    /** s · A, or A · s where A is tall, for a symmetric s on A's shorter side. It keeps A's symmetry, and closes s. */
    DenseMatrix times(DenseMatrix s);

    /** A row-normalised copy of A or Aᵀ. */
    Matrix normalized(Form form);

    /** The sum of the magnitudes in each row of A, or of Aᵀ. */
    double[] absoluteSums(Form form);

    @Override
    void close();

    /** A or Aᵀ, whichever has fewer rows and so the smaller Gram matrix. */
    default Form shorterSide() {
        return shape().tall() ? Form.TRANSPOSED : Form.PLAIN;
    }

    /** A · b or Aᵀ · b, as a new matrix. */
    default DenseMatrix multiply(Form form, DenseMatrix b, Arena arena) {
        DenseMatrix product = arena.uninitialized(form == Form.PLAIN ? shape().rows() : shape().columns(), b.columns());
        multiply(1, form, b, 0, product);
        return product;
    }

    /** The whole Gram matrix on the shorter side, as a new matrix. */
    default DenseMatrix gram(Linalg linalg) {
        DenseMatrix gram = linalg.arena().uninitialized(shape().shorterSide(), shape().shorterSide());
        gramLower(shorterSide(), gram);
        linalg.mirrorLower(gram);
        return gram;
    }
}
