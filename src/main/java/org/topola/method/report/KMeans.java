package org.topola.method.report;

import java.util.Arrays;
import java.util.Random;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.method.Run;

/** k-means by Lloyd's algorithm from k-means++ starts (Arthur and Vassilvitskii 2007). The best start is kept. */
final class KMeans {
    private static final int STARTS = 20;
    private static final int MAX_ROUNDS = 100;

    private final DenseMatrix points;
    private final Linalg linalg;
    private final double[][] centres;
    private final int[] assignments;
    /** The squared distance from each point to its centre. */
    private final double[] distances;

    private KMeans(DenseMatrix points, int count, Linalg linalg) {
        this.points = points;
        this.linalg = linalg;
        centres = new double[count][points.columns()];
        assignments = new int[points.rows()];
        distances = new double[points.rows()];
    }

    static long bytes(long points, long count, long dimensions) {
        return points * (3 * Integer.BYTES + Double.BYTES) + DenseMatrix.bytes(count, dimensions);
    }

    /** Returns the cluster of each row. There are fewer than {@code count} clusters only if fewer rows are distinct. */
    static int[] cluster(DenseMatrix points, int count, Random random, Run run) {
        Lease lease = run.arena().heap(bytes(points.rows(), count, points.columns()));
        KMeans means = new KMeans(points, count, run.linalg());
        int[] best = means.assignments;
        double lowest = Double.POSITIVE_INFINITY;
        for (int start = 0; start < STARTS; start++) {
            run.stage("k-means", (double) start / STARTS);
            means.chooseCentres(random);
            double inertia = means.iterate();
            if (inertia < lowest) {
                lowest = inertia;
                best = means.assignments.clone();
            }
        }
        lease.close();
        return best;
    }

    private void chooseCentres(Random random) {
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int centre = 0; centre < centres.length; centre++) {
            points.getRow(centre == 0 ? random.nextInt(points.rows()) : drawByDistance(random), centres[centre]);
            assign(centre, centre + 1);
        }
    }

    private int drawByDistance(Random random) {
        double left = random.nextDouble() * Arrays.stream(distances).sum();
        int point = 0;
        while (point < distances.length - 1 && left >= distances[point]) {
            left -= distances[point++];
        }
        return point;
    }

    /** Iterates until no point changes its cluster, and returns the sum of the squared distances. */
    private double iterate() {
        int[] before = new int[assignments.length];
        int round = 0;
        do {
            System.arraycopy(assignments, 0, before, 0, before.length);
            moveCentres();
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
            assign(0, centres.length);
        } while (++round < MAX_ROUNDS && !Arrays.equals(before, assignments));
        return Arrays.stream(distances).sum();
    }

    /** Moves each centre to the mean of its points. The running mean leaves an empty cluster's centre in place. */
    private void moveCentres() {
        int[] sizes = new int[centres.length];
        double[] values = new double[points.columns()];
        for (int point = 0; point < assignments.length; point++) {
            points.getRow(point, values);
            double[] centre = centres[assignments[point]];
            double share = 1.0 / ++sizes[assignments[point]];
            for (int i = 0; i < values.length; i++) {
                centre[i] += share * (values[i] - centre[i]);
            }
        }
    }

    /** Moves each point to the nearest of a range of centres, if that is nearer than its own. */
    private void assign(int firstCentre, int endCentre) {
        linalg.forEachRange(points.rows(), (from, to) -> {
            double[] values = new double[points.columns()];
            for (int point = from; point < to; point++) {
                points.getRow(point, values);
                for (int centre = firstCentre; centre < endCentre; centre++) {
                    double distance = 0;
                    for (int i = 0; i < values.length && distance < distances[point]; i++) {
                        double difference = values[i] - centres[centre][i];
                        distance += difference * difference;
                    }
                    if (distance < distances[point]) {
                        distances[point] = distance;
                        assignments[point] = centre;
                    }
                }
            }
        });
    }
}
