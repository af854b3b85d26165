package org.topola.format.internal.frame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * The beginning of a JSON value and of the values inside it, from which the layout of a file is guessed.
 *
 * @param text that of a scalar, cut short
 * @param children the first members of an object, or the first items of an array under their positions
 */
record JsonOutline(JsonToken token, String text, Map<String, JsonOutline> children) {
    private static final int MAX_DEPTH = 3;
    private static final int MAX_CHILDREN = 64;
    private static final int MAX_OPENED = 12;
    private static final int MAX_TEXT = 100;

    /** Outlines the value at the parser's token, and moves to its last token. */
    static JsonOutline of(JsonParser json) {
        return of(json, 0);
    }

    private static JsonOutline of(JsonParser json, int depth) {
        JsonToken token = json.currentToken();
        Map<String, JsonOutline> children = new LinkedHashMap<>();
        if (!token.isStructStart()) {
            return new JsonOutline(token, token == JsonToken.VALUE_STRING ? cut(json.getString()) : "", children);
        }
        int opened = 0;
        for (JsonToken next = json.nextToken(); !next.isStructEnd(); next = json.nextToken()) {
            boolean kept = depth < MAX_DEPTH && children.size() < MAX_CHILDREN;
            if (next == JsonToken.PROPERTY_NAME) {
                continue;
            }
            if (kept) {
                String key =
                        token == JsonToken.START_OBJECT ? cut(json.currentName()) : Integer.toString(children.size());
                boolean opens = next.isStructStart() && opened++ < MAX_OPENED;
                children.put(key, of(json, opens ? depth + 1 : MAX_DEPTH));
            } else {
                json.skipChildren();
            }
        }
        return new JsonOutline(token, "", children);
    }

    private static String cut(String text) {
        return text.substring(0, Math.min(text.length(), MAX_TEXT));
    }

    boolean isObject() {
        return token == JsonToken.START_OBJECT;
    }

    boolean isArray() {
        return token == JsonToken.START_ARRAY;
    }

    boolean isScalar() {
        return !token.isStructStart();
    }

    List<String> keys() {
        return List.copyOf(children.keySet());
    }

    /** The member or item, or JSON's null if there is none. */
    JsonOutline get(String key) {
        return children.getOrDefault(key, new JsonOutline(JsonToken.VALUE_NULL, "", Map.of()));
    }

    JsonOutline first() {
        return get(children.keySet().stream().findFirst().orElse(""));
    }

    Stream<JsonOutline> values() {
        return children.values().stream();
    }

    /** The children that were looked into, and are not empty. */
    Stream<JsonOutline> opened() {
        return values().filter(child -> !child.children.isEmpty());
    }

    /** The strings two levels down, where a table has its cells. */
    List<String> textCells() {
        return values().flatMap(JsonOutline::values)
                .filter(cell -> cell.token == JsonToken.VALUE_STRING)
                .map(JsonOutline::text)
                .toList();
    }
}
