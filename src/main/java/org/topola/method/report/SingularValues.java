package org.topola.method.report;

import java.util.Arrays;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;

/** A matrix's singular values, largest first: all of them where that is affordable, or only the leading ones. */
final class SingularValues {
    /** Up to this length of the shorter side, finding all values takes about a second. */
    private static final int QUICK_SIDE = 2000;
    /** Up to this many entries, finding all values takes under a minute. */
    private static final double AFFORDABLE_ENTRIES = 2.5e7;

    private static final int DEFAULT_LEADING = 32;
    /** Iteration is faster as long as the wanted values are at most this share of all values. */
    private static final double ITERATIVE_SHARE = 0.05;

    private SingularValues() {}

    static int defaultCount(Profile matrix) {
        int all = Math.min(matrix.rows(), matrix.columns());
        if (matrix.storage() == Storage.FACTORED) {
            return Math.max(1, Math.min(all, matrix.rank()));
        }
        return (double) matrix.rows() * matrix.columns() <= AFFORDABLE_ENTRIES ? all : Math.min(all, DEFAULT_LEADING);
    }

    /** Whether the first {@code count} values should come from {@link #all} rather than from iteration. */
    static boolean needsFullDecomposition(Profile matrix, int count) {
        int all = Math.min(matrix.rows(), matrix.columns());
        return matrix.storage() == Storage.FACTORED
                || count > ITERATIVE_SHARE * all
                || (all <= QUICK_SIDE && (double) matrix.rows() * matrix.columns() <= AFFORDABLE_ENTRIES);
    }

    static Cost allCost(Profile matrix, Backend backend) {
        if (matrix.storage() == Storage.FACTORED) {
            return RowCoordinates.cost(matrix).then(allCost(RowCoordinates.profile(matrix), backend));
        }
        Cost decomposition = matrix.symmetric()
                ? backend.eigenvaluesCost(matrix.rows())
                : backend.singularValuesCost(matrix.rows(), matrix.columns());
        return decomposition.holding((double) DenseMatrix.bytes(matrix.rows(), matrix.columns()));
    }

    static double[] all(Matrix matrix, boolean symmetric, Linalg linalg) {
        try (DenseMatrix copy = matrix instanceof FactoredMatrix factored
                ? RowCoordinates.of(factored, linalg)
                : linalg.denseCopy(matrix)) {
            double unit = unit(copy, linalg);
            copy.map(value -> value / unit);
            boolean byEigenvalues = symmetric && matrix.storage() != Storage.FACTORED;
            if (byEigenvalues) {
                linalg.symmetrize(copy);
            }
            double[] values = byEigenvalues ? linalg.eigenvalues(copy) : linalg.singularValues(copy);
            double[] descending = Arrays.stream(values)
                    .map(value -> -Math.abs(value))
                    .sorted()
                    .map(value -> -unit * value)
                    .toArray();
            return Arrays.copyOf(descending, Math.min(matrix.rows(), matrix.columns()));
        }
    }

    static Cost leadingCost(Profile matrix, int count, Backend backend) {
        int size = Math.min(matrix.rows(), matrix.columns());
        int width = SubspaceIteration.width(size, count);

        double halfProduct = (double) DenseMatrix.bytes(Math.max(matrix.rows(), matrix.columns()), width);
        Cost cost = SubspaceIteration.cost(size, count, 2 * MatrixOps.multiplyFlops(matrix, width, backend), backend)
                .holding(halfProduct);
        // The transpose is as large as the matrix, but for a row start for each column.
        return matrix.symmetric()
                ? cost
                : cost.holding(matrix).holdingOnHeap((double) Integer.BYTES * matrix.columns());
    }

    /** Returns the largest values of a dense or sparse matrix, by iterating on its Gram matrix without forming it. */
    static double[] leading(Matrix matrix, boolean symmetric, int count, Run run) {
        if (symmetric) {
            return leading(matrix, matrix, count, run);
        }
        try (Matrix transposed = matrix.transpose(run.arena())) {
            return matrix.rows() <= matrix.columns()
                    ? leading(matrix, transposed, count, run)
                    : leading(transposed, matrix, count, run);
        }
    }

    private static double[] leading(Matrix wide, Matrix tall, int count, Run run) {
        Linalg linalg = run.linalg();
        double unit = unit(wide, linalg);
        try (DenseMatrix half = run.arena().uninitialized(tall.rows(), SubspaceIteration.width(wide.rows(), count))) {
            SubspaceIteration.BlockProduct gram = (alpha, vectors, beta, target) -> {
                MatrixOps.multiply(1 / unit, tall, vectors, 0, half, linalg);
                MatrixOps.multiply(alpha / unit, wide, half, beta, target, linalg);
            };
            try (Eigen eigen = SubspaceIteration.of(gram, wide.rows(), count, 0, run)) {
                return Arrays.stream(eigen.values())
                        .map(square -> unit * Math.sqrt(Math.max(0, square)))
                        .toArray();
            }
        }
    }

    /** Returns a power of two near the norm. After dividing by it, squares neither overflow nor underflow. */
    private static double unit(Matrix matrix, Linalg linalg) {
        return Math.scalb(1.0, Math.getExponent(linalg.frobeniusNorm(matrix)));
    }
}
