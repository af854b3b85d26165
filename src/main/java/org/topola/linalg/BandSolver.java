package org.topola.linalg;

import org.topola.matrix.Arena;

/** Decomposes a {@link BandMatrix}, which it destroys, and states the cost. Values come largest first. */
interface BandSolver {
    Eigen eigen(BandMatrix tridiagonal, int count, TaskRunner runner, Arena arena);

    double[] eigenvalues(BandMatrix tridiagonal, TaskRunner runner, Arena arena);

    Svd svd(BandMatrix bidiagonal, boolean upper, TaskRunner runner, Arena arena);

    double[] singularValues(BandMatrix bidiagonal, TaskRunner runner, Arena arena);

    Cost eigenCost(double size, double count);

    Cost svdCost(double size);

    Cost valuesCost(double size);
}
