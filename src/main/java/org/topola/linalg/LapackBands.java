package org.topola.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dbdsdc_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dstedc_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsterf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dstevx_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.topola.linalg.Native.LOWER;
import static org.topola.linalg.Native.NO;
import static org.topola.linalg.Native.UPPER;
import static org.topola.linalg.Native.at;
import static org.topola.linalg.Native.stride;
import static org.topola.linalg.Native.succeeded;

import java.util.Arrays;
import org.bytedeco.javacpp.IntPointer;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Bands by LAPACK. It sorts eigenvalues upwards, so it is given the negated matrix. */
record LapackBands(Arena arena) implements BandSolver {
    private static final byte VECTORS = 'V';
    private static final byte BY_INDEX = 'I';
    private static final byte FROM_IDENTITY = 'I';

    /** Room, in rows of the band's size, for its diagonals and the workspaces that grow no faster. */
    private static final int VECTOR_ROOM = 13;

    static Cost eigenCost(double size, double count) {
        return few(size, count)
                ? new Cost(Double.BYTES * size * (count + VECTOR_ROOM), 3e4 * Cores.COUNT * size * count)
                : new Cost(
                        Double.BYTES * size * (2 * size + 5 + VECTOR_ROOM), Cores.COUNT * size * size * (size + 2000));
    }

    static Cost svdCost(double size) {
        return new Cost(
                Double.BYTES * size * (5 * size + 5 + VECTOR_ROOM), Cores.COUNT * size * size * (2.5 * size + 4000));
    }

    static Cost valuesCost(double size) {
        return new Cost(Double.BYTES * size * VECTOR_ROOM, 1500.0 * Cores.COUNT * size * size);
    }

    @Override
    public Eigen eigen(Band band, int count) {
        int size = band.size();
        try (DenseMatrix room = load(band, -1)) {
            if (few(size, count)) {
                DenseMatrix vectors = arena.uninitialized(count, size);
                DenseMatrix values = room.rowBlock(2, 1);
                require(LAPACKE_dstevx_work(
                        LAPACK_COL_MAJOR,
                        VECTORS,
                        BY_INDEX,
                        size,
                        at(room),
                        at(room.rowBlock(1, 1)),
                        0,
                        0,
                        1,
                        count,
                        2 * Double.MIN_NORMAL,
                        integers(room, 3),
                        at(values),
                        at(vectors),
                        size,
                        at(room.rowBlock(4, 5)),
                        integers(room, 9),
                        integers(room, 12)));
                return new Eigen(read(values, count, -1), vectors);
            }
            DenseMatrix all = arena.uninitialized(size, size);
            try (DenseMatrix work = workspace(size + 5L, size)) {
                require(LAPACKE_dstedc_work(
                        LAPACK_COL_MAJOR,
                        FROM_IDENTITY,
                        size,
                        at(room),
                        at(room.rowBlock(1, 1)),
                        at(all),
                        size,
                        at(work),
                        work.rows() * size,
                        integers(room, 2),
                        8 * size));
            }
            if (count == size) {
                return new Eigen(read(room, count, -1), all);
            }
            try (all) {
                return new Eigen(read(room, count, -1), all.rowBlock(0, count).denseCopy(arena));
            }
        }
    }

    @Override
    public double[] eigenvalues(Band band) {
        try (DenseMatrix room = load(band, -1)) {
            require(LAPACKE_dsterf_work(band.size(), at(room), at(room.rowBlock(1, 1))));
            return read(room, band.size(), -1);
        }
    }

    @Override
    public Svd svd(Band band, boolean upper) {
        int size = band.size();
        DenseMatrix u = arena.uninitialized(size, size);
        DenseMatrix vt = arena.uninitialized(size, size);
        try (DenseMatrix room = load(band, 1);
                DenseMatrix work = workspace(3L * size + 5, size)) {
            // The transpose's vectors by columns are the matrix's own by rows.
            require(LAPACKE_dbdsdc_work(
                    LAPACK_COL_MAJOR,
                    upper ? LOWER : UPPER,
                    FROM_IDENTITY,
                    size,
                    at(room),
                    at(room.rowBlock(1, 1)),
                    at(vt),
                    stride(vt),
                    at(u),
                    stride(u),
                    null,
                    null,
                    at(work),
                    integers(room, 2)));
            return new Svd(u, read(room, size, 1), vt);
        }
    }

    @Override
    public double[] singularValues(Band band) {
        try (DenseMatrix room = load(band, 1)) {
            require(LAPACKE_dbdsdc_work(
                    LAPACK_COL_MAJOR,
                    UPPER,
                    NO,
                    band.size(),
                    at(room),
                    at(room.rowBlock(1, 1)),
                    null,
                    1,
                    null,
                    1,
                    null,
                    null,
                    at(room.rowBlock(6, 7)),
                    integers(room, 2)));
            return read(room, band.size(), 1);
        }
    }

    /** Whether inverse iteration for so many beats divide and conquer for all. */
    private static boolean few(double size, double count) {
        return count <= size / 16;
    }

    /** The diagonals in the first two rows, and workspace below. */
    private DenseMatrix load(Band band, double sign) {
        DenseMatrix room = arena.uninitialized(VECTOR_ROOM, band.size());
        room.setRow(0, band.diagonal);
        room.setRow(1, band.beside);
        room.rowBlock(0, 2).combine(sign, room.rowBlock(0, 2), 0);
        return room;
    }

    private DenseMatrix workspace(long rows, int size) {
        if (rows * size > Integer.MAX_VALUE) {
            throw Code.INPUT_TOO_LARGE.because("A full decomposition of size " + Wording.count(size)
                    + " is more than LAPACK can address. Use a smaller network.");
        }
        return arena.uninitialized((int) rows, size);
    }

    private static IntPointer integers(DenseMatrix room, int row) {
        return new IntPointer(at(room.rowBlock(row, 1)));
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
