package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.link.internal.NodePairs;

/** {@code predict} with local evidence: it scores a few hundred candidates of each node, and needs no dense matrix. */
final class LocalPredictor {
    /** Describing and scoring a node's candidates, beyond its regression, take as long as streaming this many entries. */
    private static final double STREAMS_PER_ROW = 100_000;

    private LocalPredictor() {}

    /** The cost of {@link #prepare}, and of its scorers on so many threads. */
    static Cost cost(Profile profile, NodePairs pairs, int rows, int threads, Backend backend) {
        LocalTraining training = new LocalTraining(pairs, profile.nonzeros());
        double matrix = SparseMatrix.bytes(pairs.rows(), profile.nonzeros());
        double perRow = LocalRegression.flops(profile, neighbours(profile), backend)
                + STREAMS_PER_ROW * backend.streamingFlops();
        Cost preparing = new Cost(2 * matrix, 0);
        Cost learning = new Cost(matrix + training.bytes(), training.rows() * perRow);
        return preparing.then(learning.then(new Cost(0, rows * perRow))
                .holding(LocalNetwork.bytes(profile, pairs.kind()) + threads * workerBytes(profile)));
    }

    /** Trains the model, unless the memo has it, and returns what opens the scorers. */
    static IntFunction<Scorers> prepare(
            Matrix input, Profile profile, NodePairs pairs, RowSelection selection, long seed, Memo memo, Run run) {
        PreparedNetwork prepared = PreparedNetwork.of(input, pairs, profile, false, run.arena());
        Predict.checkEdges(prepared, run);
        if (selection.top() > LocalCandidates.SURE_COUNT && pairs.columns() > LocalCandidates.MAX_COUNT) {
            run.warn("Local evidence scores at most " + LocalCandidates.MAX_COUNT
                    + " new links of a node, and often far fewer, so lists may be shorter than 'top'.");
        }
        Lease workers = run.arena().heap((long) (BlockRunner.workers(profile.rows()) * workerBytes(profile)));
        LocalTraining.Model model = memo.once(
                "model",
                () -> new LocalTraining(pairs, profile.nonzeros())
                        .fit(prepared.matrix(), new SplittableRandom(seed), run));
        return rows -> {
            LocalNetwork network = new LocalNetwork(prepared.matrix(), pairs.kind(), run.linalg());
            return Scorers.closing(
                    () -> RowScorer.perRow(new LocalScorer(network, model)::score), network::close, workers::close);
        };
    }

    private static int neighbours(Profile profile) {
        return LocalCandidates.neighbours((double) profile.nonzeros() / profile.rows());
    }

    private static double workerBytes(Profile profile) {
        return 2 * LocalRegression.bytes(profile, neighbours(profile));
    }
}
