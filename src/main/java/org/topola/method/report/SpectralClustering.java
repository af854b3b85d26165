package org.topola.method.report;

import java.util.Arrays;
import java.util.Random;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;

/** Spectral clustering (Ng, Jordan and Weiss 2001): k-means on unit rows of K^-½AK^-½'s leading eigenvectors. */
final class SpectralClustering {
    private static final double K_MEANS_PASSES = 100;
    /** A row with a smaller norm is rounding noise: every chosen eigenvector is 0 on its component. */
    private static final double NOISE = 1e-12;

    private SpectralClustering() {}

    static Cost cost(Profile graph, int count, Backend backend) {
        int size = graph.rows();
        double points = (double) DenseMatrix.bytes(size, count);
        double productFlops = MatrixOps.multiplyFlops(graph, SubspaceIteration.width(size, count), backend);
        Cost eigenvectors = SubspaceIteration.cost(size, count, productFlops, backend);
        double search = (double) KMeans.bytes(size, count, count);
        Cost kMeans = new Cost(
                points + Math.max(points, search),
                K_MEANS_PASSES * backend.streamingFlops() * size * count * count,
                search);
        return eigenvectors.holding(graph).then(kMeans);
    }

    static int[] find(ClusteringGraph graph, int count, long seed, Run run) {
        try (DenseMatrix points = embed(graph, count, seed, run.part(0, 0.7))) {
            run.linalg().updateRows(points, (node, values) -> {
                double length = Math.sqrt(
                        Arrays.stream(values).map(value -> value * value).sum());
                double scale = graph.isolated(node) || length < NOISE ? 0 : 1 / length;
                Arrays.setAll(values, k -> scale * values[k]);
            });
            return KMeans.cluster(points, count, new Random(seed), run.part(0.7, 1));
        }
    }

    private static DenseMatrix embed(ClusteringGraph graph, int count, long seed, Run run) {
        Linalg linalg = run.linalg();
        Eigen eigen;
        try (Matrix normalized = graph.normalized(linalg)) {
            // Adding I moves the eigenvalues from [−1, 1] to [0, 2], and keeps their order and vectors.
            SubspaceIteration.BlockProduct shifted = (alpha, vectors, beta, target) -> {
                MatrixOps.multiply(alpha, normalized, vectors, beta, target, linalg);
                linalg.add(alpha, vectors, 1, target);
            };
            eigen = SubspaceIteration.of(shifted, graph.size(), count, seed, run);
        }
        try (eigen) {
            return linalg.transpose(eigen.vectors());
        }
    }
}
