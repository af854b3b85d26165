package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Profile;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;
import org.topola.web.Query;

/**
 * Which nodes a client asks for.
 *
 * @param endsOf the edges whose ends are listed, or null to list all nodes
 */
record NodeQuery(@Nullable EdgeQuery endsOf, @Nullable String search, int limit, NodeOrder order) {
    private static final int WHOLE_MATCH = 0;
    private static final int PREFIX_MATCH = 1;
    private static final int INNER_MATCH = 2;
    private static final int NO_MATCH = 3;

    static NodeQuery of(Query query, Profile network) {
        Order order = query.choice("order", Order.class).orElse(Order.INPUT);
        EdgeQuery edges = EdgeQuery.of(query, network, order == Order.ASC ? EdgeOrder.ASC : EdgeOrder.DESC);
        NodeOrder nodeOrder = order == Order.CLUSTER ? NodeOrder.CLUSTER : NodeOrder.INPUT;
        String search = query.text("q").map(NodeQuery::fold).orElse(null);
        int limit = query.text("limit").isPresent() ? edges.limit() : EdgeQuery.ALL;
        return edges.selects() || (search == null && limit != EdgeQuery.ALL)
                ? new NodeQuery(edges, search, EdgeQuery.ALL, nodeOrder)
                : new NodeQuery(null, search, limit, nodeOrder);
    }

    Found run(ViewContext context) throws IOException {
        NodeIndex nodes = context.nodes();
        context.arena().heap(4L * Integer.BYTES * nodes.count());
        IntStream listed = order.sort(context);
        boolean edgesCut = false;
        if (endsOf != null) {
            EdgeSearch.Found found = new EdgeSearch(context, endsOf).run();
            listed = listed.filter(found.edges().ends(nodes)::get);
            edgesCut = found.truncated();
        }
        int[] all = search == null ? listed.toArray() : bestMatches(nodes, listed.toArray(), search);
        return all.length > limit ? new Found(Arrays.copyOf(all, limit), true) : new Found(all, edgesCut);
    }

    private static int[] bestMatches(NodeIndex nodes, int[] listed, String text) {
        int[] matches = IntStream.of(listed)
                .map(node -> match(fold(nodes.name(node)), text))
                .toArray();
        return IntStream.of(WHOLE_MATCH, PREFIX_MATCH, INNER_MATCH)
                .flatMap(kind -> IntStream.range(0, listed.length).filter(i -> matches[i] == kind))
                .map(i -> listed[i])
                .toArray();
    }

    private static int match(String name, String text) {
        int at = name.indexOf(text);
        if (at != 0) {
            return at < 0 ? NO_MATCH : INNER_MATCH;
        }
        return name.length() == text.length() ? WHOLE_MATCH : PREFIX_MATCH;
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** @param truncated whether {@code limit} left out nodes, or edges whose ends would be listed */
    @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
    record Found(int[] nodes, boolean truncated) {}

    /** The orders of nodes, and also those of edges, so that one query serves both routes. */
    private enum Order {
        INPUT,
        CLUSTER,
        DESC,
        ASC
    }
}
