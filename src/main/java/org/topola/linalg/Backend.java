package org.topola.linalg;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/**
 * The single-threaded kernels from which {@link Linalg} builds its blocked, threaded ones, and the costs of those.
 * Products, Cholesky and element-wise operations take nothing from the arena beyond their result.
 */
public abstract sealed class Backend permits OpenBlas, Ejml {
    private static final List<String> SETTINGS = List.of("auto", "openblas", "ejml");

    private volatile double flopsPerSecond;

    Backend() {}

    /**
     * Takes {@code openblas}, {@code ejml}, or {@code auto}, which falls back to EJML where OpenBLAS cannot load. Or
     * takes the path of the system's own OpenBLAS, which must then be the first that the process selects.
     *
     * @throws IllegalArgumentException for any other setting
     * @throws IllegalStateException when OpenBLAS is demanded and cannot load
     */
    public static Backend select(String setting) {
        if (setting.contains("/") || setting.contains("\\")) {
            return fromFile(Path.of(setting.strip()));
        }
        String name = setting.strip().toLowerCase(Locale.ROOT);
        if (!SETTINGS.contains(name)) {
            throw new IllegalArgumentException("There is no back end " + Wording.quote(setting) + ". "
                    + Wording.choices(name, SETTINGS) + " Or give the path of an OpenBLAS library.");
        }
        if (name.equals("ejml")) {
            return new Ejml(null);
        }
        try {
            return OpenBlas.bundled();
        } catch (LinkageError | RuntimeException e) {
            String reason = "OpenBLAS could not load: " + e + ". The bundled builds need glibc 2.34 or macOS 15."
                    + " On an older system, give the path of its own OpenBLAS as the back end";
            if (name.equals("openblas")) {
                throw new IllegalStateException(reason + ". Choose 'auto' or 'ejml' to run without it.", e);
            }
            return new Ejml(reason);
        }
    }

    private static Backend fromFile(Path library) {
        try {
            return OpenBlas.in(library);
        } catch (LinkageError | RuntimeException e) {
            throw new IllegalStateException(library + " cannot serve as OpenBLAS: " + e.getMessage(), e);
        }
    }

    /** Returns the name that jobs report: {@code openblas} or {@code ejml}. */
    public abstract String name();

    /** Returns why {@code auto} fell back to EJML, if it did. */
    public abstract Optional<String> fallbackReason();

    /** The speed of a dense product on all cores. The first call measures it, in well under a second. */
    public final double flopsPerSecond() {
        if (flopsPerSecond == 0) {
            flopsPerSecond = CorePool.COUNT * measureOneCore();
        }
        return flopsPerSecond;
    }

    /** The cost of {@link Linalg#eigen} for the largest {@code count} eigenvalues. */
    public final Cost eigenCost(int size, int count) {
        return Decompositions.reductionCost(size, size, true, this)
                .then(bandSolver().eigenCost(size, count))
                .then(Decompositions.backTransformCost(count, size, size)
                        .holding((double) DenseMatrix.bytes(count, size)));
    }

    /** The cost of {@link Linalg#eigenvalues}. */
    public final Cost eigenvaluesCost(int size) {
        return Decompositions.reductionCost(size, size, true, this)
                .then(bandSolver().valuesCost(size));
    }

    /** The cost of {@link Linalg#svd}. */
    public final Cost svdCost(int rows, int columns) {
        int rank = Math.min(rows, columns);
        double vectors = (double) DenseMatrix.bytes((long) rows + columns, rank);
        return Decompositions.reductionCost(rows, columns, false, this)
                .then(bandSolver().svdCost(rank))
                .then(new Cost(vectors + DenseMatrix.bytes(rank, rank), 0))
                .then(Decompositions.backTransformCost(rank, Math.max(rows, columns), rank)
                        .times(2)
                        .holding(vectors));
    }

    /** The cost of {@link Linalg#singularValues}. */
    public final Cost singularValuesCost(int rows, int columns) {
        return Decompositions.reductionCost(rows, columns, false, this)
                .then(bandSolver().valuesCost(Math.min(rows, columns)));
    }

    /** The cost of {@link Linalg#orthonormalize}. */
    public final Cost orthonormalizeCost(int rows, int columns) {
        return new Cost(DenseMatrix.bytes(columns, columns), (8.0 * columns + streamingFlops()) * rows * columns);
    }

    /** The work of multiplying a sparse matrix with these entries by a dense matrix with these columns. */
    public final double sparseProductFlops(double entries, double columns) {
        return entries * Math.max(columns, 4) * streamingFlops() / 4;
    }

    /** The flops that a dense product does while a plain Java loop reads and writes one entry. */
    public abstract double streamingFlops();

    /** The longest side of a block that the abstract kernels of this class should get in one call. */
    abstract int tile();

    /** c ← alpha · a · b + beta · c, where beta = 0 never reads c. */
    abstract void multiply(double alpha, Operand a, Operand b, double beta, DenseMatrix c);

    /** c ← alpha · a · aᵀ + beta · c in the lower triangle. The upper one may be overwritten. */
    abstract void gram(double alpha, Operand a, double beta, DenseMatrix c);

    /** Overwrites the lower triangle with its Cholesky factor; false unless the matrix is positive definite. */
    abstract boolean cholesky(DenseMatrix a);

    /** b ← t⁻¹ · b. The result is written into the matrix behind the operand b. */
    abstract void solve(Triangle t, Operand b);

    /** y ← alpha · a · x + beta · y, for vectors held as one row. */
    abstract void multiplyVector(double alpha, Operand a, DenseMatrix x, double beta, DenseMatrix y);

    /** y ← y + a · x, from the lower triangle of a symmetric matrix. */
    abstract void addSymmetricVector(DenseMatrix a, DenseMatrix x, DenseMatrix y);

    abstract BandSolver bandSolver();

    static ProblemException notConverged(String decomposition) {
        return Code.NUMERICAL_FAILURE.because(
                "The " + decomposition + " did not converge. Scale the weights closer to 1 and try again.");
    }

    private double measureOneCore() {
        int size = Math.min(tile(), 512);
        try (Arena arena = new Arena()) {
            Operand factor = Operand.of(arena.dense(size, size));
            DenseMatrix product = arena.dense(size, size);
            long best = Long.MAX_VALUE;
            for (int round = 0; round < 6; round++) {
                long start = System.nanoTime();
                multiply(1, factor, factor, 0, product);
                best = Math.min(best, System.nanoTime() - start);
            }
            return 2e9 * size * size * size / Math.max(best, 1);
        }
    }
}
