package org.topola.method.core;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;
import org.topola.method.Run;

/** Computes a {@link Formula} one connected component at a time, where that pays. Entries between components are 0, so
 * the result of a network with many small components is sparse. */
final class ComponentSolver {
    /** Splitting costs a copy of each component's result, and pays when they cover at most this share of the matrix. */
    private static final double MAX_SHARE = 0.6;

    /** A result with fewer entries is not worth keeping sparse. */
    private static final double MIN_SPARSE_ENTRIES = 1 << 22;

    private ComponentSolver() {}

    /** The profile of what {@link #compute} gives. */
    static Profile result(Profile input, Formula formula) {
        MatrixShape shape = MatrixShape.of(input);
        int columns = formula.base().columns(shape);
        boolean symmetric = formula.symmetricFor(shape);
        Structure structure = input.structure();
        if (structure != null && splits(input)) {
            long entries = formula.base() == BaseMatrix.DISTANCE ? structure.rowPairs() : structure.blockEntries();
            if (Profile.mostlyZero(input.rows(), columns, entries)
                    && (double) input.rows() * columns >= MIN_SPARSE_ENTRIES) {
                return Profile.sparse(input.rows(), columns, entries, symmetric);
            }
        }
        return Profile.dense(input.rows(), columns, symmetric);
    }

    static Cost cost(Profile input, Formula formula, Backend backend) {
        return cost(input, formula, result(input, formula), backend);
    }

    static Cost denseCost(Profile input, Formula formula, Backend backend) {
        return cost(
                input,
                formula,
                Profile.dense(input.rows(), formula.base().columns(MatrixShape.of(input)), false),
                backend);
    }

    static Matrix compute(ScaledInput source, Formula formula, Run run) {
        if (result(source.profile(), formula).storage() == Storage.DENSE) {
            return computeDense(source, formula, run);
        }
        try (ComponentBlocks blocks =
                new ComponentBlocks((SparseMatrix) source.matrix(), formula.base(), run.arena())) {
            SparseMatrix result = blocks.sparseResult();
            computeEach(source, formula, blocks, result, run);
            return result;
        }
    }

    static DenseMatrix computeDense(ScaledInput source, Formula formula, Run run) {
        if (!splits(source.profile())) {
            return DirectSolver.compute(source.matrix(), source.shape(), formula, run);
        }
        try (ComponentBlocks blocks =
                new ComponentBlocks((SparseMatrix) source.matrix(), formula.base(), run.arena())) {
            DenseMatrix result =
                    run.arena().dense(source.shape().rows(), formula.base().columns(source.shape()));
            computeEach(source, formula, blocks, result, run);
            return result;
        }
    }

    /** Removes the rounding errors that a route left between components. Row i of the result is the node {@code node(i)}. */
    static void clearBetween(Matrix input, BaseMatrix base, IntUnaryOperator node, DenseMatrix result, Linalg linalg) {
        try (Components components = Components.of(input, linalg.arena())) {
            clearBetween(components, base, node, result, linalg);
        }
    }

    static void clearBetween(
            Components components, BaseMatrix base, IntUnaryOperator node, DenseMatrix result, Linalg linalg) {
        linalg.updateRows(result, (row, values) -> {
            int own = components.ofRow(node.applyAsInt(row));
            for (int column = 0; column < values.length; column++) {
                int other = base == BaseMatrix.DISTANCE ? components.ofRow(column) : components.ofColumn(column);
                values[column] = own == other ? values[column] + 0.0 : 0;
            }
        });
    }

    private static boolean splits(Profile input) {
        Structure structure = input.structure();
        return structure != null
                && input.storage() == Storage.SPARSE
                && structure.blockEntries() <= MAX_SHARE * input.rows() * input.columns();
    }

    private static Cost cost(Profile input, Formula formula, Profile result, Backend backend) {
        MatrixShape shape = MatrixShape.of(input);
        Structure structure = input.structure();
        double index = ComponentBlocks.bytes(shape);
        if (structure == null && shape.storedSparse() && shape.sparse()) {
            // The components of an earlier step's result are not known yet, so allow for the largest that would split.
            double side = Math.sqrt(MAX_SHARE);
            MatrixShape largest = shape.component(
                    (int) Math.ceil(side * shape.rows()), (int) Math.ceil(side * shape.columns()), shape.nonzeros());
            return DirectSolver.cost(shape, formula, backend)
                    .then(componentCost(largest, formula, backend)
                            .holding(result)
                            .holdingOnHeap(index)
                            .times(0));
        }
        if (structure == null || !splits(input)) {
            return DirectSolver.cost(shape, formula, backend);
        }
        Cost cost = new Cost(0, result.nonzeros() * backend.streamingFlops());
        double unlisted = structure.blockEntries();
        for (Structure.Block block : structure.longest()) {
            cost = cost.then(
                    componentCost(shape.component(block.rows(), block.columns(), block.nonzeros()), formula, backend));
            unlisted -= (double) block.rows() * block.columns();
        }
        if (structure.longest().size() == Structure.LISTED) {
            // No other component is longer than the last one listed, or needs more memory than a full one that long.
            int side = structure.longest().get(Structure.LISTED - 1).longerSide();
            MatrixShape full = shape.component(side + (shape.square() ? 0 : 1), side, (side + 1L) * side);
            cost = cost.then(componentCost(full, formula, backend).times(unlisted / full.entries()));
        }
        return cost.holding(result).holdingOnHeap(index);
    }

    private static Cost componentCost(MatrixShape component, Formula formula, Backend backend) {
        return DirectSolver.cost(component, formula, backend).holdingOnHeap(component.sparseBytes());
    }

    private static void computeEach(
            ScaledInput source, Formula formula, ComponentBlocks blocks, Matrix result, Run run) {
        double total = Objects.requireNonNull(source.profile().structure()).blockEntries();
        double done = 0;
        for (int id = 0; id < blocks.count(); id++) {
            if (blocks.hasEdges(id)) {
                try (SparseMatrix block = blocks.extract(id)) {
                    MatrixShape shape = source.shape().component(block.rows(), block.columns(), block.entries());
                    Run part = run.part(done / total, (done + shape.entries()) / total);
                    try (DenseMatrix values = DirectSolver.compute(block, shape, formula, part)) {
                        blocks.place(id, values, result);
                    }
                    done += shape.entries();
                }
            }
        }
    }
}
