package org.topola.method.core;

/**
 * TRWR, the Tikhonov random walk with restart: equation (4) of the TopoLa paper (Zheng et al.).
 *
 * <pre>(1 − α)(I − αW)⁻¹·A*</pre>
 *
 * <p>A* is the result of {@link Nr}, and W is A with each row divided by its degree. So TRWR is {@link Rwr} with the
 * reconstructed network in place of A, while the walk still follows the edges of A.
 *
 * <p>The inverse is not formed. It equals the series I + αW + α²W² + …, which converges because α &lt; 1 and no row of W
 * has magnitudes that sum to more than 1. {@link RandomWalk} either sums that series on A*, or solves (I − αW)·X = A*.
 */
final class Trwr extends ExactMethod {
    Trwr() {
        super(
                "trwr",
                BaseMatrix.NR,
                "A random walk with restart over the reconstructed network, which scores missing links.");
    }

    @Override
    boolean walks() {
        return true;
    }
}
