package org.topola.linalg;

import static org.topola.linalg.NativeCalls.LOWER;
import static org.topola.linalg.NativeCalls.NO;
import static org.topola.linalg.NativeCalls.UPPER;
import static org.topola.linalg.NativeCalls.at;
import static org.topola.linalg.NativeCalls.stride;
import static org.topola.linalg.NativeCalls.succeeded;

import java.nio.file.Path;
import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/**
 * Kernels on OpenBLAS, in place on off-heap memory. Its own threads stay off: they are one setting for the whole
 * process, cannot be cancelled, and overflow an ordinary stack. LAPACK reads each row-major matrix as its transpose.
 */
final class OpenBlas extends Backend {
    private static final double WELL_CONDITIONED = 100;

    private OpenBlas() {}

    static Backend bundled() {
        OpenBlasLibrary.linkBundled();
        return new OpenBlas();
    }

    static Backend in(Path library) {
        OpenBlasLibrary.link(library);
        return new OpenBlas();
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
        Blas.cblas_dgemm(
                Blas.ROW_MAJOR,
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
        Blas.cblas_dsyrk(
                Blas.ROW_MAJOR,
                Blas.LOWER_HALF,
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
        return succeeded(Lapack.dpotrf(UPPER, a.rows(), at(a), stride(a)));
    }

    @Override
    void solve(Triangle t, Operand b) {
        Operand factor = b.transposed() ? t.operand().transpose() : t.operand();
        DenseMatrix target = b.stored();
        boolean storedLower = t.lower() != t.operand().transposed();
        int side = b.transposed() ? Blas.RIGHT_SIDE : Blas.LEFT_SIDE;
        int half = storedLower ? Blas.LOWER_HALF : Blas.UPPER_HALF;
        int diagonal = t.unit() ? Blas.UNIT_DIAGONAL : Blas.STORED_DIAGONAL;
        // dtrsm is several times slower than dtrmm, and a well-conditioned triangle loses nothing by being inverted.
        if (b.columns() >= 4 * t.size() && !t.unit()) {
            try (Arena scratch = new Arena()) {
                DenseMatrix inverse = factor.stored().denseCopy(scratch);
                if (succeeded(Lapack.dtrtri(storedLower ? UPPER : LOWER, NO, t.size(), at(inverse), stride(inverse)))
                        && largest(factor.stored(), storedLower) * largest(inverse, storedLower) < WELL_CONDITIONED) {
                    Blas.cblas_dtrmm(
                            Blas.ROW_MAJOR,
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
        Blas.cblas_dtrsm(
                Blas.ROW_MAJOR,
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
        Blas.cblas_dgemv(
                Blas.ROW_MAJOR,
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
        Blas.cblas_dsymv(Blas.ROW_MAJOR, Blas.LOWER_HALF, a.rows(), 1, at(a), stride(a), at(x), 1, 1, at(y), 1);
    }

    @Override
    BandSolver bandSolver() {
        return new LapackBandSolver();
    }

    private static int form(Operand operand) {
        return operand.transposed() ? Blas.TRANSPOSED : Blas.AS_STORED;
    }
}
