package org.topola.method.report;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;

/**
 * Finds the largest eigenpairs of a positive semi-definite operator by Chebyshev-filtered subspace iteration (Zhou and
 * Saad 2007). It iterates on a block of vectors, so it finds repeated eigenvalues, which are common in networks.
 */
final class SubspaceIteration {
    private static final int ALWAYS_DIRECT = 400;
    private static final int MIN_SPARE_VECTORS = 12;
    private static final int MAX_ROUNDS = 100;
    private static final int TYPICAL_ROUNDS = 6;
    private static final int MAX_DEGREE = 40;
    /** One filter may amplify the largest eigenvalue at most this much, or the others are lost in rounding. */
    private static final double MAX_GROWTH = 1e9;
    /** Keeps the damped interval clear of the wanted values when one of them repeats past the end of the block. */
    private static final double MARGIN = 0.999;
    /** The limit on a residual, relative to its eigenvalue. The eigenvalue's own error is about its square. */
    private static final double TOLERANCE = 1e-6;

    private static final double ROUNDING = 1e-13;

    private final BlockProduct operator;
    private final Linalg linalg;
    private final int count;
    private final DenseMatrix spare;
    private DenseMatrix block;
    private DenseMatrix image;
    private double[] values = {};

    private SubspaceIteration(BlockProduct operator, int size, int count, Linalg linalg) {
        this.operator = operator;
        this.linalg = linalg;
        this.count = count;
        block = linalg.arena().uninitialized(size, width(size, count));
        image = linalg.arena().uninitialized(size, block.columns());
        spare = linalg.arena().uninitialized(size, block.columns());
    }

    /** Returns how many vectors the operator is applied to at once. */
    static int width(int size, int count) {
        long width = count + Math.max(MIN_SPARE_VECTORS, count / 2L);
        return size <= ALWAYS_DIRECT || 4 * width > size ? size : (int) width;
    }

    /** The cost of {@link #of}, given the work of one application of the operator. */
    static Cost cost(int size, int count, double operatorFlops, Backend backend) {
        int width = width(size, count);
        double block = (double) DenseMatrix.bytes(size, width);
        if (width == size) {
            return new Cost(block, operatorFlops)
                    .then(backend.eigenCost(size, count))
                    .holding(block);
        }
        return backend.orthonormalizeCost(size, width)
                .then(backend.eigenCost(width, width).holding((double) DenseMatrix.bytes(width, width)))
                .then(new Cost(0, MAX_DEGREE / 2.0 * operatorFlops))
                .times(TYPICAL_ROUNDS)
                .holding(3 * block);
    }

    static Eigen of(BlockProduct operator, int size, int count, long seed, Run run) {
        if (width(size, count) == size) {
            return direct(operator, size, count, run);
        }
        SubspaceIteration search = new SubspaceIteration(operator, size, count, run.linalg());
        search.iterate(seed, run);
        search.image.close();
        search.spare.close();
        try (DenseMatrix vectors = search.block) {
            return new Eigen(
                    Arrays.copyOf(search.values, count), run.linalg().transpose(vectors.block(0, size, 0, count)));
        }
    }

    private static Eigen direct(BlockProduct operator, int size, int count, Run run) {
        run.stage("finding eigenvectors", 0);
        try (DenseMatrix matrix = run.arena().uninitialized(size, size)) {
            try (DenseMatrix identity = run.arena().dense(size, size)) {
                identity.addToDiagonal(1);
                operator.apply(1, identity, 0, matrix);
            }
            run.linalg().symmetrize(matrix);
            return run.linalg().eigen(matrix, count);
        }
    }

    private void iterate(long seed, Run run) {
        SplittableRandom random = new SplittableRandom(seed);
        block.map(unset -> random.nextDouble() - 0.5);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            run.stage("finding eigenvectors", (double) round / (round + TYPICAL_ROUNDS));
            if (round > 0) {
                filter();
            }
            rotateToEigenvectors();
            if (converged()) {
                return;
            }
        }
        run.warn("The leading eigenvalues lie too close to be told fully apart, so the report is approximate.");
    }

    /** Applies the Chebyshev polynomial that stays within ±1 on the unwanted values and grows fastest past them. */
    private void filter() {
        double cut = Math.max(Math.min(values[values.length - 1], MARGIN * values[count - 1]), ROUNDING * values[0]);
        double top = 2 * values[0] / cut - 1;
        double growthPerDegree = Math.log(top + Math.sqrt(top * top - 1));
        int degree = (int) Math.max(1, Math.min(MAX_DEGREE, Math.log(MAX_GROWTH) / growthPerDegree));
        for (int step = 0; step < degree; step++) {
            double factor = step == 0 ? 1 : 2;
            operator.apply(2 * factor / cut, block, 1 - factor, image);
            linalg.add(-factor, block, 1, image);
            DenseMatrix previous = block;
            block = image;
            image = previous;
        }
    }

    /** The Rayleigh–Ritz step. It leaves the Ritz vectors in {@code block}, and S times them in {@code image}. */
    private void rotateToEigenvectors() {
        linalg.orthonormalize(block);
        operator.apply(1, block, 0, spare);
        try (DenseMatrix projected = linalg.multiplySymmetric(block, Form.TRANSPOSED, spare, Form.PLAIN);
                Eigen eigen = linalg.eigen(projected, projected.rows())) {
            values = eigen.values();
            linalg.multiply(1, spare, Form.PLAIN, eigen.vectors(), Form.TRANSPOSED, 0, image);
            linalg.multiply(1, block, Form.PLAIN, eigen.vectors(), Form.TRANSPOSED, 0, spare);
            block.copyFrom(spare);
        }
    }

    private boolean converged() {
        double[] squares = new double[count];
        block.forEachRow(row -> {
            for (int k = 0; k < count; k++) {
                double residual = image.get(row.index(), k) - values[k] * row.value(k);
                squares[k] += residual * residual;
            }
        });
        return IntStream.range(0, count)
                .allMatch(k -> Math.sqrt(squares[k]) <= TOLERANCE * Math.abs(values[k]) + ROUNDING * values[0]);
    }

    /** Multiplies by a symmetric matrix S, which need not be stored. */
    @FunctionalInterface
    interface BlockProduct {
        /** target ← alpha · S · vectors + beta · target. */
        void apply(double alpha, DenseMatrix vectors, double beta, DenseMatrix target);
    }
}
