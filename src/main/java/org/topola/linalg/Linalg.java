package org.topola.linalg;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;

/**
 * The linear algebra of one job. New matrices come from its arena, and the work stops when the job is cancelled. A
 * method changes only the arguments that its comment names, and a target must not overlap a factor. Methods work on
 * views and from any thread, also inside {@link #forEachRange}. Only those whose cost {@link Backend} states take more
 * from the arena than their result.
 */
public final class Linalg {
    private final Arena arena;
    private final Kernels kernels;
    private final SparseProducts sparse;

    public Linalg(Backend backend, Arena arena, BooleanSupplier cancelled) {
        this.arena = arena;
        TaskRunner runner = new TaskRunner(cancelled);
        this.kernels = new Kernels(backend, runner, new DenseProducts(backend, runner, CorePool.COUNT));
        this.sparse = new SparseProducts(runner);
    }

    public Backend backend() {
        return kernels.backend();
    }

    public Arena arena() {
        return arena;
    }

    /** Returns how many tasks of one {@link #forEachRange} can run at once, for plans that give each one memory. */
    public static int parallelism() {
        return 2 * CorePool.COUNT - 1;
    }

    /** Runs the task on the free cores, for ranges that together cover 0 to {@code count}. */
    public void forEachRange(int count, RangeTask task) {
        kernels.runner().ranges(count, task);
    }

    /** Runs the task for ranges that cover 0 to {@code count}, fewer when it touches few {@code entries} in all. */
    public void forEachRange(int count, double entries, RangeTask task) {
        kernels.runner().ranges(count, entries, task);
    }

    /** Throws a {@code CancellationException} if the job was cancelled. Long tasks should call it. */
    public void checkCancelled() {
        kernels.runner().checkCancelled();
    }

    /** Applies the update to each row of the matrix, in place and in parallel. */
    public void updateRows(DenseMatrix matrix, RowUpdate update) {
        kernels.elementwise().updateRows(matrix, update);
    }

    /** Returns a · b as a new matrix. */
    public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
        return multiply(a, Form.PLAIN, b, Form.PLAIN);
    }

    /** Returns a · b as a new matrix, with each factor transposed if its form says so. */
    public DenseMatrix multiply(DenseMatrix a, Form formA, DenseMatrix b, Form formB) {
        DenseMatrix product = arena.uninitialized(
                Operand.of(a, formA).rows(), Operand.of(b, formB).columns());
        multiply(1, a, formA, b, formB, 0, product);
        return product;
    }

    /** target ← alpha · a · b + beta · target. With beta = 0 the target may be uninitialized. */
    public void multiply(
            double alpha, DenseMatrix a, Form formA, DenseMatrix b, Form formB, double beta, DenseMatrix target) {
        kernels.products().multiply(alpha, Operand.of(a, formA), Operand.of(b, formB), beta, target);
    }

    /** Returns a · b as a new, exactly symmetric matrix, for half the work. The product must be symmetric. */
    public DenseMatrix multiplySymmetric(DenseMatrix a, Form formA, DenseMatrix b, Form formB) {
        Operand left = Operand.of(a, formA);
        DenseMatrix product = arena.uninitialized(left.rows(), left.rows());
        kernels.products().multiplyLower(1, left, Operand.of(b, formB), 0, product);
        mirrorLower(product);
        return product;
    }

    /** Returns a · aᵀ, or aᵀ · a when the form is transposed, as a new and exactly symmetric matrix. */
    public DenseMatrix gram(DenseMatrix a, Form form) {
        int size = Operand.of(a, form).rows();
        DenseMatrix gram = arena.uninitialized(size, size);
        gramLower(a, form, gram);
        mirrorLower(gram);
        return gram;
    }

    /** target ← a · aᵀ, or aᵀ · a when transposed, in the lower triangle. The upper one is left undefined. */
    public void gramLower(DenseMatrix a, Form form, DenseMatrix target) {
        kernels.products().gramLower(1, Operand.of(a, form), 0, target);
    }

    /** Returns a · b as a new matrix. For aᵀ · b, transpose a once and reuse it. */
    public DenseMatrix multiply(SparseMatrix a, DenseMatrix b) {
        DenseMatrix product = arena.uninitialized(a.rows(), b.columns());
        multiply(1, a, b, 0, product);
        return product;
    }

    /** target ← alpha · a · b + beta · target. With beta = 0 the target may be uninitialized. */
    public void multiply(double alpha, SparseMatrix a, DenseMatrix b, double beta, DenseMatrix target) {
        sparse.multiply(alpha, a, b, beta, target);
    }

    /** Returns a · b as a new dense matrix. */
    public DenseMatrix multiply(SparseMatrix a, SparseMatrix b) {
        DenseMatrix product = arena.uninitialized(a.rows(), b.columns());
        sparse.multiply(a, b, false, product);
        return product;
    }

    /** target ← a · b in the lower triangle. The upper one is left undefined. */
    public void multiplyLower(SparseMatrix a, SparseMatrix b, DenseMatrix target) {
        sparse.multiply(a, b, true, target);
    }

    /** target ← alpha · a · bᵀ, for half the work. The product must be symmetric. The target may be a itself. */
    public void multiplySymmetric(double alpha, DenseMatrix a, SparseMatrix b, DenseMatrix target) {
        sparse.multiplyByTranspose(alpha, a, b, true, square(target));
        mirrorLower(target);
    }

    /** target ← alpha · a · bᵀ. Here the target may be a itself. */
    public void multiplyByTranspose(double alpha, DenseMatrix a, SparseMatrix b, DenseMatrix target) {
        sparse.multiplyByTranspose(alpha, a, b, false, target);
    }

    /** Overwrites a with L in a = L · Lᵀ, reading its lower triangle. Empty unless a is positive definite. */
    public Optional<Cholesky> cholesky(DenseMatrix a) {
        return Cholesky.of(square(a), kernels);
    }

    /** Overwrites a with L and U in a = P · L · U. Empty when a is singular. */
    public Optional<Lu> lu(DenseMatrix a) {
        return Lu.of(square(a), kernels);
    }

    /** Returns the {@code count} largest eigenvalues of a symmetric a, with their vectors. Destroys a. */
    public Eigen eigen(DenseMatrix a, int count) {
        Objects.checkFromIndexSize(0, count, a.rows());
        return new Decompositions(kernels, arena).eigen(square(a), count);
    }

    /** Returns all eigenvalues of a symmetric a, largest first. Destroys a. */
    public double[] eigenvalues(DenseMatrix a) {
        return new Decompositions(kernels, arena).eigenvalues(square(a));
    }

    /** Returns the thin singular value decomposition a = u · diag(values) · vt. Destroys a. */
    public Svd svd(DenseMatrix a) {
        return new Decompositions(kernels, arena).svd(a);
    }

    /** Returns all singular values of a, largest first. Destroys a. */
    public double[] singularValues(DenseMatrix a) {
        return new Decompositions(kernels, arena).singularValues(a);
    }

    /** Overwrites a tall a with Q in a = Q · R. A dependent column becomes a new orthonormal direction. */
    public void orthonormalize(DenseMatrix a) {
        CholeskyQr.orthonormalize(a, null, kernels, arena);
    }

    /** Overwrites a tall a with Q, and the square r with R, in a = Q · R. */
    public void orthonormalize(DenseMatrix a, DenseMatrix r) {
        CholeskyQr.orthonormalize(a, square(r), kernels, arena);
    }

    /** target ← alpha · source + beta · target. With beta = 0 the target may be uninitialized. */
    public void add(double alpha, Matrix source, double beta, DenseMatrix target) {
        kernels.elementwise().add(alpha, source, beta, target);
    }

    /** Returns a new dense copy of the source, which the caller may change. */
    public DenseMatrix denseCopy(Matrix source) {
        if (source instanceof FactoredMatrix factored) {
            return factored.symmetric()
                    ? multiplySymmetric(factored.left(), Form.PLAIN, factored.right(), Form.TRANSPOSED)
                    : multiply(factored.left(), Form.PLAIN, factored.right(), Form.TRANSPOSED);
        }
        DenseMatrix copy = arena.uninitialized(source.rows(), source.columns());
        add(1, source, 0, copy);
        return copy;
    }

    /** Returns sourceᵀ as a new matrix. It is {@link DenseMatrix#transpose} on all cores. */
    public DenseMatrix transpose(DenseMatrix source) {
        DenseMatrix target = arena.uninitialized(source.columns(), source.rows());
        kernels.elementwise().transpose(source, target);
        return target;
    }

    /** a ← (a + aᵀ) / 2. */
    public void symmetrize(DenseMatrix a) {
        kernels.elementwise().symmetrize(square(a));
    }

    /** Overwrites the upper triangle of a with the transpose of its lower triangle. */
    public void mirrorLower(DenseMatrix a) {
        kernels.elementwise().mirrorLower(square(a));
    }

    /** aᵢⱼ ← aᵢⱼ / Σₖ |aᵢₖ|. A row of zeros stays as it is. */
    public void normalizeRows(DenseMatrix a) {
        kernels.elementwise().normalizeRows(a);
    }

    /** aᵢⱼ ← aᵢⱼ / Σₖ |aᵢₖ| in the matrix's own arrays, so pass a copy of a matrix that is shared. */
    public void normalizeRows(SparseMatrix a) {
        kernels.elementwise().normalizeRows(a);
    }

    /** Returns Σⱼ |aᵢⱼ| for each row i. */
    public double[] absoluteRowSums(Matrix a) {
        return kernels.elementwise().absoluteRowSums(a);
    }

    /** Returns √(Σ aᵢⱼ²). */
    public double frobeniusNorm(Matrix a) {
        return Profile.frobeniusNorm(a, kernels.runner()::each);
    }

    /** Returns the same as {@link Profile#of}, measured on all cores. */
    public Profile profile(Matrix a) {
        return Profile.of(a, kernels.runner()::each);
    }

    private static DenseMatrix square(DenseMatrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException("Not square: " + matrix);
        }
        return matrix;
    }

    /** Work on the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** A change to one row's values. */
    @FunctionalInterface
    public interface RowUpdate {
        void apply(int row, double[] values);
    }
}
