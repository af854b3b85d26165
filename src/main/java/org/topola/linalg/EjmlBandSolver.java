package org.topola.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;

/** Decomposes band matrices with EJML's implicit QR iteration, which can be cancelled after any sweep. */
final class EjmlBandSolver implements BandSolver {
    private static final int MAX_SWEEPS = 10_000;

    @Override
    public Cost eigenCost(double size, double count) {
        return new Cost(Double.BYTES * size * count, 5.0 * CorePool.COUNT * size * size * size)
                .holdingOnHeap(Double.BYTES * size * size);
    }

    @Override
    public Cost svdCost(double size) {
        double vectors = 2 * Double.BYTES * size * size;
        return new Cost(vectors, 10.0 * CorePool.COUNT * size * size * size).holdingOnHeap(vectors);
    }

    @Override
    public Cost valuesCost(double size) {
        return new Cost(0, 100.0 * CorePool.COUNT * size * size);
    }

    @Override
    public Eigen eigen(BandMatrix band, int count, TaskRunner runner, Arena arena) {
        int size = band.size();
        try (Lease copy = arena.heap(DenseMatrix.bytes(size, size))) {
            DMatrixRMaj all = CommonOps_DDRM.identity(size);
            double[] values = iterate(band, all, runner);
            int[] order = descending(size, k -> values[k]);
            DenseMatrix vectors = arena.uninitialized(count, size);
            for (int k = 0; k < count; k++) {
                vectors.setRow(k, 0, all.data, order[k] * size, size);
            }
            return new Eigen(Arrays.copyOf(sorted(size, k -> values[k]), count), vectors);
        }
    }

    @Override
    public double[] eigenvalues(BandMatrix band, TaskRunner runner, Arena arena) {
        double[] values = iterate(band, null, runner);
        return sorted(values.length, k -> values[k]);
    }

    @Override
    public Svd svd(BandMatrix band, boolean upper, TaskRunner runner, Arena arena) {
        int size = band.size();
        try (Lease copies = arena.heap(2 * DenseMatrix.bytes(size, size))) {
            DMatrixRMaj left = CommonOps_DDRM.identity(size);
            DMatrixRMaj right = CommonOps_DDRM.identity(size);
            double[] values = upper ? iterate(band, left, right, runner) : iterate(band, right, left, runner);
            int[] order = descending(size, k -> Math.abs(values[k]));
            DenseMatrix u = arena.uninitialized(size, size);
            DenseMatrix vt = arena.uninitialized(size, size);
            for (int k = 0; k < size; k++) {
                vt.setRow(k, 0, right.data, order[k] * size, size);
                for (int i = 0; i < size; i++) {
                    u.set(i, k, Math.copySign(1, values[order[k]]) * left.get(order[k], i));
                }
            }
            return new Svd(u, sorted(size, k -> Math.abs(values[k])), vt);
        }
    }

    @Override
    public double[] singularValues(BandMatrix band, TaskRunner runner, Arena arena) {
        double[] values = iterate(band, null, null, runner);
        return sorted(values.length, k -> Math.abs(values[k]));
    }

    private static double[] iterate(BandMatrix tridiagonal, @Nullable DMatrixRMaj vectors, TaskRunner runner) {
        SymmetricQREigenHelper_DDRM sweeps = new SymmetricQREigenHelper_DDRM() {
            @Override
            public void incrementSteps() {
                runner.checkCancelled();
                super.incrementSteps();
            }
        };
        sweeps.init(tridiagonal.diagonal, tridiagonal.offDiagonal, tridiagonal.size());
        if (vectors != null) {
            sweeps.setQ(vectors);
        }
        SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM(sweeps);
        qr.setMaxIterations(MAX_SWEEPS);
        if (!qr.process(tridiagonal.size(), null, null)) {
            throw Backend.notConverged("eigen-decomposition");
        }
        return IntStream.range(0, tridiagonal.size())
                .mapToDouble(qr::getEigenvalue)
                .toArray();
    }

    /** Returns the singular values, which may be negative, and writes the singular vectors as rows. */
    private static double[] iterate(
            BandMatrix upper, @Nullable DMatrixRMaj left, @Nullable DMatrixRMaj right, TaskRunner runner) {
        SvdImplicitQrAlgorithm_DDRM qr = new SvdImplicitQrAlgorithm_DDRM() {
            @Override
            public void incrementSteps() {
                runner.checkCancelled();
                super.incrementSteps();
            }
        };
        qr.setMatrix(upper.size(), upper.size(), upper.diagonal, upper.offDiagonal);
        qr.setUt(left);
        qr.setVt(right);
        if (!qr.process()) {
            throw Backend.notConverged("singular value decomposition");
        }
        return qr.getDiag();
    }

    private static int[] descending(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -value.applyAsDouble(k)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] sorted(int count, IntToDoubleFunction value) {
        return Arrays.stream(descending(count, value)).mapToDouble(value).toArray();
    }
}
