package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.Summaries;
import org.topola.network.view.ViewContext;

/**
 * A summary of each node's strongest edges. Without it, reading one column of a large dense matrix takes a read in
 * every row. All records have the same size, so one node's record can be read alone.
 */
final class NeighbourSummary {
    private static final int EDGES_PER_NODE = 128;
    private static final int RECORD_BYTES = Integer.BYTES + EDGES_PER_NODE * (Long.BYTES + Double.BYTES);
    /** With fewer rows, a column is quick to read and the summary would be large compared with the matrix. */
    private static final int MIN_ROWS = 2048;

    private static final int MAX_COLUMNS = 1 << 16;

    private NeighbourSummary() {}

    static boolean canAnswer(IncidentEdges incident, int limit) {
        Profile profile = incident.context().profile();
        return limit <= EDGES_PER_NODE
                && incident.needsColumn()
                && incident.context().nodes().kind() != NodeIndex.Kind.CHOSEN_ROWS
                && profile.storage() == Storage.DENSE
                && profile.rows() >= MIN_ROWS
                && profile.columns() <= MAX_COLUMNS;
    }

    /** Returns the node's strongest edges, in the same directions as {@link IncidentEdges} gives them. */
    static EdgeList of(IncidentEdges incident, String name, EdgeSink.Source all) throws IOException {
        ViewContext context = incident.context();
        int column = context.nodes().column(incident.node());
        long offset = (long) column * RECORD_BYTES;
        return context.summaries()
                .getPart(context.network(), name, offset, RECORD_BYTES, NeighbourSummary::read, () -> {
                    EdgeList[] lists = build(context, all);
                    return new Summaries.Built<>(lists[column], out -> {
                        for (EdgeList list : lists) {
                            write(list, out);
                        }
                    });
                });
    }

    private static EdgeList[] build(ViewContext context, EdgeSink.Source all) throws IOException {
        NodeIndex nodes = context.nodes();
        EdgeList[] lists = new EdgeList[nodes.columns().size()];
        context.arena().heap((long) lists.length * EDGES_PER_NODE * EdgeList.BYTES_EACH);
        try (TopKPerNode topK =
                new TopKPerNode(context, node -> nodes.column(node) != NodeIndex.NONE, EDGES_PER_NODE, true)) {
            all.feed(topK);
            Arrays.setAll(lists, column -> {
                EdgeList own = topK.take(nodes.ofColumn(column));
                return context.undirected() ? own.startingAt(column) : own;
            });
        }
        return lists;
    }

    private static EdgeList read(CheckedInput in) {
        long[] cells = new long[in.readInt()];
        double[] weights = new double[cells.length];
        for (int edge = 0; edge < cells.length; edge++) {
            cells[edge] = in.readLong();
            weights[edge] = in.readDouble();
        }
        return new EdgeList(cells, weights);
    }

    private static void write(EdgeList list, CheckedOutput out) throws IOException {
        out.writeInt(list.size());
        for (int edge = 0; edge < EDGES_PER_NODE; edge++) {
            out.writeLong(edge < list.size() ? list.cell(edge) : 0);
            out.writeDouble(edge < list.size() ? list.weight(edge) : 0);
        }
    }
}
