package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.topola.format.internal.array.ContainerIndex;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Visits the objects in the arrays of a JSON file, each as a map of its scalar members. */
record JsonItems(ContainerIndex.Loader<JsonParser> parsers, Nesting nesting) implements ItemGraph.Items {
    private static final int MAX_MEMBERS = 2000;

    /** What becomes of the members of an object inside an item. */
    enum Nesting {
        /** Those under "data", "attributes", "metadata" or "graph" count as the item's own. Others are dropped. */
        MERGED,
        /** All are kept under their paths, such as {@code v.weight}. */
        PATHS
    }

    @Override
    public Map<String, String> walk(GraphBuilder.ItemVisitor visitor) throws IOException {
        try (JsonParser json = parsers.load()) {
            json.nextToken();
            return read(json, "", visitor);
        }
    }

    /** Visits the objects in arrays below this token, and returns its own members. */
    private Map<String, String> read(JsonParser json, String name, GraphBuilder.ItemVisitor visitor) {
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
                    String prefix = nesting == Nesting.PATHS ? member + "." : "";
                    if ((nesting == Nesting.PATHS || member.matches("data|attributes|metadata|graph"))
                            && values.size() < MAX_MEMBERS) {
                        inner.forEach((key, value) -> values.putIfAbsent(prefix + key, value));
                    }
                } else if (token != JsonToken.VALUE_NULL && values.size() < MAX_MEMBERS) {
                    values.put(member, json.getString());
                }
            }
        }
        return values;
    }
}
