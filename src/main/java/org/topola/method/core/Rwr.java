package org.topola.method.core;

/** RWR, the random walk with restart (1 − α)(I − αW)⁻¹·A. It is the TopoLa paper's baseline for {@link Trwr}. */
final class Rwr extends ExactMethod {
    Rwr() {
        super(
                "rwr",
                BaseMatrix.INPUT,
                "A random walk with restart over the network as it is: the baseline for 'trwr'.");
    }

    @Override
    boolean walks() {
        return true;
    }
}
