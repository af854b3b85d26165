package org.topola.linalg;

/** The blocked kernels that factorisations are built from, as one job runs them. */
record Kernels(Backend backend, TaskRunner runner, DenseProducts products) {

    /** Returns the kernels for one of {@code parts} parallel tasks, which gets that share of the cores. */
    Kernels share(int parts) {
        return new Kernels(backend, runner, products.share(parts));
    }

    TriangularSolver triangles() {
        return new TriangularSolver(backend, runner, products);
    }

    ElementwiseOps elementwise() {
        return new ElementwiseOps(runner);
    }
}
