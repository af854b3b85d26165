package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Arena;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.NamedPairs;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;

/**
 * The links that a model learns to find, and the network that it finds them from. They are the links of {@code truth}, from
 * the whole input, or else the input's own edges, from an input that has lost a random tenth of them.
 *
 * <p>Non-edges are described in that thinner network too. Otherwise only links would have ends that lost an edge, and the
 * model would learn that a low degree means a link.
 *
 * @param truth has the shape of the network's matrix, and none of its edges
 */
record TrainingLinks(PreparedNetwork network, @Nullable SparseMatrix truth) implements AutoCloseable {
    static final double HIDDEN_SHARE = 0.1;
    static final Parameter<String> TRUTH = Parameter.network(
            "truth",
            "Links known to be real, such as a second screen. The model learns to find them, in place of the input's own edges.");

    private static final int FEW_LINKS = 50;

    /** Refuses a network with nothing to learn from, and warns of one with little. */
    static TrainingLinks of(PreparedNetwork network, Outline input, Arguments arguments, Run run) {
        network.pairs().requireEdgesAndNonEdges(Predict.NAME, network.count());
        SparseMatrix truth =
                arguments.find(TRUTH).map(id -> load(id, network, input, run)).orElse(null);
        TrainingLinks links = new TrainingLinks(network, truth);
        if (links.count() == 0) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "The input already has every link of 'truth', so there is nothing to learn. Give links that it lacks.");
        }
        if (links.count() < FEW_LINKS) {
            run.warn("'predict' has fewer than " + FEW_LINKS + (truth == null ? " edges" : " new links of 'truth'")
                    + " to learn from, so its scores are rough.");
        }
        return links;
    }

    /** The memory of loading {@code truth} and of keeping its new links. */
    static double bytes(Outline input, Arguments arguments, Planning planning) {
        boolean mirrored = Modes.sameNodes(input);
        int rows = Math.max(input.rows(), input.columns());
        return arguments
                .find(TRUTH)
                .map(planning::network)
                .map(named -> NamedPairs.bytes(named, rows, mirrored)
                        + SparseMatrix.bytes(rows, (long) NamedPairs.entries(named, mirrored)))
                .orElse(0.0);
    }

    int count() {
        return network.pairs().edges(links());
    }

    SparseMatrix links() {
        return truth == null ? network.matrix() : truth;
    }

    boolean contains(int row, int column) {
        return SparseEntries.find(links(), row, column) >= 0;
    }

    /** How many of a row's links are missing, when it has this many known edges. */
    int missing(int row, int degree) {
        return SparseEntries.count(links(), row) - (truth == null ? degree : 0);
    }

    /** How many pairs are neither edges nor links. */
    double nonEdges() {
        return (double) network.pairs().count() - network.count() - (truth == null ? 0 : count());
    }

    /** The chance that one of the links is missing from what is {@link #known}. */
    double missingShare() {
        return truth == null ? HIDDEN_SHARE : 1;
    }

    /** Returns a new network. Each seed hides other edges. */
    PreparedNetwork known(long seed, Arena arena) {
        return network.with(SparseEntries.select(
                network.matrix(), arena, (row, column, entry) -> truth != null || !isHidden(seed, row, column)));
    }

    @Override
    public void close() {
        if (truth != null) {
            truth.close();
        }
    }

    /** Both directions of an undirected edge get the same answer. */
    private boolean isHidden(long seed, int row, int column) {
        boolean swap = network.pairs().undirected() && column > row;
        long pair = (long) (swap ? column : row) << Integer.SIZE | (swap ? row : column);
        return new SplittableRandom(seed ^ pair).nextDouble() < HIDDEN_SHARE;
    }

    private static SparseMatrix load(String id, PreparedNetwork network, Outline input, Run run) {
        NodePairs pairs = network.pairs();
        SparseMatrix named =
                NamedPairs.of(TRUTH.name(), id, input.rowLabels(), input.columnLabels(), pairs.undirected(), run);
        try (SparseMatrix aligned =
                network.transposed() ? PreparedNetwork.mirrored(named, false, run.arena()) : named) {
            return SparseEntries.select(
                    aligned,
                    run.arena(),
                    (row, column, entry) -> (row != column || pairs.kind() == NodePairs.Kind.TWO_MODE)
                            && SparseEntries.find(network.matrix(), row, column) < 0);
        }
    }
}
