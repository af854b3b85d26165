package org.topola.method.core;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Profile;

/** {@code lambda=auto}: one rule for networks, and one for similarity matrices, whose noise is in the spectrum's tail. */
final class AutoLambda {
    private static final int MAX_LEADING = 32;
    private static final int SKETCH_WIDTH = MAX_LEADING + 16;
    private static final double MIN_GAIN = 0.015;

    /** Up to this side the exact spectrum is as quick as the estimate. */
    private static final int EXACT_SIDE = 160;

    private AutoLambda() {}

    /** Returns λ in the units of the scaled input. */
    static double choose(ScaledInput source, Linalg linalg) {
        MatrixShape shape = source.shape().keepingSparse();
        int rank = shape.shorterSide();
        double mean = source.squaredNorm() / rank;
        if (!halfFull(shape)) {
            return forNetwork(source);
        }
        int leading = Math.min(MAX_LEADING, rank / 4);
        double floor = 1e-6 * mean;
        try (LinearOperator operator = LinearOperator.open(source.matrix(), shape, linalg)) {
            double tail = rank <= EXACT_SIDE
                    ? source.squaredNorm() - sumOfLargest(operator.gram(linalg), leading, linalg)
                    : estimateTail(operator, source.squaredNorm(), floor * (rank - leading) / 2, linalg);
            return Math.max(2 * tail / (rank - leading), floor);
        }
    }

    /** The rule for a sparse network: four times the mean of σ². */
    static double forNetwork(ScaledInput source) {
        return 4 * (source.squaredNorm() / source.shape().shorterSide());
    }

    static Cost cost(Profile profile, Backend backend) {
        MatrixShape shape = MatrixShape.of(profile).keepingSparse();
        if (!halfFull(shape)) {
            return Cost.NONE;
        }
        int side = shape.shorterSide() <= EXACT_SIDE ? shape.shorterSide() : SKETCH_WIDTH;
        double square = (double) DenseMatrix.bytes(side, side);
        double sketch =
                shape.shorterSide() <= EXACT_SIDE ? 0 : DenseMatrix.bytes((long) shape.rows() + shape.columns(), side);
        return new Cost(square, 4 * shape.productFlops(side, backend))
                .then(backend.eigenvaluesCost(side).holding(square))
                .holding(sketch)
                .holdingOnHeap(LinearOperator.bytes(shape));
    }

    private static boolean halfFull(MatrixShape shape) {
        return 2.0 * shape.nonzeros() >= shape.entries();
    }

    /** An upper bound on the sum of σ² beyond the leading ones. Subspace iteration lowers it until a pass gains little. */
    private static double estimateTail(LinearOperator operator, double squaredNorm, double negligible, Linalg linalg) {
        try (DenseMatrix left = linalg.arena().uninitialized(operator.shape().rows(), SKETCH_WIDTH);
                DenseMatrix right =
                        linalg.arena().uninitialized(operator.shape().columns(), SKETCH_WIDTH)) {
            RandomizedQb.addNoise(0, 1, right, new SplittableRandom(0), linalg);
            operator.multiply(1, Form.PLAIN, right, 0, left);
            double tail = Double.POSITIVE_INFINITY;
            for (boolean back = true; ; back = !back) {
                DenseMatrix basis = back ? left : right;
                DenseMatrix image = back ? right : left;
                linalg.orthonormalize(basis);
                operator.multiply(1, back ? Form.TRANSPOSED : Form.PLAIN, basis, 0, image);
                double before = tail;
                tail = squaredNorm - sumOfLargest(linalg.gram(image, Form.TRANSPOSED), MAX_LEADING, linalg);
                if (tail <= negligible || before - tail < MIN_GAIN * tail) {
                    return tail;
                }
            }
        }
    }

    private static double sumOfLargest(DenseMatrix gram, int count, Linalg linalg) {
        try (gram) {
            return Arrays.stream(linalg.eigenvalues(gram), 0, count).sum();
        }
    }
}
