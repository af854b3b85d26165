package org.topola.linalg;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;

/** Kernels in pure Java. Each copies its tile to the heap, where EJML works. */
final class Ejml extends Backend {
    private final @Nullable String fallbackReason;

    Ejml(@Nullable String fallbackReason) {
        this.fallbackReason = fallbackReason;
    }

    @Override
    public String name() {
        return "ejml";
    }

    @Override
    public Optional<String> fallbackReason() {
        return Optional.ofNullable(fallbackReason);
    }

    @Override
    public double streamingFlops() {
        return 4;
    }

    @Override
    int tile() {
        return 192;
    }

    @Override
    void multiply(double alpha, Operand a, Operand b, double beta, DenseMatrix c) {
        DMatrixRMaj product = new DMatrixRMaj(c.rows(), c.columns());
        MatrixMatrixMult_DDRM.multTransB(toHeap(a), toHeap(b.transpose()), product);
        if (beta == 0) {
            CommonOps_DDRM.scale(alpha, product);
        } else {
            CommonOps_DDRM.add(alpha, product, beta, c.toHeap(), product);
        }
        store(product, Operand.of(c));
    }

    @Override
    void gram(double alpha, Operand a, double beta, DenseMatrix c) {
        multiply(alpha, a, a.transpose(), beta, c);
    }

    @Override
    boolean cholesky(DenseMatrix a) {
        DMatrixRMaj factor = a.toHeap();
        CommonOps_DDRM.symmLowerToFull(factor);
        boolean definite = new CholeskyDecompositionInner_DDRM(true).decompose(factor);
        store(factor, Operand.of(a));
        return definite;
    }

    @Override
    void solve(Triangle t, Operand b) {
        int size = t.size();
        double[] factor = toHeap(t.operand()).data;
        DMatrixRMaj rhs = toHeap(b.transpose());
        for (int offset = 0; offset < rhs.getNumElements(); offset += size) {
            for (int step = 0; step < size; step++) {
                int row = t.lower() ? step : size - 1 - step;
                int firstSolved = t.lower() ? 0 : row + 1;
                double value = rhs.data[offset + row];
                for (int k = firstSolved; k < firstSolved + step; k++) {
                    value -= factor[row * size + k] * rhs.data[offset + k];
                }
                rhs.data[offset + row] = t.unit() ? value : value / factor[row * size + row];
            }
        }
        store(rhs, b.transpose());
    }

    @Override
    void multiplyVector(double alpha, Operand a, DenseMatrix x, double beta, DenseMatrix y) {
        double[] factor = x.toHeap().data;
        double[] sums = new double[y.columns()];
        double[] values = new double[a.stored().columns()];
        for (int row = 0; row < a.stored().rows(); row++) {
            a.stored().getRow(row, values);
            if (a.transposed()) {
                addScaled(factor[row], values, values.length, sums);
            } else {
                sums[row] = FactoredMatrix.dot(values, 0, factor, 0, values.length);
            }
        }
        for (int k = 0; k < sums.length; k++) {
            y.set(0, k, alpha * sums[k] + (beta == 0 ? 0 : beta * y.get(0, k)));
        }
    }

    @Override
    void addSymmetricVector(DenseMatrix a, DenseMatrix x, DenseMatrix y) {
        double[] factor = x.toHeap().data;
        double[] sums = y.toHeap().data;
        double[] values = new double[a.rows()];
        for (int row = 0; row < a.rows(); row++) {
            a.getRow(row, 0, values, 0, row + 1);
            sums[row] += FactoredMatrix.dot(values, 0, factor, 0, row + 1);
            addScaled(factor[row], values, row, sums);
        }
        y.setRow(0, sums);
    }

    @Override
    BandSolver bandSolver() {
        return new EjmlBandSolver();
    }

    private static void addScaled(double weight, double[] values, int count, double[] sums) {
        for (int k = 0; k < count; k++) {
            sums[k] += weight * values[k];
        }
    }

    private static DMatrixRMaj toHeap(Operand operand) {
        DMatrixRMaj copy = operand.stored().toHeap();
        return operand.transposed() ? CommonOps_DDRM.transpose(copy, null) : copy;
    }

    private static void store(DMatrixRMaj values, Operand target) {
        DMatrixRMaj stored = target.transposed() ? CommonOps_DDRM.transpose(values, null) : values;
        for (int row = 0; row < stored.numRows; row++) {
            target.stored().setRow(row, 0, stored.data, row * stored.numCols, stored.numCols);
        }
    }
}
