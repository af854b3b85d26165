package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.SparseMatrix;

/**
 * Paths of two steps between the ends: their count, their resource allocation index (Zhou, Lü and Zhang 2009), and their
 * share of each end's edges. With no self-loops, none of them runs over the pair's own edge.
 *
 * @param degrees the undirected network whose degrees weigh the paths
 */
record CommonNeighbourFeatures(SparseMatrix firstStep, SparseMatrix secondStep, Adjacency degrees)
        implements FeatureExtractor {
    static final int WIDTH = 4;

    private static final double RESOURCE_GAIN = 100;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public Reader reader() {
        return new RowReader();
    }

    private final class RowReader implements Reader {
        private final double[] paths = new double[secondStep.columns()];
        private final double[] resources = new double[secondStep.columns()];
        private double rowDegree;

        @Override
        public void moveTo(int row) {
            rowDegree = degrees.rowDegree(row);
            Arrays.fill(paths, 0);
            Arrays.fill(resources, 0);
            int[] starts = secondStep.rowStarts();
            int[] targets = secondStep.columnIndices();
            double[] weights = secondStep.values();
            for (int first = firstStep.rowStarts()[row]; first < firstStep.rowStarts()[row + 1]; first++) {
                int middle = firstStep.columnIndices()[first];
                double path = firstStep.values()[first];
                double resource = path / degrees.rowDegree(middle);
                for (int second = starts[middle]; second < starts[middle + 1]; second++) {
                    paths[targets[second]] += path * weights[second];
                    resources[targets[second]] += resource * weights[second];
                }
            }
        }

        @Override
        public void describe(int column, double weight, FeatureBatch features) {
            double share = degrees.share(weight);
            features.about(Evidence.SHARED_NEIGHBOURS);
            features.put(FeatureBatch.squash(paths[column]));
            features.put(FeatureBatch.squash(RESOURCE_GAIN * resources[column]));
            features.putEnds(
                    paths[column] / Math.max(1, Adjacency.without(rowDegree, share)),
                    paths[column] / Math.max(1, Adjacency.without(degrees.columnDegree(column), share)));
        }
    }
}
