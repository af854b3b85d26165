package org.topola.method.core;

/**
 * λ in the units of a {@link ScaledInput}, with its size beside the network's, which decides which routes are accurate.
 *
 * @param value only a guess in a plan that cannot know λ yet
 * @param overMean λ divided by the mean of σ²
 */
record ScaledLambda(double value, double overMean, Regime regime) {
    /** What the automatic choice gives a sparse network, and so the best guess for any. */
    static final ScaledLambda USUAL = new ScaledLambda(1, 4, Regime.ORDINARY);

    static ScaledLambda of(double lambda, double squaredNorm, int rank) {
        double share = lambda / squaredNorm;
        Regime regime = Regime.ORDINARY;
        if (share < 1e-13) {
            regime = Regime.TINY;
        } else if (share < 1e-8) {
            regime = Regime.SMALL;
        } else if (share * rank > 1e5) {
            regime = Regime.LARGE;
        }
        return new ScaledLambda(lambda, share * rank, regime);
    }

    /** Asks for the route that also suits a small λ, so that a plan can know the route before it knows λ. */
    ScaledLambda cautious() {
        return regime == Regime.ORDINARY ? new ScaledLambda(value, overMean, Regime.SMALL) : this;
    }

    enum Regime {
        /** λ would be lost in the rounding of the Gram matrix, so an SVD is needed. */
        TINY,
        /** An explicit inverse would lose digits that a solve keeps. */
        SMALL,
        ORDINARY,
        /** The result is so much smaller than the input that forming it by subtraction would lose its digits. */
        LARGE
    }
}
