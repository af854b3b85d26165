package org.topola.network.view.export;

import java.io.IOException;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.topola.network.view.NodeIndex;

/**
 * The edges that answer a query, with everything that a writer needs to know about them.
 *
 * @param whole whether this is the whole network, which also has the nodes without edges
 */
public record Subgraph(
        NodeIndex nodes,
        IntFunction<String> ids,
        EdgeSpool edges,
        boolean whole,
        boolean undirected,
        boolean hasOriginals) {
    /** The nodes that a format with a list of nodes declares. */
    Iterable<Integer> listedNodes() throws IOException {
        if (whole) {
            return () -> IntStream.range(0, nodes.count()).iterator();
        }
        BitSet ends = edges.ends(nodes);
        return () -> ends.stream().iterator();
    }

    /** The edge's id, which is the same in every answer that holds this pair of nodes. */
    String id(EdgeSpool.Cursor edge) {
        int source = nodes.ofRow(edge.row());
        int target = nodes.ofColumn(edge.column());
        return undirected && target < source ? "e" + target + "-" + source : "e" + source + "-" + target;
    }

    String source(EdgeSpool.Cursor edge) {
        return ids.apply(nodes.ofRow(edge.row()));
    }

    String target(EdgeSpool.Cursor edge) {
        return ids.apply(nodes.ofColumn(edge.column()));
    }
}
