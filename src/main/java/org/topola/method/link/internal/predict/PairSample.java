package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.SparseEntries;
import org.topola.method.link.internal.NodePairs;

/** Draws the training set of the {@link GlobalPredictor}: all pairs of a small network, or a random sample of a large one's. */
final class PairSample {
    private static final int MAX_COUNT = 100_000;

    private PairSample() {}

    static TrainingSet draw(PreparedNetwork edges, FeatureExtractor extractor, SplittableRandom random, Run run) {
        int count = count(edges.pairs());
        long nonEdges = edges.pairs().count() - edges.count();
        int linked = (int) Math.min(edges.count(), Math.max(MAX_COUNT / 3, count - nonEdges));
        try (SparseMatrix sample = sample(edges, count, linked, random, run)) {
            TrainingSet examples = new TrainingSet(count, extractor.width(), run.arena());
            run.linalg().forEachRange(sample.rows(), (double) count * extractor.width(), (from, to) -> {
                FeatureExtractor.Reader reader = extractor.reader();
                FeatureBatch batch =
                        new FeatureBatch(extractor.width(), edges.pairs().undirected());
                for (int row = from; row < to; row++) {
                    run.checkCancelled();
                    describe(sample, row, reader, batch, examples);
                }
            });
            return examples;
        }
    }

    static int count(NodePairs pairs) {
        return (int) Math.min(pairs.count(), MAX_COUNT);
    }

    static double bytes(NodePairs pairs, int width) {
        return SparseMatrix.bytes(Math.max(pairs.rows(), pairs.columns()), count(pairs))
                + TrainingSet.bytes(count(pairs), width);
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

    private static void describe(
            SparseMatrix sample, int row, FeatureExtractor.Reader reader, FeatureBatch batch, TrainingSet examples) {
        if (SparseEntries.count(sample, row) > 0) {
            reader.moveTo(row);
        }
        for (int example = sample.rowStarts()[row]; example < sample.rowStarts()[row + 1]; example++) {
            batch.begin(0);
            reader.describe(sample.columnIndices()[example], sample.values()[example], batch);
            examples.put(example, batch.first(), sample.values()[example] != 0);
        }
    }
}
