package org.topola.method.core;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;

/**
 * The walk on a sparse network as a polynomial in its step. A few columns go through all terms while they are in the
 * cache. Where the step's eigenvalues are real, Chebyshev's polynomial needs fewer terms than the power series.
 */
final class WalkSeries {
    private static final int PANEL = 8;
    private static final double TOLERANCE = 5e-11;

    private final SparseMatrix forward;
    private final @Nullable SparseMatrix backward;
    private final MatrixShape shape;
    private final Formula formula;
    private final Linalg linalg;

    private WalkSeries(
            SparseMatrix forward, @Nullable SparseMatrix backward, MatrixShape shape, Formula formula, Linalg linalg) {
        this.forward = forward;
        this.backward = backward;
        this.shape = shape;
        this.formula = formula;
        this.linalg = linalg;
    }

    /** The number of steps after which the rest of the power series is negligible. */
    static double steps(Formula formula) {
        return Math.floor(Math.log(TOLERANCE) / Math.log(formula.damping()));
    }

    /** Whether the step has real eigenvalues, so that Chebyshev acceleration applies. */
    private static boolean accelerated(MatrixShape shape, Formula formula) {
        return shape.exactlySymmetric() || formula.twoMode();
    }

    private static double terms(MatrixShape shape, Formula formula) {
        double damping = formula.damping();
        double rate = accelerated(shape, formula) ? damping / (1 + Math.sqrt(1 - damping * damping)) : damping;
        return Math.max(1, Math.floor(Math.log(TOLERANCE) / Math.log(rate)));
    }

    static Cost cost(MatrixShape shape, Formula formula, Backend backend) {
        int hops = formula.hopsPerStep();
        double transitions = hops * shape.sparseBytes();
        double panels = DenseMatrix.bytes(workers(shape) * (long) scratchRows(shape, formula), PANEL);
        return new Cost(panels, (terms(shape, formula) + 1) * hops * shape.productFlops(shape.columns(), backend))
                .holdingOnHeap(transitions);
    }

    /** start ← (1 − α)(I − αW)⁻¹ · start. */
    static void applyTo(SparseOperator operator, Formula formula, DenseMatrix start, Linalg linalg) {
        MatrixShape shape = operator.shape();
        int rows = scratchRows(shape, formula);
        try (SparseMatrix forward = operator.normalized(Form.PLAIN);
                SparseMatrix backward = formula.twoMode() ? operator.normalized(Form.TRANSPOSED) : null;
                DenseMatrix scratch = linalg.arena().uninitialized(Math.multiplyExact(workers(shape), rows), PANEL)) {
            WalkSeries series = new WalkSeries(forward, backward, shape, formula, linalg);
            AtomicInteger next = new AtomicInteger();
            linalg.forEachRange(workers(shape), (worker, end) -> {
                for (int left = next.getAndAdd(PANEL); left < start.columns(); left = next.getAndAdd(PANEL)) {
                    int width = Math.min(PANEL, start.columns() - left);
                    series.sum(start.columnBlock(left, width), scratch.block(worker * rows, rows, 0, width));
                }
            });
        }
    }

    private static int workers(MatrixShape shape) {
        return Math.max(1, Math.min(Linalg.parallelism(), shape.columns() / (4 * PANEL)));
    }

    private static int scratchRows(MatrixShape shape, Formula formula) {
        return (int) Math.min(Integer.MAX_VALUE, 3L * shape.rows() + (formula.twoMode() ? shape.columns() : 0));
    }

    private void sum(DenseMatrix columns, DenseMatrix scratch) {
        int rows = columns.rows();
        DenseMatrix restart = scratch.rowBlock(0, rows);
        DenseMatrix even = scratch.rowBlock(rows, rows);
        DenseMatrix odd = scratch.rowBlock(2 * rows, rows);
        DenseMatrix returned = scratch.rowBlock(3 * rows, scratch.rows() - 3 * rows);
        restart.combine(1 - formula.alpha(), columns, 0);
        even.copyFrom(restart);
        odd.zero();
        double damping = formula.damping();
        double weight = 2;
        long terms = (long) terms(shape, formula);
        for (long term = 1; term <= terms; term++) {
            linalg.checkCancelled();
            DenseMatrix last = term % 2 == 0 ? odd : even;
            DenseMatrix next = term % 2 == 0 ? even : odd;
            if (backward != null) {
                backward.multiplyRows(0, 1, last, 0, returned);
            }
            weight = accelerated(shape, formula) ? 1 / (1 - damping * damping * weight / 4) : 1;
            next.combine(weight, restart, 1 - weight);
            forward.multiplyRows(0, weight * damping, backward == null ? last : returned, 1, next);
        }
        columns.copyFrom(terms % 2 == 0 ? even : odd);
    }
}
