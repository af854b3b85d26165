package org.topola.method.core;

import java.util.Optional;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;
import org.topola.method.core.ScaledLambda.Regime;

/**
 * NR, network reconstruction: equation (2) of the TopoLa paper (Zheng et al.).
 *
 * <pre>A* = D·A = AAᵀ(AAᵀ + λI)⁻¹·A</pre>
 *
 * <p>D is the {@link TopolaDistance}. With A = UΣVᵀ, A* has the same singular vectors as A, and each σ becomes σ³/(σ² +
 * λ), which is equation (38). Structure with σ² above λ stays, and noise below it is damped.
 *
 * <p>The computed forms need no SVD. Because AAᵀ = (AAᵀ + λI) − λI, A* = A − λ(AAᵀ + λI)⁻¹A, which takes one Cholesky
 * factor and one solve. Because (AAᵀ + λI)⁻¹A = A(AᵀA + λI)⁻¹, a tall matrix can use the smaller Gram matrix AᵀA.
 */
final class Nr extends ExactMethod {
    Nr() {
        super(
                "nr",
                BaseMatrix.NR,
                "Network reconstruction: keeps the strong structure and damps the noise, turning each singular value σ into σ³/(σ² + λ). Takes any network.");
    }

    /** Returns A* as a new matrix. The SVD takes over if the Cholesky factorization breaks down. */
    static DenseMatrix compute(LinearOperator a, ScaledLambda lambda, Run run) {
        CholeskySolver solver = new CholeskySolver(a, lambda.value(), run);
        Optional<DenseMatrix> result = switch (route(a.shape(), lambda.regime())) {
            case SOLVE -> solver.nrBySolve();
            case SYMMETRIC_SOLVE -> solver.nrBySymmetricSolve();
            case INVERSE -> solver.distanceByInverse().map(solver::timesInput);
            case RATIO -> solver.distanceByRatio().map(solver::timesInput);
            case SVD -> Optional.empty();
        };
        return result.orElseGet(() -> SvdSolver.compute(a, BaseMatrix.NR, lambda.value(), run));
    }

    static Route route(MatrixShape shape, Regime regime) {
        Route solve = shape.symmetric() && !shape.sparse() ? Route.SYMMETRIC_SOLVE : Route.SOLVE;
        return switch (regime) {
            case TINY -> Route.SVD;
            case SMALL -> solve;
            case ORDINARY -> shape.sparse() ? Route.INVERSE : solve;
            case LARGE -> Route.RATIO;
        };
    }

    static Cost cost(MatrixShape shape, Regime regime, Backend backend) {
        double side = shape.shorterSide();
        double gramBytes = shape.gramBytes();
        double resultBytes = shape.denseBytes();
        double forming =
                LinearOperator.gramFlops(shape, side, backend) + 2 * shape.entries() * backend.streamingFlops();
        double factoring = side * side * side / 3;
        double solving = (shape.symmetric() ? 4.0 / 3 : 2) * side * shape.entries();
        double multiplying = shape.productFlops(side, backend) * (shape.symmetric() ? 0.5 : 1);
        return switch (route(shape, regime)) {
            case SOLVE -> new Cost(gramBytes + resultBytes, forming + factoring + solving);
            case SYMMETRIC_SOLVE -> new Cost(gramBytes, forming + 4 * factoring);
            // A square result overwrites the inverse.
            case INVERSE ->
                new Cost(gramBytes + (shape.square() ? 0 : resultBytes), forming + 3 * factoring + multiplying);
            case RATIO -> new Cost(gramBytes + resultBytes, forming + 5 * factoring + multiplying);
            case SVD -> SvdSolver.cost(shape, BaseMatrix.NR, backend);
        };
    }

    enum Route {
        /** A − λ(AAᵀ + λI)⁻¹A, which takes the fewest operations on a dense matrix. */
        SOLVE,
        /** The same for a dense symmetric A, where the solve takes half the operations and overwrites the factor. */
        SYMMETRIC_SOLVE,
        /** D from the explicit inverse, then D·A, which is a cheap product when A is sparse. */
        INVERSE,
        /** D as (AAᵀ + λI)⁻¹AAᵀ, then D·A. With a very large λ, the subtraction in the others would lose digits. */
        RATIO,
        /** The singular values mapped directly. A very small λ would be lost in the rounding of AAᵀ. */
        SVD
    }
}
