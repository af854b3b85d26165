package org.topola.method.enhance;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;

/**
 * SIMLR's 55 kernels exp(−d²/2ε²), with ε = σ·(μᵢ + μⱼ)/2 and μ a sample's mean distance to its nearest others. They
 * are evaluated only between each sample and its {@link #nearest} ones.
 */
final class GaussianKernels {
    private static final int[] NEIGHBORS = {10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
    private static final double[] SIGMAS = {1, 1.25, 1.5, 1.75, 2};
    static final int COUNT = NEIGHBORS.length * SIGMAS.length;
    static final int MAX_NEAREST = 100;

    private final int[][] nearest;
    private final double[][] distances;
    private final double[][] radii;

    GaussianKernels(DenseMatrix all, Linalg linalg) {
        int size = all.rows();
        this.nearest = new int[size][];
        this.distances = new double[size][];
        this.radii = IntStream.of(NEIGHBORS)
                .mapToObj(count -> Affinity.radii(all, Math.min(count, size - 1), linalg))
                .toArray(double[][]::new);
        linalg.forEachRange(size, (from, to) -> {
            double[] row = new double[size];
            for (int sample = from; sample < to; sample++) {
                all.getRow(sample, row);
                row[sample] = Double.POSITIVE_INFINITY;
                nearest[sample] = Selection.smallest(row, Math.min(MAX_NEAREST, size - 1));
                distances[sample] = IntStream.of(nearest[sample])
                        .mapToDouble(other -> row[other])
                        .toArray();
            }
        });
    }

    static double bytes(int samples) {
        return (double) samples * (MAX_NEAREST * (Integer.BYTES + Double.BYTES) + NEIGHBORS.length * Double.BYTES);
    }

    /** Each kernel's parameters and weight, for a report. */
    static List<Map<String, Object>> describe(double[] weights) {
        return IntStream.range(0, COUNT)
                .<Map<String, Object>>mapToObj(kernel -> new TreeMap<>(Map.of(
                        "neighbors", NEIGHBORS[kernel / SIGMAS.length],
                        "sigma", SIGMAS[kernel % SIGMAS.length],
                        "weight", weights[kernel])))
                .toList();
    }

    /** The other samples that this one may be similar to. Rows of values follow their order. */
    int[] nearest(int sample) {
        return nearest[sample];
    }

    /** One row of Σ wₗ·Kₗ. */
    double[] combined(int sample, double[] weights) {
        double[] row = new double[nearest[sample].length];
        for (int place = 0; place < row.length; place++) {
            for (int kernel = 0; kernel < COUNT; kernel++) {
                row[place] += weights[kernel] * value(kernel, sample, place);
            }
        }
        return row;
    }

    /** ⟨Kₗ, S⟩ for one kernel. */
    double agreement(int kernel, double[][] similarity) {
        double sum = 0;
        for (int sample = 0; sample < similarity.length; sample++) {
            for (int place = 0; place < similarity[sample].length; place++) {
                double share = similarity[sample][place];
                sum += share == 0 ? 0 : share * value(kernel, sample, place);
            }
        }
        return sum;
    }

    private double value(int kernel, int sample, int place) {
        double[] radius = radii[kernel / SIGMAS.length];
        double width =
                SIGMAS[kernel % SIGMAS.length] * (radius[sample] + radius[nearest[sample][place]]) / Math.sqrt(2);
        return Affinity.kernel(distances[sample][place], width);
    }
}
