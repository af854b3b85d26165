package org.topola.method.link.internal.predict;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.SparseEntries;
import org.topola.method.link.internal.NodePairs;

/**
 * Draws the training set of the {@link GlobalPredictor}: all pairs of a small network, or a sample of a large one's.
 *
 * <p>An even sample has almost none of the non-edges that look like links, and those decide the top of a list. So, given
 * the scores of a first model, half of the non-edges are drawn in proportion to their score. This is local case-control
 * sampling (Fithian and Hastie 2014).
 */
final class PairSample {
    private static final int WANTED = 100_000;

    /** Room for a sample that comes out larger than expected. */
    private static final int SPARE = 2_000;

    private final TrainingLinks links;
    private final PreparedNetwork known;
    private final NodePairs pairs;
    private final @Nullable DenseMatrix scores;
    private final double linkRate;
    private final double evenRate;
    private final double ratePerScore;

    /** The scores, if there are any, are those of the pairs of the known network. */
    PairSample(TrainingLinks links, PreparedNetwork known, @Nullable DenseMatrix scores) {
        this.links = links;
        this.known = known;
        this.pairs = known.pairs();
        this.scores = scores;
        double linked = links.count();
        double nonEdges = links.nonEdges();
        this.linkRate = Math.min(1, Math.max(WANTED / 3.0, WANTED - nonEdges) / linked);
        double wanted = WANTED - linkRate * linked;
        double byScore = scores == null ? 0 : wanted / 2;
        this.evenRate = (wanted - byScore) / Math.max(1, nonEdges);
        this.ratePerScore = scores == null ? 0 : byScore / sumOverNonEdges(scores);
    }

    /** Whether the pairs are too many to learn from them all. */
    static boolean isNeeded(NodePairs pairs) {
        return pairs.count() > WANTED;
    }

    static int capacity(NodePairs pairs) {
        return (int) Math.min(pairs.count(), WANTED + SPARE);
    }

    static double bytes(NodePairs pairs, int width) {
        return SparseMatrix.bytes(Math.max(pairs.rows(), pairs.columns()), capacity(pairs))
                + TrainingSet.bytes(capacity(pairs), width);
    }

    TrainingSet draw(FeatureExtractor extractor, SplittableRandom random, Run run) {
        try (SparseMatrix sample = sample(random, run)) {
            TrainingSet examples = new TrainingSet(capacity(pairs), extractor.width(), run.arena());
            run.linalg().forEachRange(sample.rows(), (double) capacity(pairs) * extractor.width(), (from, to) -> {
                FeatureExtractor.Reader reader = extractor.reader();
                FeatureBatch batch = new FeatureBatch(extractor.width(), pairs.undirected());
                for (int row = from; row < to; row++) {
                    run.checkCancelled();
                    describe(sample, row, reader, batch, examples);
                }
            });
            return examples;
        }
    }

    private double nonEdgeRate(double score) {
        return Math.min(1, evenRate + ratePerScore * score);
    }

    private double sumOverNonEdges(DenseMatrix scores) {
        double sum = Float.MIN_NORMAL;
        Kind[] kinds = new Kind[pairs.columns()];
        for (int row = 0; row < pairs.rows(); row++) {
            classify(row, kinds);
            for (int column = 0; column < pairs.endColumn(row); column++) {
                sum += kinds[column] == Kind.NON_EDGE ? scores.get(row, column) : 0;
            }
        }
        return sum;
    }

    /** Returns the chosen pairs, each with the offset of its example. */
    private SparseMatrix sample(SplittableRandom random, Run run) {
        SparseMatrix sample = SparseMatrix.allocate(run.arena(), pairs.rows(), pairs.columns(), capacity(pairs));
        Kind[] kinds = new Kind[pairs.columns()];
        int next = 0;
        for (int row = 0; row < pairs.rows(); row++) {
            run.checkCancelled();
            classify(row, kinds);
            for (int column = 0; column < pairs.endColumn(row) && next < capacity(pairs); column++) {
                double nonEdgeRate = nonEdgeRate(scores == null ? 0 : scores.get(row, column));
                if (kinds[column] != Kind.NEITHER
                        && random.nextDouble() < (kinds[column] == Kind.LINK ? linkRate : nonEdgeRate)) {
                    sample.columnIndices()[next] = column;
                    sample.values()[next++] = Math.log(linkRate / (links.missingShare() * nonEdgeRate));
                }
            }
            sample.rowStarts()[row + 1] = next;
        }
        return sample;
    }

    private void classify(int row, Kind[] kinds) {
        Arrays.fill(kinds, Kind.NON_EDGE);
        mark(known.matrix(), row, Kind.NEITHER, kinds);
        mark(links.links(), row, Kind.LINK, kinds);
        if (pairs.kind() != NodePairs.Kind.TWO_MODE) {
            kinds[row] = Kind.NEITHER;
        }
    }

    private static void mark(SparseMatrix matrix, int row, Kind kind, Kind[] kinds) {
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            kinds[matrix.columnIndices()[entry]] = kind;
        }
    }

    /** A link that was not hidden is described as if it had been, so every link is an example. */
    private void describe(
            SparseMatrix sample, int row, FeatureExtractor.Reader reader, FeatureBatch batch, TrainingSet examples) {
        if (SparseEntries.count(sample, row) > 0) {
            reader.moveTo(row);
        }
        for (int example = sample.rowStarts()[row]; example < sample.rowStarts()[row + 1]; example++) {
            int column = sample.columnIndices()[example];
            batch.begin(0);
            reader.describe(column, known.matrix().get(row, column), batch);
            examples.put(
                    example,
                    new TrainingSet.Example(batch.first(), links.contains(row, column), sample.values()[example]));
        }
    }

    private enum Kind {
        LINK,
        NON_EDGE,
        NEITHER
    }
}
