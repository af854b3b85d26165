package org.topola.method.link.internal.predict;

import java.util.List;
import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.link.internal.NodePairs;

/**
 * Supervised link prediction. It describes pairs by a {@link FeatureSet}, trains an {@link Mlp} to tell the network's edges
 * from its non-edges, and gives every pair the probability that it is linked.
 */
public final class Predict implements Method {
    private static final String NAME = "predict";

    private static final Parameter<Long> SEED = Parameter.seed();
    private static final int FEW_EDGES = 50;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The link predictor to try first. It learns from the network itself how far to trust NR, random walks,"
                + " shared neighbours and degrees, and gives each pair the probability that it is linked.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SEED);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        NodePairs pairs = NodePairs.of(input);
        pairs.requireEdgesAndNonEdges(NAME, profile);
        FeatureSet.Size size = FeatureSet.Size.of(pairs, profile);
        double preparing = 2.0 * SparseMatrix.bytes(pairs.rows(), profile.nonzeros());
        double training = size.bytes() + TrainingSet.bytes(pairs, size.width());
        double scoring = size.bytes() + DenseMatrix.bytes(pairs.rows(), pairs.columns());
        return Plan.of(
                        Math.max(preparing, Math.max(training, scoring)),
                        flops(pairs, profile, size, planning.backend()),
                        input.with(Profile.dense(pairs.rows(), pairs.columns(), pairs.undirected())))
                .orElse("Use 'fastnr', or 'nr' with 'nodes', to score a network of this size.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Profile profile = run.linalg().profile(input.matrix());
        NodePairs pairs = NodePairs.of(input, profile);
        PreparedNetwork edges = PreparedNetwork.of(input.matrix(), pairs, profile, run.arena());
        pairs.requireEdgesAndNonEdges(NAME, edges.count());
        if (edges.count() < FEW_EDGES) {
            run.warn("'predict' has fewer than " + FEW_EDGES + " edges to learn from, so its scores are rough.");
        }
        try (FeatureSet features = FeatureSet.of(edges, run.part(0, 0.5))) {
            run.stage("learning", 0.5);
            Mlp model = learn(edges, features, new SplittableRandom(arguments.get(SEED)), run);
            run.stage("scoring", 0.65);
            DenseMatrix scores = run.arena()
                    .uninitialized(input.matrix().rows(), input.matrix().columns());
            score(edges, features, model, scores, run);
            return Outcome.of(input.with(scores), arguments);
        }
    }

    private static Mlp learn(PreparedNetwork edges, FeatureSet features, SplittableRandom random, Run run) {
        try (TrainingSet examples = TrainingSet.draw(edges, features, random, run)) {
            return MlpTrainer.fit(examples, random, run);
        }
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
        double trained = (double) MlpTrainer.steps(TrainingSet.count(pairs)) * FeatureBatch.BATCH;
        // Scoring a pair takes as long as streaming five entries per feature, and training on it four times as long.
        double entries = 5.0 * size.width() * ((double) pairs.count() + 4 * trained);
        return size.inverses() * perInverse + entries * backend.streamingFlops();
    }
}
