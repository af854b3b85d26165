package org.topola.method.core;

/**
 * (1 − α)(I − αW)⁻¹ · base, which covers every {@link ExactMethod}. With α = 0 it is the base matrix itself.
 *
 * @param twoMode whether the walk goes from the rows to the columns and back, so that one step takes two hops
 */
record Formula(BaseMatrix base, ScaledLambda lambda, double alpha, boolean twoMode) {
    /** The base matrix with no walk. */
    static Formula of(BaseMatrix base, ScaledLambda lambda) {
        return new Formula(base, lambda, 0, false);
    }

    Formula with(ScaledLambda other) {
        return new Formula(base, other, alpha, twoMode);
    }

    int hopsPerStep() {
        return twoMode ? 2 : 1;
    }

    /** The chance that the walk takes one more step. */
    double damping() {
        return twoMode ? alpha * alpha : alpha;
    }

    boolean symmetricFor(MatrixShape input) {
        return alpha == 0 && (base == BaseMatrix.DISTANCE || input.symmetric());
    }
}
