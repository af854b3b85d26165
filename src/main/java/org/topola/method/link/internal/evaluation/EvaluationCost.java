package org.topola.method.link.internal.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.topola.linalg.Cost;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.internal.rows.NamedPairs;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The plan of an evaluation. It also refuses any candidate that cannot score the network's pairs. */
record EvaluationCost(Outline input, Protocol protocol, Planning planning) {
    /** Reading a score out of order and finding its rank take as long as streaming this many entries. */
    private static final double ENTRIES_PER_PAIR = 40;

    Plan of(List<Pipeline> candidates) {
        Profile profile = input.profile();
        int folds = protocol.folds();
        Plan largest = Plan.ofReport(0, 0);
        long heapBytes = 0;
        double flops = 0;
        for (int index = 0; index < candidates.size(); index++) {
            Pipeline candidate = candidates.get(index);
            // Hiding edges may tip a method onto its route for sparser networks, which need not be the smaller one.
            Plan whole = Candidates.withPosition(index, () -> trial(candidate, 1));
            Plan thinned = protocol.truth() != null
                    ? whole
                    : Candidates.withPosition(index, () -> trial(candidate, 1 - 1.0 / folds));
            Plan larger = whole.workBytes() > thinned.workBytes() ? whole : thinned;
            largest = larger.workBytes() > largest.workBytes() ? larger : largest;
            heapBytes = Math.max(heapBytes, Math.max(whole.heapBytes(), thinned.heapBytes()));
            flops += folds * thinned.flops();
        }
        long entries = profile.nonzeros() + truthEntries();
        double split = (double) SparseMatrix.bytes(profile.rows(), entries) + Folds.bytes(protocol.pairs(), entries);
        double training = (double) SparseMatrix.bytes(profile.rows(), profile.nonzeros());
        Cost trials = new Cost((double) largest.workBytes(), flops, (double) heapBytes);
        return Plan.of(aligningTruth().then(trials).holdingOnHeap(split + training), null)
                .orElse(largest.advice());
    }

    private long truthEntries() {
        String truth = protocol.truth();
        return truth == null ? 0 : (long) NamedPairs.entries(planning.network(truth), mayMirror());
    }

    private Cost aligningTruth() {
        String truth = protocol.truth();
        if (truth == null) {
            return Cost.NONE;
        }
        Outline named = planning.network(truth);
        double aligned = NamedPairs.bytes(named, input.rows(), mayMirror())
                - (double) named.profile().bytes();
        double answers = (double) SparseMatrix.bytes(input.rows(), truthEntries());
        return Cost.NONE.holdingOnHeap(aligned + answers).holding(named.profile());
    }

    /** The result of an earlier step may turn out symmetric. */
    private boolean mayMirror() {
        return protocol.pairs().undirected() || input.profile().structure() == null;
    }

    /** The plan of running a candidate on a share of the edges, and then ranking one fold by its result. */
    private Plan trial(Pipeline candidate, double share) {
        if (protocol.truth() != null && candidate.networks().contains(protocol.truth())) {
            throw Code.INVALID_PARAMETER.because("It names the network that is 'truth', so it would see the answers."
                    + " Give it other links than those that it is measured on.");
        }
        boolean narrows = protocol.narrows(candidate);
        int[] rows = IntStream.range(0, narrows ? protocol.sample() : 0).toArray();
        Plan plan = protocol.narrowed(candidate, input.rowLabels(), rows).plan(input.with(remaining(share)), planning);
        Profile scores = requireScores(plan, narrows ? rows.length : input.rows());
        long foldEdges = protocol.pairs().maxEdges(input.profile()) / protocol.folds() + 1;
        long answers = protocol.truth() != null ? truthEntries() : (protocol.sampled() ? 2 : 1) * foldEdges;
        double ranks = FoldRanking.bytes(answers, protocol.sample());
        double ranked = (double) protocol.rankedCount() / protocol.folds() / protocol.thinning();
        double listed = (double) scores.nonzeros() / scores.rows() * protocol.sample();
        double entries = ranked * (ENTRIES_PER_PAIR + 2.0 * scores.rank()) + listed * (1 + scores.rank());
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

    private Profile requireScores(Plan plan, int rows) {
        Outline result = plan.result();
        if (result == null) {
            throw Code.INVALID_PARAMETER.because(
                    "A candidate must give a matrix of scores, and this one only reports. Try 'predict' or 'trwr'.");
        }
        if (result.rows() != rows || result.columns() != input.columns()) {
            throw Code.UNSUITABLE_MATRIX.because("A candidate must score every pair of the "
                    + Wording.shape(input.rows(), input.columns()) + " network, and this one gives "
                    + Wording.shape(result.rows(), result.columns()) + ". Try 'predict' or 'trwr'.");
        }
        return result.profile();
    }
}
