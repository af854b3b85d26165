package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.link.internal.NodePairs;

/** The features and labels of the pairs that the model learns from: all of a small network's, and a random sample of a large one's. */
final class TrainingSet implements AutoCloseable {
    private static final int MAX_COUNT = 100_000;

    private final SparseMatrix sample;
    private final DenseMatrix features;
    private final int linked;

    private TrainingSet(SparseMatrix sample, DenseMatrix features, int linked) {
        this.sample = sample;
        this.features = features;
        this.linked = linked;
    }

    static TrainingSet draw(PreparedNetwork edges, FeatureExtractor evidence, SplittableRandom random, Run run) {
        int count = count(edges.pairs());
        long nonEdges = edges.pairs().count() - edges.count();
        int linked = (int) Math.min(edges.count(), Math.max(MAX_COUNT / 3, count - nonEdges));
        SparseMatrix sample = sample(edges, count, linked, random, run);
        TrainingSet examples = new TrainingSet(sample, run.arena().uninitialized(count, evidence.width()), linked);
        boolean undirected = edges.pairs().undirected();
        double entries = (double) count * evidence.width();
        run.linalg()
                .forEachRange(
                        sample.rows(), entries, (from, to) -> examples.describe(from, to, evidence, undirected, run));
        return examples;
    }

    static int count(NodePairs pairs) {
        return (int) Math.min(pairs.count(), MAX_COUNT);
    }

    static double bytes(NodePairs pairs, int width) {
        return (double) SparseMatrix.bytes(Math.max(pairs.rows(), pairs.columns()), count(pairs))
                + DenseMatrix.bytes(count(pairs), width);
    }

    int count() {
        return features.rows();
    }

    int width() {
        return features.columns();
    }

    /** How many of the examples are edges. */
    int linked() {
        return linked;
    }

    boolean isLinked(int example) {
        return sample.values()[example] != 0;
    }

    void read(int example, double[] target) {
        features.getRow(example, target);
    }

    @Override
    public void close() {
        sample.close();
        features.close();
    }

    /** Selection sampling of edges and of non-edges in one pass. A chosen non-edge is stored as an explicit 0. */
    private static SparseMatrix sample(PreparedNetwork edges, int count, int linked, SplittableRandom random, Run run) {
        NodePairs pairs = edges.pairs();
        SparseMatrix sample = SparseMatrix.allocate(run.arena(), pairs.rows(), pairs.columns(), count);
        long[] unseen = {pairs.count() - edges.count(), edges.count()};
        long[] wanted = {count - linked, linked};
        double[] weights = new double[pairs.columns()];
        edges.matrix().forEachRow(line -> {
            run.checkCancelled();
            int row = line.index();
            int next = sample.rowStarts()[row];
            line.copyTo(weights);
            for (int column = 0; column < pairs.endColumn(row); column++) {
                int label = weights[column] == 0 ? 0 : 1;
                if (pairs.contains(row, column) && random.nextDouble() * (double) unseen[label]-- < wanted[label]) {
                    wanted[label]--;
                    sample.columnIndices()[next] = column;
                    sample.values()[next++] = weights[column];
                }
            }
            sample.rowStarts()[row + 1] = next;
        });
        return sample;
    }

    private void describe(int from, int to, FeatureExtractor evidence, boolean undirected, Run run) {
        FeatureExtractor.Reader reader = evidence.reader();
        FeatureBatch described = new FeatureBatch(width(), undirected);
        double[] line = new double[width()];
        int[] starts = sample.rowStarts();
        for (int row = from; row < to; row++) {
            if (starts[row] < starts[row + 1]) {
                run.checkCancelled();
                reader.moveTo(row);
            }
            for (int example = starts[row]; example < starts[row + 1]; example++) {
                described.begin(0);
                reader.describe(sample.columnIndices()[example], sample.values()[example], described);
                for (int feature = 0; feature < line.length; feature++) {
                    line[feature] = described.values()[feature][0];
                }
                features.setRow(example, line);
            }
        }
    }
}
