package org.topola.linalg;

import static org.topola.linalg.NativeCalls.LOWER;
import static org.topola.linalg.NativeCalls.UPPER;
import static org.topola.linalg.NativeCalls.at;
import static org.topola.linalg.NativeCalls.stride;
import static org.topola.linalg.NativeCalls.succeeded;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** Decomposes band matrices with LAPACK. It sorts eigenvalues smallest first, so it gets the negated matrix. */
final class LapackBandSolver implements BandSolver {
    /** Rows of the buffer, each as long as the band: two for the diagonals, and the rest for LAPACK's workspace. */
    private static final int BUFFER_ROWS = 13;

    @Override
    public Cost eigenCost(double size, double count) {
        if (prefersInverseIteration(size, count)) {
            return new Cost(bytes(size, count, 0), 3e4 * CorePool.COUNT * size * count);
        }
        return cost(size, size, size + 5, CorePool.COUNT * size * size * (size + 2000));
    }

    @Override
    public Cost svdCost(double size) {
        return cost(size, 2 * size, 3 * size + 5, CorePool.COUNT * size * size * (2.5 * size + 4000));
    }

    @Override
    public Cost valuesCost(double size) {
        return new Cost(bytes(size, 0, 0), 1500.0 * CorePool.COUNT * size * size);
    }

    @Override
    public Eigen eigen(BandMatrix band, int count, TaskRunner runner, Arena arena) {
        int size = band.size();
        try (DenseMatrix buffer = load(band, -1, arena)) {
            if (prefersInverseIteration(size, count)) {
                DenseMatrix vectors = arena.uninitialized(count, size);
                DenseMatrix values = buffer.rowBlock(2, 1);
                require(Lapack.dstevx(
                        size,
                        at(buffer),
                        at(buffer.rowBlock(1, 1)),
                        count,
                        at(values),
                        at(vectors),
                        at(buffer.rowBlock(4, 5)),
                        integers(buffer, 9),
                        integers(buffer, 12)));
                return new Eigen(read(values, count, -1), vectors);
            }
            DenseMatrix all = arena.uninitialized(size, size);
            try (DenseMatrix scratch = arena.uninitialized(size + 5, size)) {
                require(Lapack.dstedc(
                        size,
                        at(buffer),
                        at(buffer.rowBlock(1, 1)),
                        at(all),
                        at(scratch),
                        scratch.rows() * size,
                        integers(buffer, 2),
                        8 * size));
            }
            if (count == size) {
                return new Eigen(read(buffer, count, -1), all);
            }
            try (all) {
                return new Eigen(read(buffer, count, -1), all.rowBlock(0, count).denseCopy(arena));
            }
        }
    }

    @Override
    public double[] eigenvalues(BandMatrix band, TaskRunner runner, Arena arena) {
        try (DenseMatrix buffer = load(band, -1, arena)) {
            require(Lapack.dsterf(band.size(), at(buffer), at(buffer.rowBlock(1, 1))));
            return read(buffer, band.size(), -1);
        }
    }

    @Override
    public Svd svd(BandMatrix band, boolean upper, TaskRunner runner, Arena arena) {
        int size = band.size();
        DenseMatrix u = arena.uninitialized(size, size);
        DenseMatrix vt = arena.uninitialized(size, size);
        try (DenseMatrix buffer = load(band, 1, arena);
                DenseMatrix scratch = arena.uninitialized(3 * size + 5, size)) {
            // LAPACK is column-major, so it solves the transpose: its U is our Vᵀ, and its Vᵀ is our U.
            return new Svd(u, bidiagonalSvd(buffer, upper ? LOWER : UPPER, vt, u, scratch), vt);
        }
    }

    @Override
    public double[] singularValues(BandMatrix band, TaskRunner runner, Arena arena) {
        try (DenseMatrix buffer = load(band, 1, arena)) {
            return bidiagonalSvd(buffer, UPPER, null, null, buffer.rowBlock(6, 7));
        }
    }

    /** Returns the singular values of the band in the buffer, and writes its vectors unless their targets are null. */
    private static double[] bidiagonalSvd(
            DenseMatrix buffer,
            byte half,
            @Nullable DenseMatrix left,
            @Nullable DenseMatrix right,
            DenseMatrix scratch) {
        require(Lapack.dbdsdc(
                half,
                buffer.columns(),
                at(buffer),
                at(buffer.rowBlock(1, 1)),
                left == null ? 0 : at(left),
                left == null ? 1 : stride(left),
                right == null ? 0 : at(right),
                right == null ? 1 : stride(right),
                at(scratch),
                integers(buffer, 2)));
        return read(buffer, buffer.columns(), 1);
    }

    private static double bytes(double size, double vectors, double workspaceRows) {
        return Double.BYTES * size * (vectors + workspaceRows + BUFFER_ROWS);
    }

    /** Whether inverse iteration for {@code count} vectors is faster than divide and conquer for all of them. */
    private static boolean prefersInverseIteration(double size, double count) {
        return count <= size / 16;
    }

    /** Returns a new buffer with the diagonals, times {@code sign}, in its first two rows. */
    private static DenseMatrix load(BandMatrix band, double sign, Arena arena) {
        DenseMatrix buffer = arena.uninitialized(BUFFER_ROWS, band.size());
        buffer.setRow(0, band.diagonal);
        buffer.setRow(1, band.offDiagonal);
        buffer.rowBlock(0, 2).combine(sign, buffer.rowBlock(0, 2), 0);
        return buffer;
    }

    /** LAPACK indexes its workspace with 32-bit integers, so it can never finish with a larger one. */
    private static Cost cost(double size, double vectors, double workspaceRows, double flops) {
        boolean addressable = workspaceRows * size <= Integer.MAX_VALUE;
        return new Cost(bytes(size, vectors, workspaceRows), addressable ? flops : Double.POSITIVE_INFINITY);
    }

    /** LAPACK's integer workspace, from this row of the buffer on. */
    private static long integers(DenseMatrix buffer, int row) {
        return at(buffer.rowBlock(row, 1));
    }

    private static double[] read(DenseMatrix row, int count, double sign) {
        double[] values = new double[count];
        Arrays.setAll(values, k -> sign * row.get(0, k) + 0.0);
        return values;
    }

    private static void require(int info) {
        if (!succeeded(info)) {
            throw Backend.notConverged("decomposition");
        }
    }
}
