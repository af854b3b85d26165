package org.topola.method.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Cholesky;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.TopK;

/**
 * An approximate inverse of I + AAᵀ/λ for {@link BlockCg}. Each hub gives AAᵀ a large eigenvalue, and these are what make
 * conjugate gradients slow. So the hubs' columns H are kept exactly, and the other columns only as a diagonal E:
 *
 * <pre>(E + HHᵀ/λ)⁻¹ = E⁻¹ − U(λI + HᵀU)⁻¹Uᵀ, with U = E⁻¹H</pre>
 *
 * <p>This is Woodbury's identity. The matrix in the middle has one row for each hub, so it is small enough to factor.
 */
final class HubPreconditioner implements AutoCloseable {
    /** A hub is a column whose sum of squares is above this many times λ. */
    private static final double HUB_OVER_LAMBDA = 2;

    private static final int MAX_HUBS = 4096;

    /** A smaller network takes too few iterations to gain anything. */
    private static final int MIN_ROWS = 20_000;

    /** Unless the heaviest hub is this many times the lightest, the saved iterations do not pay for the extra work. */
    private static final double MIN_SPREAD = 16;

    /** If the columns that are left out can be heavier than this many times λ, the diagonal may do harm. */
    private static final double MAX_REST_OVER_LAMBDA = 100;

    private final Linalg linalg;
    private final Lease diagonalMemory;
    private final double[] diagonal;
    private final SparseMatrix scaledHubs;
    private final SparseMatrix scaledHubsTransposed;
    private final DenseMatrix middle;
    private final Cholesky middleFactor;

    private HubPreconditioner(SparseOperator operator, int[] hubs, double lambda, Linalg linalg) {
        this.linalg = linalg;
        Arena arena = linalg.arena();
        diagonalMemory = arena.heap(DenseMatrix.bytes(operator.shape().rows(), 1));
        diagonal = new double[operator.shape().rows()];
        middle = arena.uninitialized(hubs.length, hubs.length);
        try (SparseMatrix hubsTransposed = pickRows(operator.in(Form.TRANSPOSED), hubs, arena)) {
            scaledHubs = hubsTransposed.transpose(arena);
            // Scaling a heavy row only down to the lightest hub takes fewer iterations than using the true diagonal.
            double lightest = SparseEntries.squaredNorm(hubsTransposed, hubs.length - 1);
            for (int row = 0; row < diagonal.length; row++) {
                double others = Math.max(
                        0,
                        SparseEntries.squaredNorm(operator.matrix(), row) - SparseEntries.squaredNorm(scaledHubs, row));
                diagonal[row] = 1 + others / lightest;
                for (int entry = scaledHubs.rowStarts()[row]; entry < scaledHubs.rowStarts()[row + 1]; entry++) {
                    scaledHubs.values()[entry] /= diagonal[row];
                }
            }
            linalg.multiplyLower(hubsTransposed, scaledHubs, middle);
        }
        scaledHubsTransposed = scaledHubs.transpose(arena);
        middle.addToDiagonal(lambda);
        middleFactor = linalg.cholesky(middle).orElseThrow(BlockCg::notConverged);
    }

    /** Returns null where plain conjugate gradients do as well. */
    static @Nullable HubPreconditioner open(LinearOperator operator, double lambda, Linalg linalg) {
        if (!(operator instanceof SparseOperator sparse) || !suits(operator.shape())) {
            return null;
        }
        SparseMatrix columns = sparse.in(Form.TRANSPOSED);
        int[] hubs = hubs(columns, operator.shape(), lambda);
        if (hubs.length == 0) {
            return null;
        }
        double lightest = SparseEntries.squaredNorm(columns, hubs[hubs.length - 1]);
        boolean helps = SparseEntries.squaredNorm(columns, hubs[0]) >= MIN_SPREAD * lightest
                && lightest <= MAX_REST_OVER_LAMBDA * lambda;
        return helps ? new HubPreconditioner(sparse, hubs, lambda, linalg) : null;
    }

    /** The most memory that it holds, while it is applied to so many columns. */
    static double bytes(MatrixShape shape, int width) {
        if (!suits(shape)) {
            return 0;
        }
        int hubs = maxHubs(shape);
        double diagonal = DenseMatrix.bytes(shape.rows(), 1);
        double hubColumns = (double) SparseMatrix.bytes(shape.rows(), maxEntries(shape))
                + SparseMatrix.bytes(hubs, maxEntries(shape));
        return diagonal + hubColumns + DenseMatrix.bytes(hubs, (long) hubs + width);
    }

    /** target ← (E + HHᵀ/λ)⁻¹ · source. */
    void apply(DenseMatrix source, DenseMatrix target) {
        try (DenseMatrix onHubs = linalg.multiply(scaledHubsTransposed, source)) {
            middleFactor.solve(onHubs);
            linalg.forEachRange(source.rows(), (double) source.rows() * source.columns(), (from, to) -> {
                scaledHubs.multiplyRows(from, -1, onHubs, 0, target.rowBlock(from, to - from));
                for (int row = from; row < to; row++) {
                    target.rowBlock(row, 1).combine(1 / diagonal[row], source.rowBlock(row, 1), 1);
                }
            });
        }
    }

    @Override
    public void close() {
        diagonalMemory.close();
        scaledHubs.close();
        scaledHubsTransposed.close();
        middle.close();
    }

    private static boolean suits(MatrixShape shape) {
        return shape.sparse() && shape.rows() >= MIN_ROWS;
    }

    /** With this many hubs, the matrix in the middle costs far less than a product with A. */
    private static int maxHubs(MatrixShape shape) {
        return (int) Math.min(Math.min(MAX_HUBS, shape.columns()), Math.sqrt((double) shape.nonzeros()) / 2);
    }

    private static long maxEntries(MatrixShape shape) {
        return Math.min(shape.nonzeros(), SparseMatrix.MAX_ENTRIES) / 4;
    }

    /** The hubs, heaviest first, as many as the limits on their number and their entries allow. */
    private static int[] hubs(SparseMatrix columns, MatrixShape shape, double lambda) {
        TopK largest = new TopK();
        largest.reset(maxHubs(shape), HUB_OVER_LAMBDA * lambda);
        IntStream.range(0, columns.rows())
                .forEach(column -> largest.offer(column, SparseEntries.squaredNorm(columns, column)));
        int[] heaviest = IntStream.range(0, largest.finish())
                .boxed()
                .sorted(Comparator.comparingDouble(largest::value).reversed())
                .mapToInt(largest::id)
                .toArray();
        long room = maxEntries(shape);
        int count = 0;
        while (count < heaviest.length && SparseEntries.count(columns, heaviest[count]) <= room) {
            room -= SparseEntries.count(columns, heaviest[count++]);
        }
        return Arrays.copyOf(heaviest, count);
    }

    private static SparseMatrix pickRows(SparseMatrix matrix, int[] rows, Arena arena) {
        int entries =
                Arrays.stream(rows).map(row -> SparseEntries.count(matrix, row)).sum();
        SparseMatrix picked = SparseMatrix.allocate(arena, rows.length, matrix.columns(), entries);
        for (int k = 0; k < rows.length; k++) {
            int from = matrix.rowStarts()[rows[k]];
            int to = picked.rowStarts()[k];
            int length = SparseEntries.count(matrix, rows[k]);
            System.arraycopy(matrix.columnIndices(), from, picked.columnIndices(), to, length);
            System.arraycopy(matrix.values(), from, picked.values(), to, length);
            picked.rowStarts()[k + 1] = to + length;
        }
        return picked;
    }
}
