package org.topola.matrix;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a matrix without its values: enough to refuse a job, choose its route and estimate its cost. It is
 * saved with each network as JSON, so a new component must read as "unknown" when it is missing.
 *
 * @param nonzeros counts both triangles; of a factored or not yet computed matrix, an upper bound
 * @param sum of all entries; 0 for a factored or not yet computed matrix
 * @param maxAbs the largest magnitude; 0 for a factored or not yet computed matrix
 * @param rank of the factors; 0 unless factored
 * @param symmetric square, and equal to its transpose within {@link #SYMMETRY_TOLERANCE} of the largest entry
 * @param nonNegative known to have no negative entry
 * @param structure absent for a factored or not yet computed matrix
 */
public record Profile(
        int rows,
        int columns,
        Storage storage,
        long nonzeros,
        double sum,
        double maxAbs,
        int rank,
        boolean symmetric,
        boolean nonNegative,
        @Nullable Structure structure) {
    public static final double SYMMETRY_TOLERANCE = 1e-10;

    /** The share of non-zeros below which sparse kernels beat dense ones. */
    public static final double SPARSE_SHARE = 0.05;

    /** A profile whose structure is unknown. */
    public Profile(
            int rows,
            int columns,
            Storage storage,
            long nonzeros,
            double sum,
            double maxAbs,
            int rank,
            boolean symmetric,
            boolean nonNegative) {
        this(rows, columns, storage, nonzeros, sum, maxAbs, rank, symmetric, nonNegative, null);
    }

    public static Profile of(Matrix matrix) {
        return of(matrix, (count, task) -> IntStream.range(0, count).forEach(task));
    }

    /** Measures the profile in tasks that may run in parallel. The result does not depend on their order. */
    public static Profile of(Matrix matrix, Tasks tasks) {
        return Profiler.measure(matrix, tasks);
    }

    /** Returns √(Σ aᵢⱼ²), scaled so that the squares neither overflow nor underflow. */
    public static double frobeniusNorm(Matrix matrix, Tasks tasks) {
        return Profiler.frobeniusNorm(matrix, tasks);
    }

    public static boolean mostlyZero(int rows, int columns, long nonzeros) {
        return nonzeros < SPARSE_SHARE * rows * columns;
    }

    /** Whether sparse kernels suit the matrix, however it is stored. */
    public boolean mostlyZero() {
        return mostlyZero(rows, columns, nonzeros);
    }

    /** Returns the profile of a dense result that is not yet computed. */
    public static Profile dense(int rows, int columns, boolean symmetric) {
        return new Profile(rows, columns, Storage.DENSE, (long) rows * columns, 0, 0, 0, symmetric, false);
    }

    /** Returns the profile of a sparse result that is not yet computed. */
    public static Profile sparse(int rows, int columns, long nonzeros, boolean symmetric) {
        return new Profile(rows, columns, Storage.SPARSE, nonzeros, 0, 0, 0, symmetric, false);
    }

    public static Profile factored(int rows, int columns, int rank, boolean symmetric) {
        return new Profile(rows, columns, Storage.FACTORED, (long) rows * columns, 0, 0, rank, symmetric, false);
    }

    public boolean square() {
        return rows == columns;
    }

    /** The memory that the matrix takes once loaded. */
    public long bytes() {
        return switch (storage) {
            case DENSE -> DenseMatrix.bytes(rows, columns);
            case SPARSE -> SparseMatrix.bytes(rows, nonzeros);
            case FACTORED -> DenseMatrix.bytes((long) rows + columns, rank);
        };
    }

    /** Runs tasks 0 up to {@code count}, in any order or at once. */
    @FunctionalInterface
    public interface Tasks {
        void run(int count, IntConsumer task);
    }
}
