package org.topola.method.core;

import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;
import org.topola.method.internal.DegreeNormalization;
import org.topola.method.internal.MatrixOps;
import org.topola.problem.Code;

/**
 * A method's input, made ready for arithmetic. A factored matrix is multiplied out, and {@code normalize} is applied. Weights whose squares would overflow or underflow are scaled by a power of two, which is exact. Any other input is used as it is, without a copy.
 */
final class ScaledInput implements AutoCloseable {
    private static final int SAFE_EXPONENT = 100;

    private final Matrix matrix;
    private final Profile profile;
    private final int exponent;
    private final boolean copied;

    private ScaledInput(Matrix matrix, Profile profile, int exponent, boolean copied) {
        this.matrix = matrix;
        this.profile = profile;
        this.exponent = exponent;
        this.copied = copied;
    }

    static ScaledInput open(Matrix input, Linalg linalg) {
        return open(input, null, 0, linalg);
    }

    /** Takes the matrix's profile if it is known, and the γ of {@link DegreeNormalization}. */
    static ScaledInput open(Matrix input, @Nullable Profile known, double gamma, Linalg linalg) {
        boolean factored = input instanceof FactoredMatrix;
        Matrix values = factored ? linalg.denseCopy(input) : input;
        Profile profile = known == null || factored ? linalg.profile(values) : known;
        requireEdges(profile);
        if (gamma == 0 && exponent(profile) == 0) {
            return new ScaledInput(values, profile, 0, factored);
        }
        if (!factored) {
            values = input.sparse() ? input.sparseCopy(linalg.arena()) : linalg.denseCopy(input);
        }
        if (gamma > 0) {
            DegreeNormalization.apply(values, gamma, profile.maxAbs(), linalg);
            profile = linalg.profile(values);
        }
        int exponent = exponent(profile);
        if (exponent != 0) {
            MatrixOps.scalb(values, exponent, linalg);
            profile = linalg.profile(values);
        }
        return new ScaledInput(values, profile, exponent, true);
    }

    static Cost cost(Profile profile, Cost work, Backend backend) {
        return cost(profile, 0, work, backend);
    }

    /** The cost of {@link #open}, plus that of the given work while the input stays open. */
    static Cost cost(Profile profile, double gamma, Cost work, Backend backend) {
        requireEdges(profile);
        MatrixShape shape = MatrixShape.of(profile);
        double copy = gamma == 0 && exponent(profile) == 0 ? 0 : profile.bytes();
        if (profile.storage() == Storage.FACTORED) {
            copy = shape.denseBytes();
        }
        double sparseForms = 0;
        if (profile.structure() == null && !shape.storedSparse()) {
            // The result of an earlier step may turn out mostly zero, and then gets a sparse copy and its transpose.
            sparseForms = 2.0
                    * SparseMatrix.bytes(Math.max(shape.rows(), shape.columns()), (long)
                            Math.min(1e17, Profile.SPARSE_SHARE * shape.entries()));
        }
        double stored = shape.storedSparse() ? profile.nonzeros() : shape.entries();
        Cost cost = new Cost(0, stored * (2 * backend.streamingFlops() + 2.0 * profile.rank()))
                .then(work)
                .holding(sparseForms);
        return shape.storedSparse() ? cost.holdingOnHeap(copy) : cost.holding(copy);
    }

    /** The power of two that the weights are multiplied by. It is even, so that two factors can share it. */
    static int exponent(Profile profile) {
        int largest = Math.getExponent(profile.maxAbs());
        return profile.maxAbs() == 0 || Math.abs(largest) <= SAFE_EXPONENT ? 0 : -(largest & -2);
    }

    /** ‖A‖² of the scaled matrix, or NaN where the profile does not tell. */
    static double squaredNorm(Profile profile) {
        Structure structure = profile.structure();
        double largest = Math.scalb(profile.maxAbs(), exponent(profile));
        return structure == null ? Double.NaN : structure.relativeSquares() * largest * largest;
    }

    Matrix matrix() {
        return matrix;
    }

    Profile profile() {
        return profile;
    }

    MatrixShape shape() {
        return MatrixShape.of(profile);
    }

    int exponent() {
        return exponent;
    }

    double squaredNorm() {
        return squaredNorm(profile);
    }

    /** The power of two that undoes the scaling in a result. See {@link BaseMatrix#degree} for the degree. */
    int resultExponent(int degree) {
        return -degree * exponent;
    }

    /** Undoes the scaling in a result, in place. */
    void unscale(Matrix result, int degree, Linalg linalg) {
        MatrixOps.scalb(result, resultExponent(degree), linalg);
    }

    @Override
    public void close() {
        if (copied) {
            matrix.close();
        }
    }

    private static void requireEdges(Profile profile) {
        if (profile.nonzeros() == 0) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "Every entry of the network is zero, so there is nothing to work on. Use a network with at least one edge.");
        }
    }
}
