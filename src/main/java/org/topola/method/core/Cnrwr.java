package org.topola.method.core;

/** CNRWR, (1 − α)(I − αW)⁻¹·AAᵀ·A: {@link Trwr} with the counts of common neighbours in place of the TopoLa distance. */
final class Cnrwr extends ExactMethod {
    Cnrwr() {
        super(
                "cnrwr",
                BaseMatrix.PATHS,
                "A random walk with restart over counts of common neighbours: the paper's second baseline.");
    }

    @Override
    boolean walks() {
        return true;
    }
}
