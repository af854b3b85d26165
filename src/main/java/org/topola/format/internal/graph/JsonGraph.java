package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Reads a JSON graph, as the edges view, Cytoscape.js, NetworkX and D3 write it. Objects under {@code nodes} are nodes,
 * and other objects with a source and a target are edges. A first pass finds the direction and the attributes.
 */
final class JsonGraph {
    private final ContainerIndex.Loader<JsonParser> parsers;
    private final ReadContext context;
    private final NumberParser numbers = new NumberParser();
    private final Set<String> attributes = new LinkedHashSet<>();
    private boolean hasEdges;

    JsonGraph(ContainerIndex.Loader<JsonParser> parsers, ReadContext context) {
        this.parsers = parsers;
        this.context = context;
    }

    LabelledMatrix read() throws IOException {
        String directed = walk(this::collectAttributes).get("directed");
        if (!hasEdges) {
            throw Code.UNREADABLE_FILE.because("The JSON holds no network. Send {rowLabels, columnLabels, values},"
                    + " an array of rows, or edges that have a source and a target.");
        }
        Direction direction = directed == null ? Direction.UNSTATED : Direction.of(directed.matches("true|1"));
        String weight = EdgeWeights.attribute(attributes, context);
        try (GraphBuilder graph = new GraphBuilder(context)) {
            walk((list, values, line) -> {
                String source = values.get("source");
                String target = values.get("target");
                if (source != null && target != null && !list.equals("nodes")) {
                    double value = weight == null ? 1 : EdgeWeights.parse(values.get(weight), line, numbers, context);
                    graph.addEdge(source, target, value, direction);
                } else if (list.equals("nodes") || (list.equals("elements") && values.containsKey("id"))) {
                    // D3's nodes may have no ids. Its links then refer to them by position.
                    String id = values.getOrDefault("id", Integer.toString(graph.declaredNodes()));
                    graph.addNode(id, values.getOrDefault("name", values.getOrDefault("label", values.get("title"))));
                }
            });
            return graph.build();
        }
    }

    private void collectAttributes(String list, Map<String, String> values, long line) {
        if (values.containsKey("source") && values.containsKey("target") && !list.equals("nodes")) {
            hasEdges = true;
            values.forEach((name, value) -> {
                if (attributes.size() < GraphBuilder.MAX_ATTRIBUTES
                        && !attributes.contains(name)
                        && !name.matches("source|target|id|key|SUID|selected")
                        && numbers.parse(value).numeric()) {
                    attributes.add(name);
                }
            });
        }
    }

    /** Visits the whole file, and returns the scalar members of the outermost object. */
    private Map<String, String> walk(GraphBuilder.ItemVisitor visitor) throws IOException {
        try (JsonParser json = parsers.load()) {
            json.nextToken();
            return read(json, "", visitor);
        }
    }

    /** Visits the objects in arrays below this token. Returns its scalar members, with those under "data". */
    private static Map<String, String> read(JsonParser json, String name, GraphBuilder.ItemVisitor visitor) {
        Map<String, String> values = new LinkedHashMap<>();
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (json.currentToken() == JsonToken.START_OBJECT) {
                    Map<String, String> object = read(json, "", visitor);
                    visitor.visit(name, object, json.currentLocation().getLineNr());
                } else {
                    json.skipChildren();
                }
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String member = json.nextName(); member != null; member = json.nextName()) {
                JsonToken token = json.nextToken();
                if (token.isStructStart()) {
                    Map<String, String> inner = read(json, member, visitor);
                    if (member.matches("data|attributes|graph") && values.size() < GraphBuilder.MAX_ATTRIBUTES) {
                        inner.forEach(values::putIfAbsent);
                    }
                } else if (token != JsonToken.VALUE_NULL && values.size() < GraphBuilder.MAX_ATTRIBUTES) {
                    values.put(member, json.getString());
                }
            }
        }
        return values;
    }
}
