package org.topola.method.link.internal.predict;

import java.util.List;
import java.util.SplittableRandom;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.link.internal.NodePairs;

/** {@code predict} with local evidence: it scores a few hundred candidates of each node, and needs no dense matrix. */
final class LocalPredictor {
    /** Describing and scoring a node's candidates, beyond its regression, take as long as streaming this many entries. */
    private static final double STREAMS_PER_ROW = 100_000;

    private LocalPredictor() {}

    /** The cost of {@link #train}, and of the scorers on so many threads. */
    static Cost cost(Profile profile, NodePairs pairs, boolean truth, int rows, int threads, Backend backend) {
        LocalTraining training = new LocalTraining(pairs, (double) profile.nonzeros(), truth);
        double matrix = SparseMatrix.bytes(pairs.rows(), profile.nonzeros());
        double perRow = LocalRegression.flops(profile, neighbours(profile), backend)
                + STREAMS_PER_ROW * backend.streamingFlops();
        Cost preparing = new Cost(2 * matrix, 0);
        Cost learning = new Cost(matrix + training.bytes(), training.rows() * perRow);
        return preparing.then(learning.then(new Cost(0, rows * perRow))
                .holding(LocalNetwork.bytes(profile, pairs.kind()) + threads * workerBytes(profile)));
    }

    static Mlp train(TrainingLinks links, long seed, Run run) {
        return new LocalTraining(links.network().pairs(), links.links().entries(), links.truth() != null)
                .fit(links, new SplittableRandom(seed), run);
    }

    /** Reserves the working arrays of the threads that train and score. */
    static Lease reserveWorkers(Profile profile, Arena arena) {
        return arena.heap((long) (BlockRunner.workers(profile.rows()) * workerBytes(profile)));
    }

    /** The scorers take over the network. */
    static Scorers scorers(PreparedNetwork prepared, Mlp model, Run run) {
        LocalNetwork network =
                new LocalNetwork(prepared.matrix(), prepared.pairs().kind(), run.linalg());
        return Scorers.closing(() -> RowScorer.perRow(new LocalScorer(network, model)::score), network::close);
    }

    /** Describes one pair from its source, and an undirected one from its target too. It closes the network. */
    static List<FeatureBatch> describe(PreparedNetwork prepared, int source, int target, Run run) {
        try (LocalNetwork network =
                new LocalNetwork(prepared.matrix(), prepared.pairs().kind(), run.linalg())) {
            FeatureBatch forward = describe(network, source, target);
            return prepared.pairs().undirected()
                    ? List.of(forward, describe(network, target, source))
                    : List.of(forward);
        }
    }

    private static FeatureBatch describe(LocalNetwork network, int from, int to) {
        LocalFeatures features = new LocalFeatures(network);
        features.moveTo(from);
        features.include(new int[] {to}, 1);
        return features.describe(features.columns().find(to));
    }

    private static int neighbours(Profile profile) {
        return LocalCandidates.neighbours((double) profile.nonzeros() / profile.rows());
    }

    private static double workerBytes(Profile profile) {
        return 2 * LocalRegression.bytes(profile, neighbours(profile));
    }
}
