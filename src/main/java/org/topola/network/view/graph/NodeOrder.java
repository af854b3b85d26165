package org.topola.network.view.graph;

import java.io.IOException;
import java.util.stream.IntStream;
import org.topola.network.view.ViewContext;
import org.topola.web.Query;

/** The order in which nodes are listed and drawn. */
public enum NodeOrder {
    INPUT,
    CLUSTER;

    public static NodeOrder of(Query query) {
        return query.choice("order", NodeOrder.class).orElse(INPUT);
    }

    /** All nodes of the network, in this order. */
    public IntStream sort(ViewContext context) throws IOException {
        return this == CLUSTER
                ? IntStream.of(ClusterOrder.of(context))
                : IntStream.range(0, context.nodes().count());
    }
}
