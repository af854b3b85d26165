package org.topola.method.core;

import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.Run;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Scorers;

/**
 * The ways to compute the rows of a {@link Formula} that {@code top} or {@code pairs} will cut. All give the same values,
 * up to rounding. The quickest one that fits in memory is taken.
 */
enum BlockRoute {
    /** The whole result first. For a square matrix that takes no more memory than its inverse does. */
    WHOLE,
    /** {@link ShorterSideSolver}. */
    SHORTER_SIDE,
    /** {@link RowSolver}, which needs no square matrix at all. */
    ITERATIVE;

    /** The share of the job's memory limit that the input and a direct route may take. The kept entries need the rest. */
    private static final double DIRECT_SHARE = 0.75;

    static BlockRoute choose(Profile input, Formula formula, int rows, long memoryLimit, Backend backend) {
        if (!RowSolver.applies(formula)) {
            return WHOLE;
        }
        boolean denseResult = ComponentSolver.result(input, formula).storage() == Storage.DENSE;
        BlockRoute direct =
                denseResult && ShorterSideSolver.applies(MatrixShape.of(input), formula) ? SHORTER_SIDE : WHOLE;
        boolean fits =
                input.bytes() + direct.cost(input, formula, rows, backend).bytes()
                        <= DIRECT_SHARE * (double) memoryLimit;
        // A plan may know neither λ nor the values. It must then allow for the direct route, which takes more memory.
        Formula usual = formula.with(ScaledLambda.USUAL);
        boolean quicker = input.structure() == null
                || direct.cost(input, usual, rows, backend).flops()
                        < ITERATIVE.cost(input, usual, rows, backend).flops();
        return fits && quicker ? direct : ITERATIVE;
    }

    /** How many scorers share a result with so many rows in this process. One iterative scorer keeps all cores busy. */
    int scorers(int resultRows) {
        return this == ITERATIVE ? 1 : BlockRunner.workers(resultRows);
    }

    private Cost cost(Profile input, Formula formula, int rows, Backend backend) {
        return cost(input, formula, rows, scorers(rows), backend);
    }

    Cost cost(Profile input, Formula formula, int rows, int scorers, Backend backend) {
        MatrixShape shape = MatrixShape.of(input).keepingSparse();
        int columns = formula.base().columns(shape);
        return switch (this) {
            case WHOLE ->
                ComponentSolver.cost(input, formula, backend)
                        .then(new Cost(0, 2.0 * rows * columns * backend.streamingFlops()));
            case SHORTER_SIDE -> ShorterSideSolver.cost(shape, formula, rows, scorers, backend);
            case ITERATIVE -> RowSolver.scorersCost(shape, formula, rows, scorers, backend);
        };
    }

    /** The share of the job's time that {@link #open} takes, for its progress. */
    double openingShare() {
        return switch (this) {
            case WHOLE -> 0.9;
            case SHORTER_SIDE -> 0.3;
            case ITERATIVE -> 0;
        };
    }

    Scorers open(ScaledInput input, Formula formula, Run run) {
        return switch (this) {
            case WHOLE -> Scorers.reading(ComponentSolver.compute(input, formula, run));
            case SHORTER_SIDE -> ShorterSideSolver.open(input, formula, run);
            case ITERATIVE -> RowSolver.open(input, formula, run);
        };
    }
}
