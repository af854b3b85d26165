package org.topola.network.view.graph;

import java.util.function.IntFunction;
import org.topola.network.view.NodeIndex;

/** The edges that answer a query, with everything that a writer needs to know about them. */
record Subgraph(NodeIndex nodes, IntFunction<String> ids, EdgeList edges, boolean undirected, boolean hasOriginals) {
    int[] ends() {
        return edges.ends(nodes).stream().toArray();
    }

    /** The edge's id, which is the same in every answer that holds this pair of nodes. */
    String id(int edge) {
        int source = nodes.ofRow(edges.row(edge));
        int target = nodes.ofColumn(edges.column(edge));
        return undirected && target < source ? "e" + target + "-" + source : "e" + source + "-" + target;
    }

    String source(int edge) {
        return ids.apply(nodes.ofRow(edges.row(edge)));
    }

    String target(int edge) {
        return ids.apply(nodes.ofColumn(edges.column(edge)));
    }
}
