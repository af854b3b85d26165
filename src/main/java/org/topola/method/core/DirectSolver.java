package org.topola.method.core;

import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Run;

/** Computes every entry of a {@link Formula} at once: first the base matrix, then the walk from it. */
final class DirectSolver {
    private DirectSolver() {}

    static Cost cost(MatrixShape shape, Formula formula, Backend backend) {
        Cost cost = baseCost(shape, formula, backend);
        if (formula.alpha() > 0 && RandomWalk.route(shape, formula, backend) == RandomWalk.Route.INVERSE) {
            cost = RandomWalk.inverseCost(shape, formula, backend);
        } else if (formula.alpha() > 0) {
            cost = cost.then(RandomWalk.cost(shape, formula, backend).holding(shape.denseBytes()));
        }
        return cost.holdingOnHeap(LinearOperator.bytes(shape));
    }

    static DenseMatrix compute(Matrix matrix, MatrixShape shape, Formula formula, Run run) {
        try (LinearOperator operator = LinearOperator.open(matrix, shape, run.linalg())) {
            if (formula.alpha() == 0) {
                return base(operator, formula, run);
            }
            if (operator instanceof SparseOperator sparse
                    && RandomWalk.route(shape, formula, run.linalg().backend()) == RandomWalk.Route.INVERSE) {
                return new RandomWalk(operator, formula, run).invertAndMultiply(sparse);
            }
            double share = formula.base() == BaseMatrix.INPUT ? 0.05 : 0.5;
            DenseMatrix result = base(operator, formula, run.part(0, share));
            new RandomWalk(operator, formula, run.part(share, 1)).applyTo(result);
            return result;
        }
    }

    private static Cost baseCost(MatrixShape shape, Formula formula, Backend backend) {
        double side = shape.shorterSide();
        boolean inPlace = shape.sparse() && shape.square();
        return switch (formula.base()) {
            case INPUT -> new Cost(shape.denseBytes(), shape.entries() * backend.streamingFlops());
            case PATHS ->
                new Cost(
                        shape.denseBytes() + (inPlace ? 0 : shape.gramBytes()),
                        LinearOperator.gramFlops(shape, side, backend) + shape.productFlops(side, backend));
            case NR -> Nr.cost(shape, formula.lambda().regime(), backend);
            case DISTANCE -> TopolaDistance.cost(shape, formula.lambda().regime(), backend);
        };
    }

    private static DenseMatrix base(LinearOperator operator, Formula formula, Run run) {
        return switch (formula.base()) {
            case INPUT -> run.linalg().denseCopy(operator.matrix());
            case PATHS -> operator.times(operator.gram(run.linalg()));
            case NR -> Nr.compute(operator, formula.lambda(), run);
            case DISTANCE -> TopolaDistance.compute(operator, formula.lambda(), run);
        };
    }
}
