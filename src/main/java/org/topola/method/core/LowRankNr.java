package org.topola.method.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;

/**
 * NR of a {@link RandomizedQb}, as factors, at the lowest rank whose error is within the tolerance.
 *
 * @param squaredError ‖A − Aₖ‖², where Aₖ is the approximation whose singular values were mapped
 */
record LowRankNr(FactoredMatrix factors, double squaredError) {
    static Cost cost(MatrixShape shape, int cap, Backend backend) {
        int side = shape.symmetric() ? RandomizedQb.coreSide(shape, cap) : cap;
        double square = DenseMatrix.bytes(side, side);
        double factor = DenseMatrix.bytes(Math.max(shape.rows(), shape.columns()), cap);
        return backend.eigenCost(side, side)
                .holding(shape.symmetric() ? 0 : square)
                .then(new Cost(
                        square + DenseMatrix.bytes(cap, side) + factor,
                        3.0 * side * cap * ((double) shape.rows() + shape.columns())));
    }

    /** With B = UΣVᵀ the factors are QU · Σ²/(Σ² + λ) and BᵀU = VΣ, and U and Σ² come from BBᵀ. */
    static LowRankNr general(RandomizedQb sketch, double squaredNorm, double allowed, double lambda, Linalg linalg) {
        try (Eigen svd = decompose(linalg.gram(sketch.transposedCoefficients(), Form.TRANSPOSED), linalg)) {
            double[] squares = Arrays.stream(svd.values())
                    .map(square -> Math.max(0, square))
                    .toArray();
            int rank = rank(squares, squaredNorm - allowed, squares.length);
            DenseMatrix vectors = svd.vectors().rowBlock(0, rank);
            DenseMatrix left = linalg.multiply(sketch.basis(), Form.PLAIN, vectors, Form.TRANSPOSED);
            sketch.closeBasis();
            DenseMatrix right = linalg.multiply(sketch.transposedCoefficients(), Form.PLAIN, vectors, Form.TRANSPOSED);
            scaleColumns(
                    left,
                    Arrays.stream(squares)
                            .map(square -> square / (square + lambda))
                            .toArray(),
                    linalg);
            return new LowRankNr(new FactoredMatrix(left, right, false), error(squaredNorm, squares, rank));
        }
    }

    /** With QᵀAQ = UDUᵀ both factors are QU · √|d³/(d² + λ)|, and the left one carries the signs. */
    static LowRankNr symmetric(
            RandomizedQb sketch, int cap, double squaredNorm, double allowed, double lambda, Linalg linalg) {
        int side = sketch.core().rows();
        try (Eigen eigen = linalg.eigen(sketch.core(), side)) {
            double[] values = eigen.values();
            int[] order = IntStream.range(0, side)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -Math.abs(values[k])))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double[] squares =
                    Arrays.stream(order).mapToDouble(k -> values[k] * values[k]).toArray();
            int rank = rank(squares, squaredNorm - allowed, Math.min(cap, side));
            DenseMatrix right;
            try (DenseMatrix vectors = linalg.arena().uninitialized(rank, side)) {
                for (int k = 0; k < rank; k++) {
                    double weight = Math.sqrt(Math.abs(values[order[k]]) * (squares[k] / (squares[k] + lambda)));
                    linalg.add(weight, eigen.vectors().rowBlock(order[k], 1), 0, vectors.rowBlock(k, 1));
                }
                right = linalg.multiply(sketch.basis(), Form.PLAIN, vectors, Form.TRANSPOSED);
            }
            sketch.closeBasis();
            DenseMatrix left = linalg.denseCopy(right);
            scaleColumns(
                    left,
                    Arrays.stream(order)
                            .mapToDouble(k -> values[k] < 0 ? -1 : 1)
                            .toArray(),
                    linalg);
            return new LowRankNr(new FactoredMatrix(left, right, true), error(squaredNorm, squares, rank));
        }
    }

    private static Eigen decompose(DenseMatrix gram, Linalg linalg) {
        try (gram) {
            return linalg.eigen(gram, gram.rows());
        }
    }

    private static int rank(double[] squares, double wanted, int cap) {
        int rank = 0;
        double sum = 0;
        do {
            sum += squares[rank++];
        } while (rank < cap && sum < wanted);
        return rank;
    }

    private static double error(double squaredNorm, double[] squares, int rank) {
        return Math.max(0, squaredNorm - Arrays.stream(squares, 0, rank).sum());
    }

    private static void scaleColumns(DenseMatrix matrix, double[] weights, Linalg linalg) {
        linalg.updateRows(matrix, (row, values) -> {
            for (int k = 0; k < values.length; k++) {
                values[k] *= weights[k];
            }
        });
    }
}
