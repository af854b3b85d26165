package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.link.internal.NodePairs;

/** Writes the predictor's probabilities into the result, a row of pairs at a time. For one thread. */
final class PairScorer {
    private final PreparedNetwork edges;
    private final FeatureExtractor.Reader reader;
    private final Mlp.Pass pass;
    private final DenseMatrix result;
    private final boolean transposed;
    private final FeatureBatch features;
    private final double[] weights;
    private final double[] scores;

    PairScorer(PreparedNetwork edges, FeatureExtractor evidence, Mlp model, DenseMatrix result, boolean transposed) {
        this.transposed = transposed;
        this.edges = edges;
        this.reader = evidence.reader();
        this.pass = model.pass();
        this.result = result;
        this.features = new FeatureBatch(evidence.width(), edges.pairs().undirected());
        this.weights = new double[edges.pairs().columns()];
        this.scores = new double[edges.pairs().columns()];
    }

    /** For an undirected network only the entries up to the diagonal are valid, and the caller mirrors them. */
    void score(int row) {
        reader.moveTo(row);
        readWeights(row);
        int end = edges.pairs().endColumn(row);
        for (int first = 0; first < end; first += FeatureBatch.BATCH) {
            scoreBatch(first, Math.min(FeatureBatch.BATCH, end - first));
        }
        if (edges.pairs().kind() != NodePairs.Kind.TWO_MODE) {
            scores[row] = 0;
        }
        if (transposed) {
            for (int column = 0; column < scores.length; column++) {
                result.set(/* row= */ column, /* column= */ row, scores[column]);
            }
        } else {
            result.setRow(row, scores);
        }
    }

    private void readWeights(int row) {
        SparseMatrix matrix = edges.matrix();
        Arrays.fill(weights, 0);
        for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            weights[matrix.columnIndices()[entry]] = matrix.values()[entry];
        }
    }

    private void scoreBatch(int first, int count) {
        for (int pair = 0; pair < count; pair++) {
            features.begin(pair);
            reader.describe(first + pair, weights[first + pair], features);
        }
        double[] logOdds = pass.forward(features.values(), count);
        for (int pair = 0; pair < count; pair++) {
            scores[first + pair] = Mlp.probability(logOdds[pair]);
        }
    }
}
