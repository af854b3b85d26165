package org.topola.linalg;

import java.util.Arrays;
import java.util.function.Function;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** Eigendecomposition and SVD: a {@link HouseholderReduction}, a {@link BandSolver}, then back-transformation. */
record Decompositions(Kernels kernels, Arena arena) {
    private static final int REFLECTORS = 64;

    static Cost reductionCost(int rows, int columns, boolean symmetric, Backend backend) {
        double shorter = Math.min(rows, columns);
        double longer = Math.max(rows, columns);
        double read = symmetric ? shorter * shorter * shorter / 6 : shorter * shorter * (longer - shorter / 3);
        return new Cost(
                HouseholderReduction.bytes((int) longer, (int) shorter),
                read * (4 + backend.streamingFlops() / 2) + 20 * shorter * longer * backend.streamingFlops());
    }

    /** The cost of applying the reflectors to {@code count} vectors, without the memory of the vectors themselves. */
    static Cost backTransformCost(int count, int length, int reflectors) {
        double block = Math.min(REFLECTORS, reflectors);
        return new Cost(
                Double.BYTES * block * (length + block + count),
                4.0 * count * reflectors * (length - reflectors / 2.0));
    }

    Eigen eigen(DenseMatrix a, int count) {
        if (count == 0) {
            return new Eigen(new double[0], arena.dense(0, a.rows()));
        }
        solver().eigenCost(a.rows(), count).requirePossible();
        BandMatrix band = reduce(Operand.of(a), HouseholderReduction::tridiagonal);
        double scale = band.normalize();
        Eigen eigen = solver().eigen(band, count, kernels.runner(), arena);
        applyReflectors(
                Operand.of(a).block(1, a.rows() - 1, 0, a.rows() - 1),
                Operand.of(eigen.vectors().columnBlock(1, a.rows() - 1)));
        return new Eigen(times(scale, eigen.values()), eigen.vectors());
    }

    double[] eigenvalues(DenseMatrix a) {
        BandMatrix band = reduce(Operand.of(a), HouseholderReduction::tridiagonal);
        double scale = band.normalize();
        return band.size() == 0 ? band.diagonal : times(scale, solver().eigenvalues(band, kernels.runner(), arena));
    }

    Svd svd(DenseMatrix a) {
        solver().svdCost(Math.min(a.rows(), a.columns())).requirePossible();
        boolean wide = a.rows() < a.columns();
        Operand tall = new Operand(a, wide);
        BandMatrix band = reduce(tall, HouseholderReduction::bidiagonal);
        double scale = band.normalize();
        int rank = band.size();
        Svd small = solver().svd(band, !wide, kernels.runner(), arena);
        DenseMatrix u = padded(small.u(), a.rows(), rank);
        DenseMatrix vt = padded(small.vt(), rank, a.columns());
        Operand longer = wide ? Operand.of(vt) : Operand.transposeOf(u);
        Operand shorter = wide ? Operand.transposeOf(u) : Operand.of(vt);
        applyReflectors(tall, longer);
        applyReflectors(tall.transpose().block(1, rank - 1, 0, rank - 1), shorter.columnBlock(1, rank - 1));
        return new Svd(u, times(scale, small.values()), vt);
    }

    double[] singularValues(DenseMatrix a) {
        BandMatrix band = reduce(new Operand(a, a.rows() < a.columns()), HouseholderReduction::bidiagonal);
        double scale = band.normalize();
        return band.size() == 0 ? band.diagonal : times(scale, solver().singularValues(band, kernels.runner(), arena));
    }

    private BandSolver solver() {
        return kernels.backend().bandSolver();
    }

    private BandMatrix reduce(Operand a, Function<HouseholderReduction, BandMatrix> kind) {
        try (HouseholderReduction reduction = new HouseholderReduction(a, kernels, arena)) {
            return kind.apply(reduction);
        }
    }

    /**
     * Applies the reflectors, which lie on and below the diagonal, to each row of {@code vectors}. For a block V of
     * them, their product is I − VᵀT⁻¹V, where T is the unit triangle of VVᵀ (Puglisi 1992).
     */
    private void applyReflectors(Operand reflectors, Operand vectors) {
        int block = Math.min(REFLECTORS, reflectors.columns());
        try (DenseMatrix panel = arena.uninitialized(block, reflectors.rows());
                DenseMatrix grams = arena.uninitialized(block, block);
                DenseMatrix overlaps = arena.uninitialized(vectors.rows(), block)) {
            for (int end = reflectors.columns(); end > 0; end -= block) {
                int first = Math.max(0, end - block);
                int count = end - first;
                int length = reflectors.rows() - first;
                Operand v = Operand.of(panel.block(0, count, 0, length));
                v.copyFrom(reflectors.block(first, length, first, count).transpose());
                for (int k = 1; k < count; k++) {
                    panel.block(k, 1, 0, k).zero();
                }
                DenseMatrix gram = grams.block(0, count, 0, count);
                DenseMatrix overlap = overlaps.columnBlock(0, count);
                Operand target = vectors.columnBlock(first, length);
                kernels.products().gramLower(1, v, 0, gram);
                kernels.products().multiply(1, target, v.transpose(), 0, overlap);
                kernels.triangles().solveRight(overlap, new Triangle(Operand.of(gram), true, true));
                kernels.products().multiply(-1, Operand.of(overlap), v, 1, target);
            }
        }
    }

    private DenseMatrix padded(DenseMatrix square, int rows, int columns) {
        if (rows == columns) {
            return square;
        }
        try (square) {
            DenseMatrix padded = arena.dense(rows, columns);
            padded.block(0, square.rows(), 0, square.columns()).copyFrom(square);
            return padded;
        }
    }

    private static double[] times(double scale, double[] values) {
        return Arrays.stream(values).map(value -> scale * value).toArray();
    }
}
