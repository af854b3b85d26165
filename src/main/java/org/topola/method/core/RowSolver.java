package org.topola.method.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.method.internal.rows.DenseBlockScorers;
import org.topola.method.internal.rows.Scorers;

/**
 * Computes some rows of a {@link Formula} without forming the whole matrix. Row i is the unit vector eᵢᵀ times each factor
 * in turn: the walk by its series, then D by conjugate gradients, then A.
 */
final class RowSolver implements AutoCloseable {
    /** Past this the walk's series takes a quarter of a million steps. */
    static final double MAX_ALPHA = 0.9999;

    /** The number of rows that are solved for together. */
    private static final int BLOCK = 16;

    /** A result up to this many entries is computed whole where that is quicker. */
    private static final double SMALL_ENTRIES = 1 << 21;

    private final LinearOperator operator;
    private final @Nullable HubPreconditioner preconditioner;
    private final MatrixShape shape;
    private final Formula formula;
    private final Linalg linalg;
    private final Arena arena;

    private RowSolver(ScaledInput source, Formula formula, Linalg linalg) {
        this.shape = source.shape().keepingSparse();
        this.operator = LinearOperator.open(source.matrix(), shape, linalg);
        this.preconditioner = formula.base().usesLambda()
                ? HubPreconditioner.open(operator, formula.lambda().value(), linalg)
                : null;
        this.formula = formula;
        this.linalg = linalg;
        this.arena = linalg.arena();
    }

    static Cost cost(Profile profile, Formula formula, int count, Backend backend) {
        MatrixShape shape = MatrixShape.of(profile);
        double rows = DenseMatrix.bytes(count, formula.base().columns(shape));
        Cost whole = ComponentSolver.cost(profile, formula, backend)
                .then(new Cost(rows, 0).holding(ComponentSolver.result(profile, formula)));
        Cost iterative =
                iterativeCost(shape.keepingSparse(), formula, count, backend).holding(rows);
        if (profile.structure() == null && small(shape, formula)) {
            return whole.then(iterative.times(0)); // The route is not known yet, so allow the memory of both.
        }
        return fromWhole(profile, formula, count, backend) ? whole : iterative;
    }

    static DenseMatrix compute(ScaledInput source, Formula formula, int[] nodes, Run run) {
        if (fromWhole(source.profile(), formula, nodes.length, run.linalg().backend())) {
            try (Matrix whole = ComponentSolver.compute(source, formula, run)) {
                return pick(whole, nodes, run.arena());
            }
        }
        MatrixShape shape = source.shape().keepingSparse();
        DenseMatrix result =
                run.arena().uninitialized(nodes.length, formula.base().columns(shape));
        try (RowSolver solver = new RowSolver(source, formula, run.linalg())) {
            solver.fill(nodes, result, run);
        }
        ComponentSolver.clearBetween(source.matrix(), formula.base(), row -> nodes[row], result, run.linalg());
        return result;
    }

    /** Whether the iterations converge in a reasonable time. */
    static boolean applies(Formula formula) {
        return formula.lambda().regime() != ScaledLambda.Regime.TINY && formula.alpha() <= MAX_ALPHA;
    }

    /** The cost of {@link #open}, and of scoring so many rows with so many of its scorers. */
    static Cost scorersCost(MatrixShape shape, Formula formula, int count, int scorers, Backend backend) {
        Cost buffers = DenseBlockScorers.cost(count, formula.base().columns(shape), 0, scorers, backend);
        Cost solving = iterativeCost(shape, formula, count, backend);
        double furtherSolvers = (scorers - 1) * (solving.bytes() - solving.heapBytes());
        return solving.then(new Cost(0, buffers.flops()))
                .holding(buffers.bytes() + furtherSolvers)
                .holdingOnHeap((double) Components.bytes(shape.rows(), shape.columns()));
    }

    /** Scorers for any number of rows, which hold only one block of them at a time. */
    static Scorers open(ScaledInput source, Formula formula, Run run) {
        MatrixShape shape = source.shape().keepingSparse();
        Components components = Components.of(source.matrix(), run.arena());
        RowSolver solver = new RowSolver(source, formula, run.linalg());
        // The caller reports progress by blocks, so the stages inside one block are not passed on.
        Run silent = new Run(run.arena(), run.linalg().backend(), run.catalogue(), new Host() {
            @Override
            public boolean cancelled() {
                return run.cancelled();
            }
        });
        DenseBlockScorers.Filler filler = (rows, block) -> {
            solver.fill(rows, block, silent);
            ComponentSolver.clearBetween(components, formula.base(), row -> rows[row], block, run.linalg());
        };
        return new DenseBlockScorers(
                formula.base().columns(shape), false, filler, run.arena(), solver::close, components::close);
    }

    @Override
    public void close() {
        operator.close();
        if (preconditioner != null) {
            preconditioner.close();
        }
    }

    private static boolean small(MatrixShape shape, Formula formula) {
        return (double) shape.rows() * formula.base().columns(shape) <= SMALL_ENTRIES;
    }

    /** Whether to compute the whole matrix and pick the rows. It ignores the exact λ, which a plan may not know. */
    private static boolean fromWhole(Profile profile, Formula formula, int count, Backend backend) {
        if (!applies(formula)) {
            return true;
        }
        MatrixShape shape = MatrixShape.of(profile);
        Formula usual = formula.with(ScaledLambda.USUAL);
        return small(shape, formula)
                && ComponentSolver.cost(profile, usual, backend).flops()
                        < iterativeCost(shape.keepingSparse(), usual, count, backend)
                                .flops();
    }

    private static Cost iterativeCost(MatrixShape shape, Formula formula, int count, Backend backend) {
        int width = Math.min(BLOCK, count);
        double onRows = DenseMatrix.bytes(shape.rows(), width);
        double onColumns = DenseMatrix.bytes(shape.columns(), width);
        double product = shape.productFlops(width, backend);
        Cost cost = new Cost(onRows + onColumns, formula.base().degree() * product);
        if (formula.alpha() > 0) {
            double hops = WalkSeries.steps(formula) * formula.hopsPerStep();
            double degrees = DenseMatrix.bytes((long) shape.rows() + shape.columns(), 1);
            cost = cost.then(new Cost(
                    onRows + onColumns + degrees, hops * (product + onRows / Double.BYTES * backend.streamingFlops())));
        }
        if (formula.base().usesLambda()) {
            cost = cost.then(BlockCg.cost(shape, formula.lambda(), width, backend)
                            .holding(onRows))
                    .holding(HubPreconditioner.bytes(shape, width));
        }
        return cost.times(Math.ceil((double) count / BLOCK))
                .holdingOnHeap(LinearOperator.bytes(shape))
                .then(new Cost((double) Components.bytes(shape.rows(), shape.columns()), 0).onHeap());
    }

    private static DenseMatrix pick(Matrix whole, int[] nodes, Arena arena) {
        DenseMatrix rows = arena.uninitialized(nodes.length, whole.columns());
        double[] values = new double[whole.columns()];
        for (int k = 0; k < nodes.length; k++) {
            whole.forEachRow(nodes[k], nodes[k] + 1, row -> row.copyTo(values));
            rows.setRow(k, values);
        }
        return rows;
    }

    private void fill(int[] nodes, DenseMatrix result, Run run) {
        for (int first = 0; first < nodes.length; first += BLOCK) {
            int end = Math.min(nodes.length, first + BLOCK);
            Run part = run.part((double) first / nodes.length, (double) end / nodes.length);
            try (DenseMatrix columns = asColumns(Arrays.copyOfRange(nodes, first, end), part)) {
                result.rowBlock(first, end - first).copyTransposed(columns);
            }
        }
    }

    private DenseMatrix asColumns(int[] nodes, Run run) {
        run.stage(formula.alpha() > 0 ? "walking" : "solving", 0);
        DenseMatrix weights = walk(nodes);
        if (formula.base().usesLambda() || formula.base() == BaseMatrix.PATHS) {
            try (DenseMatrix neighbours = operator.multiply(Form.TRANSPOSED, weights, arena)) {
                operator.multiply(1, Form.PLAIN, neighbours, 0, weights);
            }
        }
        if (formula.base().usesLambda()) {
            BlockCg.solve(operator, formula.lambda().value(), preconditioner, weights, run);
        }
        if (formula.base() == BaseMatrix.DISTANCE) {
            return weights;
        }
        try (weights) {
            return operator.multiply(Form.TRANSPOSED, weights, arena);
        }
    }

    /** The nodes' rows of (1 − α)(I − αW)⁻¹, as columns. */
    private DenseMatrix walk(int[] nodes) {
        DenseMatrix weights = arena.dense(shape.rows(), nodes.length);
        restart(nodes, weights);
        if (formula.alpha() == 0) {
            return weights;
        }
        try (Lease sums = arena.heap(DenseMatrix.bytes((long) shape.rows() + shape.columns(), 1));
                DenseMatrix across = arena.uninitialized(shape.columns(), nodes.length)) {
            double[] rowSums = operator.absoluteSums(Form.PLAIN);
            double[] columnSums = formula.twoMode() ? operator.absoluteSums(Form.TRANSPOSED) : rowSums;
            for (long step = (long) WalkSeries.steps(formula); step >= 0; step--) {
                divideRows(weights, rowSums);
                operator.multiply(formula.alpha(), Form.TRANSPOSED, weights, 0, across);
                if (formula.twoMode()) {
                    divideRows(across, columnSums);
                    operator.multiply(formula.alpha(), Form.PLAIN, across, 0, weights);
                } else {
                    weights.copyFrom(across);
                }
                restart(nodes, weights);
            }
        }
        return weights;
    }

    private void restart(int[] nodes, DenseMatrix weights) {
        for (int k = 0; k < nodes.length; k++) {
            weights.add(nodes[k], k, 1 - formula.alpha());
        }
    }

    private void divideRows(DenseMatrix matrix, double[] sums) {
        linalg.updateRows(matrix, (row, values) -> {
            double sum = sums[row] == 0 ? 1 : sums[row];
            for (int k = 0; k < values.length; k++) {
                values[k] /= sum;
            }
        });
    }
}
