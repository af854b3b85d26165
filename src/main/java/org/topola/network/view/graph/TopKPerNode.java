package org.topola.network.view.graph;

import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.topola.network.view.Cell;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;

/** Keeps the k strongest edges of each node. */
final class TopKPerNode implements EdgeSink, AutoCloseable {
    private final ViewContext context;
    private final NodeIndex nodes;
    private final boolean countsIncoming;
    private final TopKHeaps heaps;

    /** Only the nodes that pass {@code hasList} keep edges. */
    TopKPerNode(ViewContext context, IntPredicate hasList, int k, boolean countsIncoming) throws IOException {
        this.context = context;
        this.nodes = context.nodes();
        this.countsIncoming = countsIncoming;
        int rows = nodes.rows().size();
        int columns = nodes.columns().size();
        IntUnaryOperator maxDegree = context.reader().stored().sparse()
                ? NodeDegrees.of(context)::degree
                : node -> (nodes.row(node) == NodeIndex.NONE ? 0 : columns)
                        + (nodes.column(node) == NodeIndex.NONE ? 0 : rows);
        this.heaps = new TopKHeaps(
                context.arena(),
                nodes.count(),
                node -> hasList.test(node) ? Math.min(k, maxDegree.applyAsInt(node)) : 0);
    }

    /** The most edges that all nodes can keep together. */
    int capacity() {
        return heaps.capacity();
    }

    @Override
    public void add(int row, int column, double weight) {
        heaps.offer(nodes.ofRow(row), Cell.of(row, column), weight);
        if (countsIncoming) {
            heaps.offer(nodes.ofColumn(column), Cell.of(row, column), weight);
        }
    }

    @Override
    public boolean wants(int row, int column, double weight) {
        long cell = Cell.of(row, column);
        return heaps.wants(nodes.ofRow(row), cell, weight)
                || (countsIncoming && heaps.wants(nodes.ofColumn(column), cell, weight));
    }

    /** Removes and returns the node's edges, the strongest first. */
    EdgeList take(int node) {
        return heaps.take(node);
    }

    /** Sends the edges of all nodes to the sink. An edge that both of its ends kept is sent once. */
    void sendTo(EdgeSink sink) throws IOException {
        for (int node = 0; node < nodes.count(); node++) {
            int owner = node;
            heaps.sendTo(owner, (row, column, weight) -> {
                int source = nodes.ofRow(row);
                if (source == owner || !heaps.kept(source, Cell.of(row, column), weight)) {
                    sink.add(row, column, weight);
                }
            });
        }
    }

    /** The edges of all nodes, the strongest first. */
    EdgeList all() throws IOException {
        return TopKEdges.of(context, this::sendTo, capacity());
    }

    @Override
    public void close() {
        heaps.close();
    }
}
