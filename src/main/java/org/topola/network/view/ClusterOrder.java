package org.topola.network.view;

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
import org.topola.network.stored.CheckedInput;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** A summary of the nodes in an order that puts communities together. In a two-mode network the rows come first. */
final class ClusterOrder {
    private static final String NAME = "order";
    private static final int MAX_NODES = 100_000;
    private static final int EDGES_PER_NODE = 32;
    private static final int ITERATIONS = 2;
    /** Both directions of an edge in the graph, in a copy for sorting, and in the graphs that Leiden derives. */
    private static final int BYTES_PER_EDGE = 128;

    private static final int BYTES_PER_NODE = 128;
    /** Leiden takes a weight of 0 for a neighbour that it has not met. */
    private static final double LEAST_WEIGHT = 1e-12;

    private ClusterOrder() {}

    /** A result keeps its own copy of its input's order, which so outlives the input. */
    static int[] of(Subject subject) throws IOException {
        int count = subject.nodes().count();
        if (count > MAX_NODES) {
            throw Code.OUTPUT_TOO_LARGE.because("order=cluster takes at most " + Wording.count(MAX_NODES)
                    + " nodes, and this network has " + Wording.count(count) + ". Use order=input.");
        }
        // The earliest of a chain of results goes first, so that the recursion stays one deep however long the chain.
        Deque<Subject> chain = new ArrayDeque<>();
        for (Optional<Subject> next = Optional.of(subject);
                next.isPresent() && !subject.summaries().exists(next.get().network(), NAME);
                next = inputWithSameNodes(next.get())) {
            chain.push(next.get());
        }
        while (chain.size() > 1) {
            kept(chain.pop());
        }
        return kept(subject);
    }

    private static int[] kept(Subject subject) throws IOException {
        int count = subject.nodes().count();
        subject.arena().heap((long) count * Integer.BYTES);
        return subject.summaries().get(subject.network(), NAME, in -> read(in, count), () -> {
            Optional<Subject> input = inputWithSameNodes(subject);
            int[] order = input.isPresent() ? kept(input.get()) : find(subject);
            return new Summaries.Built<>(order, out -> out.writeInts(order, 0, count));
        });
    }

    private static Optional<Subject> inputWithSameNodes(Subject subject) {
        return subject.input()
                .filter(input -> !subject.sidesSwapped() && input.nodes().sameAs(subject.nodes()));
    }

    private static int[] read(CheckedInput in, int count) {
        int[] order = new int[count];
        in.readInts(order, 0, count);
        return order;
    }

    private static int[] find(Subject subject) throws IOException {
        Nodes nodes = subject.nodes();
        subject.values().requireAffordable(subject.values().all(), "Use order=input.");
        Edges edges = backbone(subject);
        subject.arena().heap((long) edges.size() * BYTES_PER_EDGE + (long) nodes.count() * BYTES_PER_NODE);
        int[] clusters = edges.size() == 0 ? new int[nodes.count()] : communities(graph(nodes, edges));
        Degrees degrees = Degrees.of(subject);
        return IntStream.range(0, nodes.count())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(node -> nodes.column(node) != Nodes.NONE)
                        .thenComparingInt(node -> clusters[node])
                        .thenComparingDouble(node -> -degrees.strength(node)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static Edges backbone(Subject subject) throws IOException {
        try (Nominations nominations = new Nominations(subject, node -> true, EDGES_PER_NODE, true)) {
            Sweep.of(subject).feed((row, column, weight) -> {
                if (weight > 0) {
                    nominations.add(row, column, weight);
                }
            });
            return nominations.takeAll(Integer.MAX_VALUE);
        }
    }

    private static Network graph(Nodes nodes, Edges edges) {
        LargeIntArray[] ends = {new LargeIntArray(edges.size()), new LargeIntArray(edges.size())};
        LargeDoubleArray weights = new LargeDoubleArray(edges.size());
        for (int edge = 0; edge < edges.size(); edge++) {
            ends[0].set(edge, nodes.ofRow(edges.row(edge)));
            ends[1].set(edge, nodes.ofColumn(edges.column(edge)));
            weights.set(edge, Math.max(LEAST_WEIGHT, edges.weight(edge) / edges.weight(0)));
        }
        return new Network(nodes.count(), true, ends, weights, false, false);
    }

    /** Each node's community by modularity, the largest being 0. */
    private static int[] communities(Network graph) {
        double resolution = 1 / (2 * graph.getTotalEdgeWeight());
        Clustering clustering = new LeidenAlgorithm(
                        resolution, ITERATIONS, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(0))
                .findClustering(graph);
        clustering.orderClustersByNNodes();
        return clustering.getClusters();
    }
}
