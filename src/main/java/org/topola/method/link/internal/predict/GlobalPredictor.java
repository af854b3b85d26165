package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.link.internal.NodePairs;

/**
 * {@code predict} with global evidence. It describes pairs by a {@link FeatureSet}, learns to tell the
 * {@link TrainingLinks} from non-edges, and scores every pair.
 */
final class GlobalPredictor {
    private static final int EPOCHS = 12;
    private static final int MAX_STEPS = 2000;

    private GlobalPredictor() {}

    static Cost cost(Profile profile, NodePairs pairs, Backend backend) {
        FeatureSet.Size size = FeatureSet.Size.of(pairs, profile);
        double matrix = (double) SparseMatrix.bytes(Math.max(pairs.rows(), pairs.columns()), profile.nonzeros());
        double adjacency = (PreparedNetwork.weighted(profile) ? 2 : 1)
                * Adjacency.bytes(pairs.rows(), pairs.columns(), profile.nonzeros(), pairs.undirected());
        double scores = (double) DenseMatrix.bytes(pairs.rows(), pairs.columns());
        double sample = PairSample.bytes(pairs, size.width());
        double training = PairSample.isNeeded(pairs) ? scores + sample : Math.max(scores, sample);
        // The features are found twice: in the network that the model learns from, and in the whole one.
        Cost features = new Cost(
                size.bytes() + training, flops(pairs, profile, size, backend), adjacency + PairSample.bytes(pairs, 0));
        return new Cost(2 * matrix, 0).onHeap().then(features.times(2).holdingOnHeap(matrix));
    }

    /** Returns the probabilities of all pairs, as a new matrix, and closes the network. */
    static DenseMatrix run(TrainingLinks links, long seed, Run run) {
        Mlp model = train(links, seed, run.part(0, 0.55));
        PreparedNetwork network = links.network();
        try (FeatureSet features = FeatureSet.of(network, run.part(0.55, 0.8))) {
            run.stage("scoring", 0.8);
            DenseMatrix scores = score(network, features, model, network.transposed(), run);
            if (network.pairs().undirected()) {
                run.linalg().mirrorLower(scores);
            }
            return scores;
        }
    }

    static Mlp train(TrainingLinks links, long seed, Run run) {
        SplittableRandom random = new SplittableRandom(seed);
        PreparedNetwork known = links.known(random.nextLong(), run.arena());
        try (FeatureSet features = FeatureSet.of(known, run.part(0, 0.45))) {
            run.stage("learning", 0.45);
            Mlp first = fit(new PairSample(links, known, null), features, random, run);
            if (!PairSample.isNeeded(known.pairs())) {
                return first;
            }
            run.stage("learning", 0.55);
            try (DenseMatrix scores = score(known, features, first, false, run)) {
                return fit(new PairSample(links, known, scores), features, random, run);
            }
        }
    }

    /** Describes one pair of the input as {@link #run} does, and closes the network. */
    static FeatureBatch describe(PreparedNetwork network, int source, int target, Run run) {
        boolean swap = network.transposed() || (network.pairs().undirected() && source < target);
        int row = swap ? target : source;
        int column = swap ? source : target;
        try (FeatureSet features = FeatureSet.of(network, run)) {
            FeatureBatch batch =
                    new FeatureBatch(features.width(), network.pairs().undirected());
            FeatureExtractor.Reader reader = features.reader();
            reader.moveTo(row);
            reader.describe(column, network.matrix().get(row, column), batch);
            return batch;
        }
    }

    private static Mlp fit(PairSample sample, FeatureSet features, SplittableRandom random, Run run) {
        try (TrainingSet examples = sample.draw(features, random, run)) {
            return MlpTrainer.fit(examples, steps(examples.count()), random, run);
        }
    }

    private static int steps(int examples) {
        return Math.min(MAX_STEPS, MlpTrainer.steps(examples, EPOCHS));
    }

    private static DenseMatrix score(
            PreparedNetwork edges, FeatureSet features, Mlp model, boolean transposed, Run run) {
        NodePairs pairs = edges.pairs();
        DenseMatrix scores = transposed
                ? run.arena().uninitialized(/* rows= */ pairs.columns(), /* columns= */ pairs.rows())
                : run.arena().uninitialized(pairs.rows(), pairs.columns());
        run.linalg().forEachRange(pairs.rows(), (double) pairs.count() * features.width(), (from, to) -> {
            PairScorer scorer = new PairScorer(edges, features, model, scores, transposed);
            for (int row = from; row < to; row++) {
                run.checkCancelled();
                scorer.score(row);
            }
        });
        return scores;
    }

    private static double flops(NodePairs pairs, Profile profile, FeatureSet.Size size, Backend backend) {
        double side = Math.min(pairs.rows(), pairs.columns());
        double perInverse = side * side * side + 3 * backend.sparseProductFlops((double) profile.nonzeros(), side);
        double trained = (double) steps(PairSample.capacity(pairs)) * FeatureBatch.BATCH;
        // Scoring a pair takes as long as streaming five entries per feature, and training on it four times as long.
        double entries = 5.0 * size.width() * ((double) pairs.count() + 4 * trained);
        return size.inverses() * perInverse + entries * backend.streamingFlops();
    }
}
