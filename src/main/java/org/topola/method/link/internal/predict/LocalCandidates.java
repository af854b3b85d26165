package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.local.RowSubset;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.method.internal.rows.TopK;

/**
 * Finds the pairs of one node that are worth scoring: the best by {@code localnr}, by paths of three steps and by resource
 * allocation, the network's hubs, and the nodes that link to it. For one thread; each {@link #find} replaces the last.
 */
final class LocalCandidates {
    private static final int BY_REGRESSION = 100;
    private static final int BY_THREE_STEPS = 60;
    private static final int BY_TWO_STEPS = 80;
    private static final int BY_INCOMING_EDGE = 100;
    static final int MAX_COUNT = BY_REGRESSION + BY_THREE_STEPS + BY_TWO_STEPS + BY_INCOMING_EDGE + LocalNetwork.HUBS;

    /** A node in a well-connected part of the network has at least this many candidates. */
    static final int SURE_COUNT = BY_REGRESSION;

    /** A node with more edges has more to learn from, so it gets more neighbours. */
    private static final int NEIGHBOURS_PER_EDGE = 32;

    private static final int MIN_NEIGHBOURS = 128;
    private static final int MAX_NEIGHBOURS = 512;

    /** A path of two steps through a node with more edges than this says too little to be worth following. */
    private static final int MAX_MIDDLE_DEGREE = 1_000;

    /** The coefficients are only features, so three digits are enough. */
    private static final double TOLERANCE = 1e-3;

    private final LocalNetwork network;
    private final LocalRegression regression;
    private final RowSubset middles;
    private final SparseAccumulator columns;
    private final TopK best = new TopK();
    private final double[] rareOverlaps = new double[MAX_NEIGHBOURS];
    private final double[] agreements = new double[MAX_NEIGHBOURS];
    private int row;
    private int degree;

    LocalCandidates(LocalNetwork network) {
        this.network = network;
        this.regression = new LocalRegression(network.index(), TOLERANCE);
        this.middles = new RowSubset(network.index().rows());
        this.columns = new SparseAccumulator(network.edges().columns());
    }

    static int neighbours(double degree) {
        return (int) Math.max(MIN_NEIGHBOURS, Math.min(MAX_NEIGHBOURS, NEIGHBOURS_PER_EDGE * degree));
    }

    void find(int row) {
        this.row = row;
        degree = network.rowDegree(row);
        columns.clear();
        int start = network.edges().rowStarts()[row];
        for (int entry = start; entry < start + degree; entry++) {
            columns.slot(network.edges().columnIndices()[entry]);
        }
        regression.fit(row, neighbours(degree), false);
        weighByRareEdges(regression.neighbours());
        addBest(regression.neighbours(), regression.coefficients(), BY_REGRESSION);
        weighByAgreement(regression.neighbours());
        addBest(regression.neighbours(), regression.overlaps(), BY_THREE_STEPS);
        if (network.oneMode()) {
            addByTwoSteps();
        }
        for (int hub : network.hubs()) {
            add(hub);
        }
        SparseMatrix incoming = network.incoming();
        for (int k = 0; incoming != null && k < Math.min(BY_INCOMING_EDGE, SparseEntries.count(incoming, row)); k++) {
            add(incoming.columnIndices()[incoming.rowStarts()[row] + k]);
        }
    }

    /** Adds a pair, unless it is there already or joins the node to itself. */
    void add(int column) {
        if (column != row || !network.oneMode()) {
            columns.slot(column);
        }
    }

    /** The other ends of the pairs. The node's own edges have the first slots. */
    SparseAccumulator columns() {
        return columns;
    }

    LocalRegression regression() {
        return regression;
    }

    /** The rows of the nodes that this one links to. Empty on a two-mode network. */
    RowSubset middles() {
        return middles;
    }

    /** For each neighbour, its overlap with the node when an edge counts by one over its other end's degree. */
    double[] rareOverlaps() {
        return rareOverlaps;
    }

    /** For each neighbour, how well its other links agree with the new links that the regression proposes. */
    double[] agreements() {
        return agreements;
    }

    private void weighByRareEdges(RowSubset neighbours) {
        double[] weights = neighbours.shared().values();
        Arrays.fill(weights, 0, neighbours.shared().size(), 0);
        for (int slot = 0; slot < degree; slot++) {
            weights[slot] = restOfInverse(network.columnDegree(columns.id(slot)));
        }
        for (int k = 0; k < neighbours.count(); k++) {
            rareOverlaps[k] = neighbours.dotShared(k) / Math.sqrt(neighbours.length(k));
        }
    }

    /** The shared columns must still hold the regression's row. */
    private void weighByAgreement(RowSubset neighbours) {
        Arrays.fill(neighbours.shared().values(), 0, degree, 0);
        for (int k = 0; k < neighbours.count(); k++) {
            double overlap = Math.max(0, neighbours.dotShared(k));
            agreements[k] = overlap * overlap / neighbours.length(k);
        }
    }

    /** A normalised entry already has the factor degree^−¼, and this completes it to 1 / degree. */
    private static double restOfInverse(int degree) {
        return 1 / Math.sqrt(degree * Math.sqrt(degree));
    }

    private void addByTwoSteps() {
        int[] rows = new int[degree];
        double[] shares = new double[degree];
        int count = 0;
        for (int slot = 0; slot < degree; slot++) {
            int fanOut = network.rowDegree(columns.id(slot));
            if (fanOut > 0 && fanOut <= MAX_MIDDLE_DEGREE) {
                rows[count] = columns.id(slot);
                shares[count++] = restOfInverse(fanOut);
            }
        }
        middles.select(rows, 0, count);
        for (int slot = 0; slot < degree; slot++) {
            middles.share(columns.id(slot));
        }
        middles.separate();
        addBest(middles, shares, BY_TWO_STEPS);
    }

    private void addBest(RowSubset rows, double[] coefficients, int count) {
        best.reset(count, 0);
        rows.offerLargest(coefficients, false, degree, best);
        for (int index = best.finish() - 1; index >= 0; index--) {
            add(best.id(index));
        }
    }
}
