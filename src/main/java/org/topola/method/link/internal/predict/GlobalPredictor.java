package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.link.internal.NodePairs;

/**
 * {@code predict} with global evidence. It describes pairs by a {@link FeatureSet}, learns to tell the network's edges from
 * its non-edges, and scores every pair.
 */
final class GlobalPredictor {
    private static final int EPOCHS = 12;
    private static final int MAX_STEPS = 2000;

    private GlobalPredictor() {}

    static Cost cost(Profile profile, NodePairs pairs, Backend backend) {
        FeatureSet.Size size = FeatureSet.Size.of(pairs, profile);
        double preparing = 2.0 * SparseMatrix.bytes(pairs.rows(), profile.nonzeros());
        double training = size.bytes() + PairSample.bytes(pairs, size.width());
        double scoring = size.bytes() + DenseMatrix.bytes(pairs.rows(), pairs.columns());
        double adjacency = (PreparedNetwork.weighted(profile) ? 2 : 1)
                * Adjacency.bytes(pairs.rows(), pairs.columns(), profile.nonzeros(), pairs.undirected());
        double onHeap = adjacency + PairSample.bytes(pairs, 0);
        return new Cost(preparing, 0)
                .onHeap()
                .then(new Cost(Math.max(training, scoring), flops(pairs, profile, size, backend), onHeap));
    }

    /** Returns the probabilities of all pairs, as a new matrix. */
    static DenseMatrix run(Matrix input, Profile profile, NodePairs pairs, long seed, Run run) {
        PreparedNetwork edges = PreparedNetwork.of(input, pairs, profile, true, run.arena());
        Predict.checkEdges(edges, run);
        try (FeatureSet features = FeatureSet.of(edges, run.part(0, 0.5))) {
            run.stage("learning", 0.5);
            Mlp model = learn(edges, features, new SplittableRandom(seed), run);
            run.stage("scoring", 0.65);
            DenseMatrix scores = run.arena().uninitialized(input.rows(), input.columns());
            score(edges, features, model, scores, run);
            return scores;
        }
    }

    private static Mlp learn(PreparedNetwork edges, FeatureSet features, SplittableRandom random, Run run) {
        try (TrainingSet examples = PairSample.draw(edges, features, random, run)) {
            return MlpTrainer.fit(examples, steps(edges.pairs()), random, run);
        }
    }

    private static int steps(NodePairs pairs) {
        return Math.min(MAX_STEPS, MlpTrainer.steps(PairSample.count(pairs), EPOCHS));
    }

    private static void score(PreparedNetwork edges, FeatureSet features, Mlp model, DenseMatrix scores, Run run) {
        double entries = (double) edges.pairs().count() * features.width();
        run.linalg().forEachRange(edges.pairs().rows(), entries, (from, to) -> {
            PairScorer scorer = new PairScorer(edges, features, model, scores);
            for (int row = from; row < to; row++) {
                run.checkCancelled();
                scorer.score(row);
            }
        });
        if (edges.pairs().undirected()) {
            run.linalg().mirrorLower(scores);
        }
    }

    private static double flops(NodePairs pairs, Profile profile, FeatureSet.Size size, Backend backend) {
        double side = Math.min(pairs.rows(), pairs.columns());
        double perInverse = side * side * side + 3 * backend.sparseProductFlops((double) profile.nonzeros(), side);
        double trained = (double) steps(pairs) * FeatureBatch.BATCH;
        // Scoring a pair takes as long as streaming five entries per feature, and training on it four times as long.
        double entries = 5.0 * size.width() * ((double) pairs.count() + 4 * trained);
        return size.inverses() * perInverse + entries * backend.streamingFlops();
    }
}
