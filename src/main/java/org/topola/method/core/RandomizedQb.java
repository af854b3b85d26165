package org.topola.method.core;

import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;

/**
 * A ≈ QB with orthonormal Q, grown by blocks to a fixed precision: randQB_FP (Yu, Gu and Li 2018). A block's rows of B
 * are taken as QᵢᵀA. That equals the paper's update from H = AᵀAΩ, in as many passes over A, and needs no inverse of
 * the block's R, which a network of low rank makes singular.
 *
 * <p>A symmetric A is approximated by Q(QᵀAQ)Qᵀ, so that the result is symmetric too, and the error is that one's.
 */
final class RandomizedQb implements AutoCloseable {
    private static final int FIRST_BLOCK = 64;
    private static final int MIN_BLOCK = 16;
    private static final int MAX_BLOCK = 256;
    private static final int MAX_PROJECTIONS = 8;

    private final LinearOperator operator;
    private final MatrixShape shape;
    private final int cap;
    private final Linalg linalg;
    private final DenseMatrix storage;
    private final DenseMatrix q;
    private final DenseMatrix bt;

    /** QᵀAQ when A is symmetric. */
    private final DenseMatrix core;

    private int rank;
    private double captured;

    RandomizedQb(LinearOperator operator, int cap, Linalg linalg) {
        this.operator = operator;
        this.shape = operator.shape();
        this.cap = cap;
        this.linalg = linalg;
        Arena arena = linalg.arena();
        // Side by side, the two are the basis that 'widen' needs.
        storage = arena.uninitialized(shape.rows(), shape.symmetric() ? 2 * cap : cap);
        q = storage.columnBlock(0, cap);
        bt = shape.symmetric() ? storage.columnBlock(cap, cap) : arena.uninitialized(shape.columns(), cap);
        core = arena.uninitialized(coreSide(shape, cap), coreSide(shape, cap));
    }

    /** The memory of Q, B and QᵀAQ, which stay open throughout. */
    static double bytes(MatrixShape shape, int cap) {
        int side = coreSide(shape, cap);
        return (double) DenseMatrix.bytes((long) shape.rows() + shape.columns(), cap) + DenseMatrix.bytes(side, side);
    }

    /** The cost of {@link #grow} and {@link #widen}, beyond {@link #bytes}. */
    static Cost cost(MatrixShape shape, int cap, int powerIterations, Backend backend) {
        double passes = 2.0 * powerIterations + (shape.symmetric() ? 3 : 2);
        double scratch = DenseMatrix.bytes(cap, cap)
                + (shape.symmetric() ? DenseMatrix.bytes(shape.rows(), Math.min(cap, FIRST_BLOCK)) : 0);
        return new Cost(
                scratch,
                passes
                        * (shape.productFlops(cap, backend)
                                + backend.orthonormalizeCost(shape.rows(), cap).flops()));
    }

    static int coreSide(MatrixShape shape, int cap) {
        return shape.symmetric() ? (int) Math.min(shape.rows(), 2L * cap) : 0;
    }

    /** target ← kept · target + Gaussian noise of the given size, the same however the rows are shared out. */
    static void addNoise(double kept, double size, DenseMatrix target, SplittableRandom random, Linalg linalg) {
        long seed = random.nextLong();
        linalg.updateRows(target, (row, values) -> {
            SplittableRandom own = new SplittableRandom(seed + row);
            for (int k = 0; k < values.length; k++) {
                values[k] = (kept == 0 ? 0 : kept * values[k]) + size * own.nextGaussian();
            }
        });
    }

    /** Adds blocks until ‖A − approximation‖² is at most {@code allowed}, or the cap is reached, and says which. */
    boolean grow(double squaredNorm, double allowed, int powerIterations, SplittableRandom random, Run run) {
        int width = FIRST_BLOCK;
        while (rank < cap) {
            run.stage("sketching", (double) rank / cap);
            width = Math.min(width, cap - rank);
            double before = squaredNorm - captured;
            addBlock(width, powerIterations, random);
            double left = squaredNorm - captured;
            if (left <= allowed) {
                return true;
            }
            // Passes over A dominate, so aim the next block just past where the error is heading.
            double needed = width * Math.log(left / allowed) / Math.log(before / left);
            width = needed < MAX_BLOCK - 8 ? Math.max(MIN_BLOCK, ((int) needed + 8) & -8) : MAX_BLOCK;
        }
        return false;
    }

    /**
     * Adds AQ to the basis of a symmetric sketch at its cap. Q mixes eigenvectors whose eigenvalues differ only in sign,
     * which QB does not mind but QᵀAQ does; the wider basis parts them. B is gone afterwards.
     */
    void widen(SplittableRandom random) {
        int side = core.rows();
        if (side > cap) {
            orthonormalizeNew(storage.columnBlock(cap, side - cap), random);
        }
        for (; rank < side; rank += Math.min(FIRST_BLOCK, side - rank)) {
            DenseMatrix block = storage.columnBlock(rank, Math.min(FIRST_BLOCK, side - rank));
            try (DenseMatrix image = operator.multiply(Form.PLAIN, block, linalg.arena())) {
                extendCore(image);
            }
        }
    }

    DenseMatrix basis() {
        return storage.columnBlock(0, rank);
    }

    DenseMatrix transposedCoefficients() {
        return bt.columnBlock(0, rank);
    }

    DenseMatrix core() {
        return core.block(0, rank, 0, rank);
    }

    /** Frees the basis early. */
    void closeBasis() {
        storage.close();
    }

    @Override
    public void close() {
        storage.close();
        bt.close();
        core.close();
    }

    private void addBlock(int width, int powerIterations, SplittableRandom random) {
        DenseMatrix left = q.columnBlock(rank, width);
        DenseMatrix right = bt.columnBlock(rank, width);
        addNoise(0, 1, right, random, linalg);
        for (int iteration = 0; iteration < powerIterations; iteration++) {
            multiplyResidual(Form.PLAIN, right, left);
            linalg.orthonormalize(left);
            multiplyResidual(Form.TRANSPOSED, left, right);
            linalg.orthonormalize(right);
        }
        multiplyResidual(Form.PLAIN, right, left);
        orthonormalizeNew(left, random);
        operator.multiply(1, Form.TRANSPOSED, left, 0, right);
        if (shape.symmetric()) {
            extendCore(right);
        }
        rank += width;
        captured = shape.symmetric() ? squares(core()) : captured + squares(right);
    }

    /** target ← (A − QB) · block, or with the transpose. */
    private void multiplyResidual(Form form, DenseMatrix block, DenseMatrix target) {
        operator.multiply(1, form, block, 0, target);
        DenseMatrix inner = form == Form.PLAIN ? transposedCoefficients() : basis();
        DenseMatrix outer = form == Form.PLAIN ? basis() : transposedCoefficients();
        subtract(outer, inner, block, target);
    }

    /** Makes the block orthonormal, and orthogonal to the basis. */
    private void orthonormalizeNew(DenseMatrix block, SplittableRandom random) {
        linalg.orthonormalize(block);
        for (int pass = 0; rank > 0 && pass < MAX_PROJECTIONS; pass++) {
            double removed = subtract(basis(), basis(), block, block);
            if (removed > 0.5 && pass > 0) {
                // Rounding errors can stay inside the basis for ever, as when all other rows are empty.
                addNoise(1, 1e-14 / Math.sqrt(block.rows()), block, random, linalg);
            }
            linalg.orthonormalize(block);
            if (removed <= 0.5) {
                return;
            }
        }
    }

    /** target ← target − outer · (innerᵀ · block), and gives the squared norm of the bracket. */
    private double subtract(DenseMatrix outer, DenseMatrix inner, DenseMatrix block, DenseMatrix target) {
        if (rank == 0) {
            return 0;
        }
        try (DenseMatrix overlap = linalg.multiply(inner, Form.TRANSPOSED, block, Form.PLAIN)) {
            linalg.multiply(-1, outer, Form.PLAIN, overlap, Form.PLAIN, 1, target);
            return squares(overlap);
        }
    }

    private void extendCore(DenseMatrix image) {
        int side = rank + image.columns();
        linalg.multiply(
                1,
                image,
                Form.TRANSPOSED,
                storage.columnBlock(0, side),
                Form.PLAIN,
                0,
                core.block(rank, image.columns(), 0, side));
        linalg.mirrorLower(core.block(0, side, 0, side));
    }

    private double squares(DenseMatrix matrix) {
        return Math.pow(linalg.frobeniusNorm(matrix), 2);
    }
}
