package org.topola.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dtrtri_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.topola.linalg.NativeCalls.LOWER;
import static org.topola.linalg.NativeCalls.NO;
import static org.topola.linalg.NativeCalls.UPPER;
import static org.topola.linalg.NativeCalls.at;
import static org.topola.linalg.NativeCalls.stride;
import static org.topola.linalg.NativeCalls.succeeded;

import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/**
 * Kernels on OpenBLAS, in place on off-heap memory. Its own threads stay off: they are one setting for the whole
 * process, cannot be cancelled, and overflow an ordinary stack. LAPACK reads each row-major matrix as its transpose.
 */
final class OpenBlas extends Backend {
    private static final double WELL_CONDITIONED = 100;

    private OpenBlas() {}

    static Backend load() {
        Loader.load(openblas.class);
        openblas_nolapack.blas_set_num_threads(1);
        if (openblas_nolapack.blas_get_num_threads() != 1) {
            throw new IllegalStateException("its thread count cannot be set");
        }
        Backend backend = new OpenBlas();
        // Links both libraries now, so that one that is missing fails here and not in a job.
        try (Arena arena = new Arena()) {
            DenseMatrix one = DenseMatrix.of(arena, new double[][] {{1}});
            backend.cholesky(one);
            backend.gram(1, Operand.of(one), 0, arena.dense(1, 1));
        }
        return backend;
    }

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public Optional<String> fallbackReason() {
        return Optional.empty();
    }

    @Override
    public double streamingFlops() {
        return 60;
    }

    @Override
    int tile() {
        return 2048;
    }

    @Override
    void multiply(double alpha, Operand a, Operand b, double beta, DenseMatrix c) {
        cblas_dgemm(
                CblasRowMajor,
                form(a),
                form(b),
                c.rows(),
                c.columns(),
                a.columns(),
                alpha,
                at(a.stored()),
                stride(a.stored()),
                at(b.stored()),
                stride(b.stored()),
                beta,
                at(c),
                stride(c));
    }

    @Override
    void gram(double alpha, Operand a, double beta, DenseMatrix c) {
        cblas_dsyrk(
                CblasRowMajor,
                CblasLower,
                form(a),
                c.rows(),
                a.columns(),
                alpha,
                at(a.stored()),
                stride(a.stored()),
                beta,
                at(c),
                stride(c));
    }

    @Override
    boolean cholesky(DenseMatrix a) {
        return succeeded(LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, a.rows(), at(a), stride(a)));
    }

    @Override
    void solve(Triangle t, Operand b) {
        Operand factor = b.transposed() ? t.operand().transpose() : t.operand();
        DenseMatrix target = b.stored();
        boolean storedLower = t.lower() != t.operand().transposed();
        int side = b.transposed() ? CblasRight : CblasLeft;
        int half = storedLower ? CblasLower : CblasUpper;
        int diagonal = t.unit() ? CblasUnit : CblasNonUnit;
        // dtrsm is several times slower than dtrmm, and a well-conditioned triangle loses nothing by being inverted.
        if (b.columns() >= 4 * t.size() && !t.unit()) {
            try (Arena scratch = new Arena()) {
                DenseMatrix inverse = factor.stored().denseCopy(scratch);
                if (succeeded(LAPACKE_dtrtri_work(
                                LAPACK_COL_MAJOR,
                                storedLower ? UPPER : LOWER,
                                NO,
                                t.size(),
                                at(inverse),
                                stride(inverse)))
                        && largest(factor.stored(), storedLower) * largest(inverse, storedLower) < WELL_CONDITIONED) {
                    cblas_dtrmm(
                            CblasRowMajor,
                            side,
                            half,
                            form(factor),
                            diagonal,
                            target.rows(),
                            target.columns(),
                            1,
                            at(inverse),
                            stride(inverse),
                            at(target),
                            stride(target));
                    return;
                }
            }
        }
        cblas_dtrsm(
                CblasRowMajor,
                side,
                half,
                form(factor),
                diagonal,
                target.rows(),
                target.columns(),
                1,
                at(factor.stored()),
                stride(factor.stored()),
                at(target),
                stride(target));
    }

    private static double largest(DenseMatrix triangle, boolean lower) {
        double[] values = new double[triangle.columns()];
        double largest = 0;
        for (int i = 0; i < triangle.rows(); i++) {
            triangle.getRow(i, values);
            for (int j = lower ? 0 : i; j < (lower ? i + 1 : values.length); j++) {
                double size = Math.abs(values[j]);
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    @Override
    void multiplyVector(double alpha, Operand a, DenseMatrix x, double beta, DenseMatrix y) {
        DenseMatrix stored = a.stored();
        cblas_dgemv(
                CblasRowMajor,
                form(a),
                stored.rows(),
                stored.columns(),
                alpha,
                at(stored),
                stride(stored),
                at(x),
                1,
                beta,
                at(y),
                1);
    }

    @Override
    void addSymmetricVector(DenseMatrix a, DenseMatrix x, DenseMatrix y) {
        cblas_dsymv(CblasRowMajor, CblasLower, a.rows(), 1, at(a), stride(a), at(x), 1, 1, at(y), 1);
    }

    @Override
    BandSolver bandSolver() {
        return new LapackBandSolver();
    }

    private static int form(Operand operand) {
        return operand.transposed() ? CblasTrans : CblasNoTrans;
    }
}
