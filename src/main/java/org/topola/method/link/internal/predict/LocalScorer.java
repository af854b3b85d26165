package org.topola.method.link.internal.predict;

import org.topola.method.internal.rows.ScoredRow;
import org.topola.method.internal.rows.SparseAccumulator;

/** Scores a node's own edges and its candidates with a trained model, and any other pair only when it is asked for. */
final class LocalScorer {
    private final LocalFeatures features;
    private final SparseAccumulator scores;
    private final FeatureBatch batch;
    private final Mlp.Pass pass;

    LocalScorer(LocalNetwork network, Mlp model) {
        this.features = new LocalFeatures(network);
        this.scores = features.columns();
        this.batch = new FeatureBatch(LocalFeatures.width(network.kind()), false);
        this.pass = model.pass();
    }

    ScoredRow score(int row) {
        features.moveTo(row);
        scoreFrom(0);
        return scores.asRow().preparedBy((columns, count) -> {
            int scored = scores.size();
            features.include(columns, count);
            scoreFrom(scored);
        });
    }

    private void scoreFrom(int firstSlot) {
        for (int first = firstSlot; first < scores.size(); first += FeatureBatch.BATCH) {
            int count = Math.min(FeatureBatch.BATCH, scores.size() - first);
            for (int pair = 0; pair < count; pair++) {
                batch.begin(pair);
                features.describe(first + pair, batch);
            }
            double[] logOdds = pass.forward(batch.values(), count);
            for (int pair = 0; pair < count; pair++) {
                scores.values()[first + pair] = Mlp.probability(logOdds[pair]);
            }
        }
    }
}
