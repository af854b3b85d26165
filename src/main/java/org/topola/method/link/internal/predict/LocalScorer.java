package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.method.internal.rows.ScoredRow;

/** Scores a node's candidates and its own edges with a trained model. Any other pair is scored only when it is asked for. */
final class LocalScorer {
    private final LocalNetwork network;
    private final LocalFeatures features;
    private final FeatureBatch batch;
    private final Mlp.Pass pass;
    private final double priorLogOdds;
    private int[] columns = {};
    private double[] scores = {};

    LocalScorer(LocalNetwork network, LocalTraining.Model model) {
        this.network = network;
        this.features = new LocalFeatures(network);
        this.batch = new FeatureBatch(LocalFeatures.width(network.kind()), false);
        this.pass = model.mlp().pass();
        this.priorLogOdds = model.priorLogOdds();
    }

    ScoredRow score(int row) {
        features.moveTo(row);
        int degree = network.rowDegree(row);
        int size = degree + features.candidates();
        if (columns.length <= size) {
            columns = new int[size + LocalFeatures.MAX_CANDIDATES];
            scores = new double[columns.length];
        }
        System.arraycopy(network.edges().columnIndices(), network.edges().rowStarts()[row], columns, 0, degree);
        for (int index = degree; index < size; index++) {
            columns[index] = features.candidate(index - degree);
        }
        evaluate(0, size);
        return ScoredRow.sparse(size, columns, scores, column -> {
            int edge = Arrays.binarySearch(columns, 0, degree, column);
            if (edge >= 0) {
                return scores[edge];
            }
            return 0;
        });
    }

    private void evaluate(int from, int to) {
        for (int first = from; first < to; first += FeatureBatch.BATCH) {
            int count = Math.min(FeatureBatch.BATCH, to - first);
            for (int pair = 0; pair < count; pair++) {
                batch.begin(pair);
                features.describe(columns[first + pair], batch);
            }
            double[] logOdds = pass.forward(batch.values(), count);
            for (int pair = 0; pair < count; pair++) {
                scores[first + pair] = Mlp.probability(priorLogOdds + logOdds[pair]);
            }
        }
    }
}
