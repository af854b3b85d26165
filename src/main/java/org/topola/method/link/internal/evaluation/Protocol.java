package org.topola.method.link.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Labels;
import org.topola.method.Arguments;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.method.Range;
import org.topola.method.Step;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.link.internal.NodePairs;

/**
 * How candidates are measured.
 *
 * @param truth the id of the network that holds the answers, which make the only fold; absent in a cross-validation
 * @param sample the most nodes that one fold is measured on
 */
record Protocol(NodePairs pairs, @Nullable String truth, int folds, int sample, int k, long seed) {
    /** Above this √(rows × columns), a network is too large to score every pair in each fold. */
    static final double LARGE = 8_000;

    /** The automatic sample of a large network, summed over the folds. */
    private static final int SAMPLED_NODES = 10_000;

    static final Parameter<Integer> FOLDS = Parameter.integer(
                    "folds",
                    Range.atLeast(2).atMost(Folds.MAX_COUNT),
                    "How many parts the pairs are split into. Each candidate runs once for each part.")
            .orElse(10);
    static final Parameter<String> TRUTH = Parameter.network(
            "truth",
            "Links that are known to be real, such as those found later. Nothing is then hidden, and those that the input lacks are the answers.");
    static final Parameter<Integer> K = Parameter.integer(
                    "k", Range.atLeast(1).atMost(1000), "The length of each node's list, for 'recall' and 'ndcg'.")
            .orElse(20);
    static final Parameter<Integer> SAMPLE = Parameter.integer(
                    "sample",
                    Range.atLeast(1),
                    "The most nodes that each fold is measured on. 'auto' is all of them, unless the network is large.")
            .orAuto();
    static final Parameter<Long> SEED = Parameter.seed();

    static Protocol of(NodePairs pairs, Arguments arguments) {
        String truth = arguments.find(TRUTH).orElse(null);
        int folds = truth == null ? arguments.get(FOLDS) : 1;
        int sample = arguments.find(SAMPLE).orElse(size(pairs) > LARGE ? SAMPLED_NODES / folds : pairs.rows());
        return new Protocol(pairs, truth, folds, Math.min(sample, pairs.rows()), arguments.get(K), arguments.get(SEED));
    }

    static double size(NodePairs pairs) {
        return Math.sqrt((double) pairs.rows() * pairs.columns());
    }

    boolean sampled() {
        return sample < pairs.rows();
    }

    /** The pairs that AUC and AUPR rank. A sampled node is judged by its whole row, since its partners' may be missing. */
    NodePairs ranked() {
        return sampled() && pairs.undirected()
                ? new NodePairs(NodePairs.Kind.DIRECTED, pairs.rows(), pairs.columns())
                : pairs;
    }

    /** How many pairs all folds rank together, before thinning. */
    long rankedCount() {
        return sampled() ? (long) sample * pairs.columns() : pairs.count();
    }

    int thinning() {
        return Folds.thinning(rankedCount(), folds);
    }

    /** Whether the candidate is asked for just the sampled rows. One without {@code top} may be leanest as a whole. */
    boolean narrows(Pipeline candidate) {
        Arguments last = lastStep(candidate).arguments();
        return sampled()
                && last.find(RowSelection.TOP).isPresent()
                && last.find(RowSelection.NODES).isEmpty();
    }

    /** The candidate as it runs to be measured on these rows. */
    Pipeline narrowed(Pipeline candidate, Labels labels, int[] rows) {
        if (!narrows(candidate)) {
            return candidate;
        }
        Step last = lastStep(candidate);
        List<String> nodes = IntStream.of(rows).mapToObj(labels::name).toList();
        List<Step> steps = new ArrayList<>(candidate.steps());
        steps.set(steps.size() - 1, new Step(last.method(), last.arguments().with(RowSelection.NODES, nodes)));
        return new Pipeline(steps);
    }

    private static Step lastStep(Pipeline candidate) {
        return candidate.steps().get(candidate.steps().size() - 1);
    }
}
