package org.topola.matrix;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.MatrixType;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.ops.MatrixIO;

/** Adapts an off-heap matrix to EJML. The copies that EJML asks for are on the heap, because it passes no arena. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // EJML's own signatures
abstract class OffHeapDMatrix implements DMatrix {
    private static final long serialVersionUID = 1L;

    abstract int rows();

    abstract int columns();

    @Override
    public int getNumRows() {
        return rows();
    }

    @Override
    public int getNumCols() {
        return columns();
    }

    @Override
    public int getNumElements() {
        return Math.multiplyExact(rows(), columns());
    }

    @Override
    public double unsafe_get(int row, int column) {
        return get(row, column);
    }

    @Override
    public void unsafe_set(int row, int column, double value) {
        set(row, column, value);
    }

    @Override
    public <T extends org.ejml.data.Matrix> T copy() {
        return (T) new DMatrixRMaj(this);
    }

    @Override
    public <T extends org.ejml.data.Matrix> T createLike() {
        return (T) new DMatrixRMaj(rows(), columns());
    }

    @Override
    public <T extends org.ejml.data.Matrix> T create(int rows, int columns) {
        return (T) new DMatrixRMaj(rows, columns);
    }

    @Override
    public void setTo(org.ejml.data.Matrix original) {
        DConvertMatrixStruct.convert((DMatrix) original, this);
    }

    @Override
    public void print() {
        print(MatrixIO.DEFAULT_FLOAT_FORMAT);
    }

    @Override
    public void print(String format) {
        MatrixIO.print(System.out, this, format);
    }

    @Override
    public MatrixType getType() {
        return MatrixType.UNSPECIFIED;
    }
}
