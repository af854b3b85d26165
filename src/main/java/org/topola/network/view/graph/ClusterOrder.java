package org.topola.network.view.graph;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Orders the nodes so that each community is together. In a two-mode network the rows come first. */
final class ClusterOrder {
    private static final String NAME = "order";
    private static final int MAX_NODES = 100_000;
    private static final int EDGES_PER_NODE = 32;
    private static final int ITERATIONS = 2;
    /** Counts both directions of an edge in the graph, in a copy for sorting, and in the graphs that Leiden derives. */
    private static final int BYTES_PER_EDGE = 128;

    private static final int BYTES_PER_NODE = 128;
    /** Weights must stay above 0, because Leiden uses 0 to mark a neighbour that it has not visited. */
    private static final double MIN_WEIGHT = 1e-12;

    private ClusterOrder() {}

    /** Returns the order. A result stores a copy of its input's order, so that it survives the input's deletion. */
    static int[] of(ViewContext context) throws IOException {
        int count = context.nodes().count();
        if (count > MAX_NODES) {
            throw Code.OUTPUT_TOO_LARGE.because("order=cluster takes at most " + Wording.count(MAX_NODES)
                    + " nodes, and this network has " + Wording.count(count) + ". Use order=input.");
        }
        // Build a chain of results from its start, so that the recursion stays one level deep.
        Deque<ViewContext> chain = new ArrayDeque<>();
        for (Optional<ViewContext> next = Optional.of(context);
                next.isPresent() && !context.summaries().exists(next.get().network(), NAME);
                next = inputWithSameNodes(next.get())) {
            chain.push(next.get());
        }
        while (chain.size() > 1) {
            loadOrBuild(chain.pop());
        }
        return loadOrBuild(context);
    }

    private static int[] loadOrBuild(ViewContext context) throws IOException {
        int count = context.nodes().count();
        context.arena().heap((long) count * Integer.BYTES);
        return context.summaries().get(context.network(), NAME, in -> in.readInts(new int[count], count), () -> {
            Optional<ViewContext> input = inputWithSameNodes(context);
            int[] order = input.isPresent() ? loadOrBuild(input.get()) : build(context);
            return new Summaries.Built<>(order, out -> out.writeInts(order, count));
        });
    }

    private static Optional<ViewContext> inputWithSameNodes(ViewContext context) {
        return context.input()
                .get()
                .filter(input -> !context.sidesSwapped() && input.nodes().sameAs(context.nodes()));
    }

    private static int[] build(ViewContext context) throws IOException {
        NodeIndex nodes = context.nodes();
        context.reader().requireAffordable(context.reader().all(), "Use order=input.");
        EdgeList edges = knnEdges(context);
        context.arena().heap((long) edges.size() * BYTES_PER_EDGE + (long) nodes.count() * BYTES_PER_NODE);
        int[] clusters = edges.size() == 0 ? new int[nodes.count()] : communities(graph(nodes, edges));
        NodeDegrees degrees = NodeDegrees.of(context);
        return IntStream.range(0, nodes.count())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(node -> nodes.column(node) != NodeIndex.NONE)
                        .thenComparingInt(node -> clusters[node])
                        .thenComparingDouble(node -> -degrees.strength(node)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static EdgeList knnEdges(ViewContext context) throws IOException {
        try (TopKPerNode topK = new TopKPerNode(context, node -> true, EDGES_PER_NODE, true)) {
            EdgeScan.of(context).feed((row, column, weight) -> {
                if (weight > 0) {
                    topK.add(row, column, weight);
                }
            });
            return topK.all();
        }
    }

    private static Network graph(NodeIndex nodes, EdgeList edges) {
        LargeIntArray[] ends = {new LargeIntArray(edges.size()), new LargeIntArray(edges.size())};
        LargeDoubleArray weights = new LargeDoubleArray(edges.size());
        for (int edge = 0; edge < edges.size(); edge++) {
            ends[0].set(edge, nodes.ofRow(edges.row(edge)));
            ends[1].set(edge, nodes.ofColumn(edges.column(edge)));
            weights.set(edge, Math.max(MIN_WEIGHT, edges.weight(edge) / edges.weight(0)));
        }
        return new Network(nodes.count(), true, ends, weights, false, false);
    }

    /** Finds each node's community by modularity. Communities are numbered from 0, the largest first. */
    private static int[] communities(Network graph) {
        double resolution = 1 / (2 * graph.getTotalEdgeWeight());
        Clustering clustering = new LeidenAlgorithm(
                        resolution, ITERATIONS, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(0))
                .findClustering(graph);
        clustering.orderClustersByNNodes();
        return clustering.getClusters();
    }
}
