package org.topola.network.view.graph;

import java.util.function.IntFunction;
import org.topola.network.view.NodeIndex;
import org.topola.web.Query;

/** How nodes are identified in an answer. */
enum NodeIds {
    NAMES,
    /** Puts {@code row:} or {@code column:} before every name, if a row and a column share one. */
    UNIQUE;

    static NodeIds of(Query query) {
        return query.choice("ids", NodeIds.class).orElse(NAMES);
    }

    IntFunction<String> of(NodeIndex nodes) {
        return this == UNIQUE && nodes.namesCollide() ? nodes::qualifiedName : nodes::name;
    }
}
