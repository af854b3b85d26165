package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Wording;

/**
 * Builds a graph from items whose attributes are not declared ahead, as in JSON and XGMML. Items listed as {@code nodes}
 * are nodes, and others with a source and a target are edges. A first pass finds the direction and the attributes.
 */
final class ItemGraph {
    private final Items items;
    private final List<List<String>> endNames;
    private final ReadContext context;
    private final NumberParser numbers = new NumberParser();
    private final Set<String> attributes = new LinkedHashSet<>();
    private long edges;
    private long halfEdges;

    interface Items {
        /** Visits every item, and returns the attributes of the whole graph. */
        Map<String, String> walk(GraphBuilder.ItemVisitor visitor) throws IOException;
    }

    /** @param endNames the pairs of attributes that may hold an edge's source and target */
    ItemGraph(Items items, List<List<String>> endNames, ReadContext context) {
        this.items = items;
        this.endNames = endNames;
        this.context = context;
    }

    /** Returns null if there are no edges. */
    @Nullable
    LabelledMatrix read() throws IOException {
        Direction direction = direction(items.walk(this::collectAttributes), Direction.UNSTATED);
        if (edges == 0) {
            return null;
        }
        if (halfEdges > 0) {
            context.warn("Edges with only one end were left out: " + Wording.count(halfEdges) + " in all.");
        }
        String weight = EdgeWeights.attribute(attributes, context);
        try (GraphBuilder graph = new GraphBuilder(context)) {
            items.walk((list, values, line) -> {
                List<String> ends = ends(list, values);
                if (ends.size() == 2) {
                    graph.addEdge(
                            ends.get(0),
                            ends.get(1),
                            weight,
                            weight == null ? null : values.get(weight),
                            direction(values, direction),
                            line);
                } else if (list.equals("nodes") || (list.equals("elements") && values.containsKey("id"))) {
                    // D3's nodes may have no ids. Its links then refer to them by position.
                    String id = values.getOrDefault("id", Integer.toString(graph.declaredNodes()));
                    graph.addNode(id, values.getOrDefault("name", values.getOrDefault("label", values.get("title"))));
                }
            });
            return graph.build();
        }
    }

    private static Direction direction(Map<String, String> values, Direction otherwise) {
        String directed = values.get("directed");
        return directed == null ? otherwise : Direction.of(directed.matches("(?i)true|1"));
    }

    /** The item's source and target, or as many of them as it has. */
    private List<String> ends(String list, Map<String, String> values) {
        return list.equals("nodes")
                ? List.of()
                : endNames.stream()
                        .map(names -> names.stream()
                                .map(values::get)
                                .filter(end -> isName(end, list))
                                .toList())
                        .max(Comparator.comparingInt(List::size))
                        .orElseThrow();
    }

    /** In a bare list of edges, as in a table, an empty name or a dash is a placeholder. */
    private boolean isName(@Nullable String end, String list) {
        return end != null && (!list.isEmpty() || context.hasExactNames() || !(end.isEmpty() || end.equals("-")));
    }

    private void collectAttributes(String list, Map<String, String> values, long line) {
        context.markExactNames(edges == 0 && values.keySet().containsAll(EdgeWeights.OWN_COLUMNS));
        int ends = ends(list, values).size();
        halfEdges += ends == 1 && list.matches("|edges|links|data") ? 1 : 0;
        if (ends < 2) {
            return;
        }
        edges++;
        values.forEach((name, value) -> {
            if (attributes.size() < GraphBuilder.MAX_ATTRIBUTES
                    && !attributes.contains(name)
                    && !name.matches("id|key|SUID|selected|directed")
                    && endNames.stream().noneMatch(names -> names.contains(name))
                    && numbers.parse(value).numeric()) {
                attributes.add(name);
            }
        });
    }
}
