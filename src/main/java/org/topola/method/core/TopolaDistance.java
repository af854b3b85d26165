package org.topola.method.core;

import java.util.Optional;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;
import org.topola.method.core.ScaledLambda.Regime;

/**
 * The TopoLa distance: equation (7) of the TopoLa paper (Zheng et al.).
 *
 * <pre>D = AAᵀ(AAᵀ + λI)⁻¹</pre>
 *
 * <p>D(i, j) is an alternating sum over the walks of 2, 4, 6 and more steps between rows i and j, which is equation (8).
 * Despite the name, a larger value means more alike.
 *
 * <p>Because AAᵀ = (AAᵀ + λI) − λI, D = I − λ(AAᵀ + λI)⁻¹. Because (AAᵀ + λI)⁻¹A = A(AᵀA + λI)⁻¹, D is also A(AᵀA +
 * λI)⁻¹Aᵀ. The first form is quicker, but spreads rounding errors over the null space of A; the second does not.
 */
final class TopolaDistance extends ExactMethod {
    TopolaDistance() {
        super(
                "distance",
                BaseMatrix.DISTANCE,
                "The TopoLa distance between every two rows. Despite its name, larger means more alike.");
    }

    /** Returns D as a new matrix. The SVD takes over if the Cholesky factorization breaks down. */
    static DenseMatrix compute(LinearOperator a, ScaledLambda lambda, Run run) {
        CholeskySolver solver = new CholeskySolver(a, lambda.value(), run);
        Optional<DenseMatrix> result = switch (route(a.shape(), lambda.regime())) {
            case INVERSE -> solver.distanceByInverse();
            case WHITENING -> solver.distanceByWhitening();
            case RATIO -> solver.distanceByRatio();
            case SVD -> Optional.empty();
        };
        return result.orElseGet(() -> SvdSolver.compute(a, BaseMatrix.DISTANCE, lambda.value(), run));
    }

    static Route route(MatrixShape shape, Regime regime) {
        if (regime == Regime.TINY) {
            return Route.SVD;
        }
        if (shape.tall() || (shape.square() && (!shape.sparse() || regime == Regime.SMALL))) {
            return Route.WHITENING;
        }
        return regime == Regime.LARGE ? Route.RATIO : Route.INVERSE;
    }

    static Cost cost(MatrixShape shape, Regime regime, Backend backend) {
        double side = shape.shorterSide();
        double pairs = (double) shape.rows() * shape.rows();
        double resultBytes = pairs * Double.BYTES;
        double forming = LinearOperator.gramFlops(shape, side, backend) + 2 * pairs * backend.streamingFlops();
        double whitening = side * (side * side / 3 + shape.entries());
        return switch (route(shape, regime)) {
            case INVERSE -> new Cost(resultBytes, forming + side * pairs);
            case WHITENING -> new Cost(shape.denseBytes() + resultBytes, forming + whitening + side * pairs);
            case RATIO -> new Cost(shape.gramBytes() + resultBytes, forming + 2 * side * pairs);
            case SVD -> SvdSolver.cost(shape, BaseMatrix.DISTANCE, backend);
        };
    }

    enum Route {
        INVERSE,
        WHITENING,
        RATIO,
        SVD
    }
}
