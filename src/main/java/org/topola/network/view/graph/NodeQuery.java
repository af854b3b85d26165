package org.topola.network.view.graph;

import java.io.IOException;
import java.util.List;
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
        EdgeQuery edges = EdgeQuery.of(query, network);
        String search = query.text("q").map(NodeQuery::fold).orElse(null);
        List<String> given = EdgeQuery.PARAMETERS.stream()
                .filter(name -> query.text(name).isPresent())
                .toList();
        if (search != null && given.equals(List.of("limit"))) {
            return new NodeQuery(null, search, edges.limit(), NodeOrder.of(query));
        }
        return new NodeQuery(given.isEmpty() ? null : edges, search, Integer.MAX_VALUE, NodeOrder.of(query));
    }

    int[] run(ViewContext context) throws IOException {
        NodeIndex nodes = context.nodes();
        context.arena().heap(4L * Integer.BYTES * nodes.count());
        IntStream listed = order.sort(context);
        if (endsOf != null) {
            listed = listed.filter(new EdgeSearch(context, endsOf).run().ends(nodes)::get);
        }
        return search == null ? listed.toArray() : bestMatches(nodes, listed.toArray(), search);
    }

    private int[] bestMatches(NodeIndex nodes, int[] listed, String text) {
        int[] matches = IntStream.of(listed)
                .map(node -> match(fold(nodes.name(node)), text))
                .toArray();
        return IntStream.of(WHOLE_MATCH, PREFIX_MATCH, INNER_MATCH)
                .flatMap(kind -> IntStream.range(0, listed.length).filter(i -> matches[i] == kind))
                .limit(limit)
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
}
