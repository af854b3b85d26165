package org.topola.format.internal.graph;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.problem.Wording;

/** Collects edges between numbered nodes, and builds their matrix under the options directed and bipartite. */
public final class EdgeCollector {
    private final ReadContext context;
    private final CooEntries asWritten;
    private final CooEntries undirected;
    private boolean directionStated;
    private @Nullable Boolean directed;
    private SparseBuilder.Repeats repeats = SparseBuilder.Repeats.ADD;

    public EdgeCollector(ReadContext context) {
        this.context = context;
        this.directed = context.options.directed();
        this.asWritten = new CooEntries(context.arena);
        this.undirected = new CooEntries(context.arena);
    }

    /** Takes the direction that the file states for all its edges, unless the user has set one. */
    public void assumeDirected(boolean stated) {
        directed = Objects.requireNonNullElse(directed, stated);
    }

    public void keepLargestOfRepeats() {
        repeats = SparseBuilder.Repeats.KEEP_LARGEST;
    }

    /** Makes every edge count 1, when its values turn out not to be weights. */
    public void dropWeights() {
        asWritten.setValuesToOne();
        undirected.setValuesToOne();
    }

    public boolean isEmpty() {
        return asWritten.size() + undirected.size() == 0;
    }

    public void add(int source, int target, double weight, Direction direction) {
        directionStated |= direction != Direction.UNSTATED;
        boolean mirror = direction == Direction.UNDIRECTED && context.options.directed() == null;
        (mirror ? undirected : asWritten).add(source, target, weight);
    }

    /** Builds the matrix in the nodes' natural order. Closes {@code nodes} first, to make room for the matrix. */
    public LabelledMatrix build(NodeInterner nodes, boolean bipartite) {
        return build(nodes, nodes.naturalOrder(), bipartite);
    }

    /** As {@link #build(NodeInterner, boolean)}, in another order. */
    public LabelledMatrix build(NodeInterner nodes, int[] allNodes, boolean bipartite) {
        int[] merged = nodes.mergeSpellings();
        int[] order = allNodes;
        if (merged != null) {
            renumber(merged, merged);
            order = IntStream.of(allNodes).map(node -> merged[node]).distinct().toArray();
        }
        nodes.close();
        return build(nodes.names(), order, bipartite);
    }

    /** Builds the matrix with its nodes in the given order. The user's option overrules {@code bipartite}. */
    LabelledMatrix build(List<String> names, int[] order, boolean bipartite) {
        try (Lease _places = context.arena.heap(32L * order.length)) {
            if (!Objects.requireNonNullElse(context.options.bipartite(), bipartite)) {
                return square(names, order);
            }
            BitSet sources = new BitSet();
            BitSet targets = new BitSet();
            forEachListed((source, target, weight) -> {
                sources.set(source);
                targets.set(target);
            });
            int[] rows = IntStream.of(order).filter(sources::get).toArray();
            int[] columns = IntStream.of(order).filter(targets::get).toArray();
            return rectangle(names, rows, columns);
        }
    }

    /** Builds a two-mode network. Every edge must lead from one of the rows to one of the columns. */
    LabelledMatrix rectangle(List<String> names, int[] rows, int[] columns) {
        renumber(places(rows, names.size()), places(columns, names.size()));
        SparseBuilder builder = new SparseBuilder(rows.length, columns.length, this::forEachListed, repeats, context);
        return finish(builder, labels(names, rows), labels(names, columns), true);
    }

    private LabelledMatrix square(List<String> names, int[] order) {
        int[] places = places(order, names.size());
        renumber(places, places);
        Labels labels = labels(names, order);
        return finish(applyDirection(order.length), labels, labels, false);
    }

    private SparseBuilder applyDirection(int nodes) {
        SparseBuilder listed = new SparseBuilder(nodes, nodes, this::forEachAsStated, repeats, context);
        if (directed == null ? directionStated : directed) {
            return listed;
        }
        if (directed == null && listed.hasReciprocalPair()) {
            if (!listed.isMirrorImage(1)) {
                context.warn("Some pairs are listed both ways, so the edges were read as directed."
                        + " Set directed=false to make them undirected.");
            }
            return listed;
        }
        if (directed == null) {
            context.warn("No pair is listed both ways, so the edges were read as undirected and mirrored."
                    + " Set directed=true to keep them as written.");
        } else if (listed.isMirrorImage(1)) {
            context.warn("Every edge is listed both ways with the same weight, and was counted once.");
            return listed;
        }
        listed.discard();
        return new SparseBuilder(nodes, nodes, SparseBuilder.mirrored(asWritten::forEach, 1), repeats, context);
    }

    private void forEachListed(CooEntries.EntryVisitor visitor) {
        asWritten.forEach(visitor);
        undirected.forEach(visitor);
    }

    private void forEachAsStated(CooEntries.EntryVisitor visitor) {
        asWritten.forEach(visitor);
        SparseBuilder.mirrored(undirected::forEach, 1).forEach(visitor);
    }

    void renumber(int[] rows, int[] columns) {
        asWritten.renumber(rows, columns);
        undirected.renumber(rows, columns);
    }

    private LabelledMatrix finish(SparseBuilder builder, Labels rows, Labels columns, boolean twoMode) {
        long[] zeros = {0};
        forEachListed((source, target, weight) -> zeros[0] += weight == 0 ? 1 : 0);
        if (zeros[0] > 0) {
            context.warn("Edges whose weight is 0 or missing were left out: " + Wording.count(zeros[0]) + " of "
                    + Wording.count(asWritten.size() + undirected.size()) + ".");
        }
        asWritten.close();
        undirected.close();
        return new LabelledMatrix(builder.finish(rows, columns), rows, columns, null, twoMode);
    }

    private static int[] places(int[] order, int nodes) {
        int[] places = new int[nodes];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }

    private static Labels labels(List<String> names, int[] order) {
        return Labels.of(IntStream.of(order).mapToObj(names::get).toList());
    }
}
