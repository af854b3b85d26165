package org.topola.method.link.internal.evaluation;

import java.util.List;
import org.topola.linalg.Cost;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The plan of a cross-validation. It also refuses any candidate that cannot score the network's pairs. */
record EvaluationCost(Outline input, int folds, Planning planning) {
    /** Reading a score out of order and finding its rank take as long as streaming this many entries. */
    private static final double ENTRIES_PER_PAIR = 40;

    Plan of(List<Pipeline> candidates) {
        Profile profile = input.profile();
        NodePairs pairs = NodePairs.of(input);
        Plan largest = Plan.ofReport(0, 0);
        long heapBytes = 0;
        double flops = 0;
        for (int index = 0; index < candidates.size(); index++) {
            Pipeline candidate = candidates.get(index);
            // Hiding edges may tip a method onto its route for sparser networks, which need not be the smaller one.
            Plan whole = Candidates.withPosition(index, () -> trial(candidate, 1));
            Plan thinned = Candidates.withPosition(index, () -> trial(candidate, 1 - 1.0 / folds));
            Plan larger = whole.workBytes() > thinned.workBytes() ? whole : thinned;
            largest = larger.workBytes() > largest.workBytes() ? larger : largest;
            heapBytes = Math.max(heapBytes, Math.max(whole.heapBytes(), thinned.heapBytes()));
            flops += folds * thinned.flops();
        }
        double wholeAndTraining = 2.0 * SparseMatrix.bytes(profile.rows(), profile.nonzeros());
        Cost trials = new Cost((double) largest.workBytes(), flops, (double) heapBytes);
        return Plan.of(trials.holdingOnHeap(wholeAndTraining + Folds.bytes(pairs, profile.nonzeros())), null)
                .orElse(largest.advice());
    }

    /** The plan of running a candidate on a share of the edges, and then ranking one fold by its result. */
    private Plan trial(Pipeline candidate, double share) {
        Plan plan = candidate.plan(input.with(remaining(share)), planning);
        Profile scores = requireScores(plan);
        NodePairs pairs = NodePairs.of(input);
        double ranks = (double) RankingMetrics.bytes(pairs.maxEdges(input.profile()) / folds + 1);
        double ranked = (double) pairs.count() / folds / Folds.thinning(pairs, folds);
        double entries = ranked * (ENTRIES_PER_PAIR + 2.0 * scores.rank());
        Cost scoring = new Cost((double) plan.workBytes(), plan.flops(), (double) plan.heapBytes());
        Cost ranking = new Cost(ranks, entries * planning.backend().streamingFlops())
                .onHeap()
                .holding(scores);
        return Plan.of(scoring.then(ranking), null).orElse(plan.advice());
    }

    private Profile remaining(double share) {
        Profile whole = input.profile();
        long nonzeros = (long) Math.ceil(share * (double) whole.nonzeros());
        return new Profile(
                whole.rows(),
                whole.columns(),
                Storage.SPARSE,
                nonzeros,
                whole.sum() * ((double) nonzeros / (double) whole.nonzeros()),
                whole.maxAbs(),
                0,
                whole.symmetric(),
                whole.nonNegative(),
                whole.structure());
    }

    private Profile requireScores(Plan plan) {
        Outline result = plan.result();
        if (result == null) {
            throw Code.INVALID_PARAMETER.because(
                    "A candidate must give a matrix of scores, and this one only reports. Try 'predict' or 'trwr'.");
        }
        if (result.rows() != input.rows() || result.columns() != input.columns()) {
            throw Code.UNSUITABLE_MATRIX.because("A candidate must score every pair of the "
                    + Wording.shape(input.rows(), input.columns()) + " network, and this one gives "
                    + Wording.shape(result.rows(), result.columns()) + ". Try 'predict' or 'trwr'.");
        }
        return result.profile();
    }
}
