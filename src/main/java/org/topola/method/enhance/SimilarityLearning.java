package org.topola.method.enhance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.topola.linalg.Eigen;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;

/**
 * SIMLR's alternating minimisation of −Σ wₗ⟨Kₗ, S⟩ + β‖S‖² + γ·tr(Lᵀ(I − S)L) + ρ·Σ wₗ·log wₗ. Each of the three
 * steps has a closed form. β leaves about {@link #NEIGHBORS} entries in a row of S, γ lets a shared cluster weigh as much
 * as the kernels' lead of such a neighbour, and ρ is the number of samples.
 */
final class SimilarityLearning {
    private static final int NEIGHBORS = 10;

    /** The chance that the diffusion goes on. */
    private static final double DIFFUSION = 0.8;

    /** Keeps β above 0 where all neighbours are equally near, as copies are. */
    private static final double LEAST_LEAD = 1e-6;

    private final GaussianKernels kernels;
    private final int size;
    private final int neighbors;
    private final Linalg linalg;
    private final double[] weights = new double[GaussianKernels.COUNT];

    /** The rows of S, over each sample's nearest. Before the first round they are the mean kernel. */
    private double[][] similarity;

    SimilarityLearning(GaussianKernels kernels, int size, Linalg linalg) {
        this.kernels = kernels;
        this.size = size;
        this.neighbors = Math.min(NEIGHBORS, size - 2);
        this.linalg = linalg;
        Arrays.fill(weights, 1.0 / weights.length);
        this.similarity = combinedKernel();
    }

    /** Two versions of S, and the leading eigenvectors. */
    static double bytes(int size, int clusters) {
        return (double) size * Double.BYTES * (2 * GaussianKernels.MAX_NEAREST + clusters);
    }

    double[] weights() {
        return weights;
    }

    /** Updates L from the network, which it destroys, and then S and w. Returns the mean change in a row of S. */
    double round(DenseMatrix network, int clusters) {
        double[][] embedding = leadingVectors(network, clusters);
        double[][] next = combinedKernel();
        double lead = Math.max(
                LEAST_LEAD,
                Arrays.stream(next).mapToDouble(this::lead).average().orElseThrow());
        double twoBeta = neighbors * lead;
        double gamma = lead * size / clusters;
        double change = 0;
        for (int sample = 0; sample < size; sample++) {
            double[] row = next[sample];
            double[] own = embedding[sample];
            int[] others = kernels.nearest(sample);
            Arrays.setAll(row, place -> (row[place] + gamma * dot(own, embedding[others[place]])) / twoBeta);
            projectOntoSimplex(row);
            for (int place = 0; place < row.length; place++) {
                change += Math.abs(row[place] - similarity[sample][place]) / size;
            }
        }
        similarity = next;
        Arrays.setAll(weights, kernel -> Math.exp(kernels.agreement(kernel, next) / size));
        double sum = DoubleStream.of(weights).sum();
        Arrays.setAll(weights, kernel -> weights[kernel] / sum);
        return change;
    }

    /** Returns, as a new symmetric matrix, a diffusion over each sample's strongest entries in S. */
    DenseMatrix diffused() {
        DenseMatrix matrix = linalg.arena().dense(size, size);
        for (int sample = 0; sample < size; sample++) {
            double[] negated =
                    DoubleStream.of(similarity[sample]).map(value -> -value).toArray();
            for (int place : Selection.smallest(negated, neighbors)) {
                matrix.set(sample, kernels.nearest(sample)[place], similarity[sample][place]);
            }
        }
        normalize(matrix);
        linalg.add(-DIFFUSION, matrix, 0, matrix);
        matrix.addToDiagonal(1);
        linalg.cholesky(matrix).orElseThrow().invert();
        keepPositivePairs(matrix);
        linalg.normalizeRows(matrix);
        linalg.symmetrize(matrix);
        return matrix;
    }

    /** Replaces the values by the nearest ones that are at least 0 and sum to 1. */
    static void projectOntoSimplex(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        double sum = 0;
        int kept = 0;
        while (kept < sorted.length && (kept == 0 || sorted[sorted.length - 1 - kept] > (sum - 1) / kept)) {
            sum += sorted[sorted.length - 1 - kept++];
        }
        double shift = (sum - 1) / kept;
        Arrays.setAll(values, place -> Math.max(0, values[place] - shift));
    }

    private double[][] combinedKernel() {
        double[][] rows = new double[size][];
        linalg.forEachRange(
                size,
                (from, to) ->
                        IntStream.range(from, to).forEach(sample -> rows[sample] = kernels.combined(sample, weights)));
        return rows;
    }

    /** How far a row's largest values, on average, lie above the next one. */
    private double lead(double[] row) {
        double[] sorted = DoubleStream.of(row).sorted().toArray();
        int first = sorted.length - neighbors;
        return Arrays.stream(sorted, first, sorted.length).average().orElseThrow() - sorted[first - 1];
    }

    private double[][] leadingVectors(DenseMatrix network, int count) {
        normalize(network);
        try (Eigen eigen = linalg.eigen(network, count)) {
            return IntStream.range(0, size)
                    .mapToObj(sample -> IntStream.range(0, count)
                            .mapToDouble(k -> eigen.vectors().get(k, sample))
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    /** Makes the matrix K^-½·A·K^-½, with A its symmetric and positive part. */
    private void normalize(DenseMatrix matrix) {
        linalg.symmetrize(matrix);
        keepPositivePairs(matrix);
        double[] scales = DoubleStream.of(linalg.absoluteRowSums(matrix))
                .map(sum -> sum == 0 ? 0 : 1 / Math.sqrt(sum))
                .toArray();
        linalg.updateRows(
                matrix,
                (row, values) -> Arrays.setAll(values, column -> values[column] * scales[row] * scales[column]));
    }

    private void keepPositivePairs(DenseMatrix matrix) {
        linalg.updateRows(
                matrix,
                (row, values) -> Arrays.setAll(values, column -> column == row ? 0 : Math.max(0, values[column])));
    }

    private static double dot(double[] a, double[] b) {
        return FactoredMatrix.dot(a, 0, b, 0, a.length);
    }
}
