package org.topola.method.report;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.topola.linalg.Linalg;
import org.topola.method.Run;

/**
 * t-SNE in the plane (van der Maaten and Hinton 2008). It minimises KL(P‖Q) by gradient descent with momentum and a
 * gain for each coordinate. P covers only the nearest neighbours, and {@link BarnesHut} approximates the repulsion.
 */
final class Tsne {
    static final int BYTES_PER_POINT = 9 * Double.BYTES + BarnesHut.BYTES_PER_POINT;

    private static final double INITIAL_SPREAD = 1e-4;
    private static final double EXAGGERATION = 12;
    private static final double EXAGGERATED_SHARE = 0.25;
    private static final double EARLY_MOMENTUM = 0.5;
    private static final double LATE_MOMENTUM = 0.8;
    private static final double MIN_GAIN = 0.01;
    /** Keeps a point that overshoots from leaving its neighbours behind. */
    private static final double MAX_MOVE = 5;

    private static final int BISECTIONS = 100;
    private static final double ENTROPY_TOLERANCE = 1e-5;

    private final int[][] neighbors;
    private final double[][] probabilities;
    private final double[] points;
    private final double[] gradient;
    private final double[] velocity;
    private final double[] gains;
    private final double[] kernelSums;
    private final BarnesHut tree;

    /** Overwrites the neighbours' squared distances with their probabilities. */
    Tsne(NearestRows nearest, double perplexity, long seed) {
        neighbors = nearest.indices;
        probabilities = nearest.squaredDistances;
        for (double[] row : probabilities) {
            calibrate(row, perplexity);
        }
        Random random = new Random(seed);
        points = new double[2 * neighbors.length];
        Arrays.setAll(points, coordinate -> INITIAL_SPREAD * random.nextGaussian());
        gradient = new double[points.length];
        velocity = new double[points.length];
        gains = new double[points.length];
        Arrays.fill(gains, 1);
        kernelSums = new double[neighbors.length];
        tree = new BarnesHut(points);
    }

    /** Each point's x and y, centred on the origin. */
    double[][] embed(int iterations, Run run) {
        int size = neighbors.length;
        for (int iteration = 0; iteration < iterations && size > 1; iteration++) {
            run.stage("placing points", (double) iteration / iterations);
            boolean early = iteration < EXAGGERATED_SHARE * iterations;
            double exaggeration = early ? EXAGGERATION : 1;
            repel(run.linalg());
            attract(exaggeration);
            move(size / exaggeration, early ? EARLY_MOMENTUM : LATE_MOMENTUM);
        }
        double x = IntStream.range(0, size).mapToDouble(i -> points[2 * i]).sum() / size;
        double y = IntStream.range(0, size).mapToDouble(i -> points[2 * i + 1]).sum() / size;
        return IntStream.range(0, size)
                .mapToObj(i -> new double[] {points[2 * i] - x, points[2 * i + 1] - y})
                .toArray(double[][]::new);
    }

    /** Turns squared distances into a Gaussian of the wanted perplexity, by bisection on its precision. */
    static void calibrate(double[] distances, double perplexity) {
        double nearest = Arrays.stream(distances).min().orElse(0);
        double spread = Math.max(Arrays.stream(distances).max().orElse(0) - nearest, Double.MIN_NORMAL);
        Arrays.setAll(distances, i -> (distances[i] - nearest) / spread);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double precision = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double excess = entropy(distances, precision) - Math.log(perplexity);
            if (Math.abs(excess) < ENTROPY_TOLERANCE) {
                break;
            }
            low = excess > 0 ? precision : low;
            high = excess > 0 ? high : precision;
            precision = Math.min(2 * precision, (low + high) / 2);
        }
        double chosen = precision;
        Arrays.setAll(distances, i -> Math.exp(-chosen * distances[i]));
        double sum = Arrays.stream(distances).sum();
        Arrays.setAll(distances, i -> distances[i] / sum);
    }

    private static double entropy(double[] distances, double precision) {
        double sum = 0;
        double moment = 0;
        for (double distance : distances) {
            double weight = Math.exp(-precision * distance);
            sum += weight;
            moment += weight * distance;
        }
        return Math.log(sum) + precision * moment / sum;
    }

    private void repel(Linalg linalg) {
        tree.rebuild();
        linalg.forEachRange(neighbors.length, (from, to) -> {
            for (int place = from; place < to; place++) {
                tree.repel(place, gradient, kernelSums);
            }
        });
        double normalizer = Math.max(Arrays.stream(kernelSums).sum(), Double.MIN_NORMAL);
        Arrays.setAll(gradient, coordinate -> -gradient[coordinate] / normalizer);
    }

    /** Each listed pair pulls both its ends, which symmetrises the probabilities without storing them twice. */
    private void attract(double exaggeration) {
        double scale = exaggeration / (2.0 * neighbors.length);
        for (int point = 0; point < neighbors.length; point++) {
            double pullX = 0;
            double pullY = 0;
            for (int i = 0; i < neighbors[point].length; i++) {
                int other = neighbors[point][i];
                double dx = points[2 * point] - points[2 * other];
                double dy = points[2 * point + 1] - points[2 * other + 1];
                double pull = scale * probabilities[point][i] / (1 + dx * dx + dy * dy);
                pullX += pull * dx;
                pullY += pull * dy;
                gradient[2 * other] -= pull * dx;
                gradient[2 * other + 1] -= pull * dy;
            }
            gradient[2 * point] += pullX;
            gradient[2 * point + 1] += pullY;
        }
    }

    private void move(double rate, double momentum) {
        for (int i = 0; i < points.length; i++) {
            boolean stillDownhill = gradient[i] * velocity[i] < 0;
            gains[i] = stillDownhill ? gains[i] + 0.2 : Math.max(MIN_GAIN, 0.8 * gains[i]);
            double step = momentum * velocity[i] - rate * gains[i] * gradient[i];
            velocity[i] = Math.max(-MAX_MOVE, Math.min(MAX_MOVE, step));
            points[i] += velocity[i];
        }
    }
}
