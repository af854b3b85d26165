package org.topola.network.view.graph;

import java.io.IOException;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;

/** The edges of one node, read from its row and its column. An undirected edge starts at this node. */
record IncidentEdges(ViewContext context, int node) implements EdgeSink.Source {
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
                    outgoing[target] = EdgeScan.undirectedWeight(context, outgoing[target], incoming[source]);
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
