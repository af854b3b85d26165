package org.topola.network.view.graph;

import java.io.IOException;
import java.util.BitSet;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Storage;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.PairWeights;
import org.topola.network.view.ViewContext;

/** The edges of one node, read from its row and its column. An undirected edge starts at this node. */
record IncidentEdges(ViewContext context, int node) implements EdgeSink.Source {
    /** For more nodes than this, one pass over the matrix is quicker than reading the column of each. */
    private static final int MAX_COLUMN_READS = 4;

    /** The edges of several nodes, each once. An undirected edge between two of them starts at the earlier node. */
    static EdgeSink.Source ofAll(ViewContext context, BitSet named) {
        long columnReads = named.stream()
                .filter(node -> new IncidentEdges(context, node).needsColumn())
                .count();
        boolean onePass = columnReads > MAX_COLUMN_READS && context.profile().storage() != Storage.FACTORED;
        return onePass ? inOnePass(context, named) : nodeByNode(context, named);
    }

    private static EdgeSink.Source nodeByNode(ViewContext context, BitSet named) {
        NodeIndex nodes = context.nodes();
        return sink -> {
            for (int node : named.stream().toArray()) {
                new IncidentEdges(context, node).feed((row, column, weight) -> {
                    int other = nodes.ofRow(row) == node ? nodes.ofColumn(column) : nodes.ofRow(row);
                    if (other > node || !named.get(other)) {
                        sink.add(row, column, weight);
                    }
                });
            }
        };
    }

    private static EdgeSink.Source inOnePass(ViewContext context, BitSet named) {
        NodeIndex nodes = context.nodes();
        return sink -> EdgeScan.of(context).feed((row, column, weight) -> {
            int source = nodes.ofRow(row);
            int target = nodes.ofColumn(column);
            if (named.get(target)
                    && (target < source || !named.get(source))
                    && context.undirected()
                    && nodes.row(target) != NodeIndex.NONE) {
                sink.add(nodes.row(target), nodes.column(source), weight);
            } else if (named.get(source) || named.get(target)) {
                sink.add(row, column, weight);
            }
        });
    }

    boolean needsColumn() {
        return context.nodes().column(node) != NodeIndex.NONE && !context.exactlySymmetric();
    }

    @Override
    public void feed(EdgeSink sink) throws IOException {
        NodeIndex nodes = context.nodes();
        int row = nodes.row(node);
        int column = nodes.column(node);
        int targets = row == NodeIndex.NONE ? 0 : nodes.columns().size();
        int sources = needsColumn() ? nodes.rows().size() : 0;
        // The factor 2 counts the row buffer that a scan uses while it fills these arrays.
        try (Lease unused = context.arena().heap(DenseMatrix.bytes(2, (long) targets + sources))) {
            double[] outgoing = new double[targets];
            double[] incoming = new double[sources];
            if (targets > 0) {
                context.reader().readRow(row, outgoing);
            }
            if (sources > 0) {
                context.reader().readColumn(column, incoming);
            }
            boolean averaged = targets > 0 && context.undirected();
            for (int source = 0; source < sources; source++) {
                if (averaged) {
                    int target = nodes.diagonal(source);
                    outgoing[target] = PairWeights.undirected(context, outgoing[target], incoming[source]);
                } else if (source != row && incoming[source] != 0) {
                    sink.add(source, column, incoming[source]);
                }
            }
            for (int target = 0; target < targets; target++) {
                if (target != column && outgoing[target] != 0) {
                    sink.add(row, target, outgoing[target]);
                }
            }
        }
    }
}
