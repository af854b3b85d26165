package org.topola.format.internal.frame;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadSettings;
import org.topola.format.internal.table.DelimitedReader;
import tools.jackson.core.JsonParser;

/**
 * How a JSON file lays out a table. pandas' {@code to_json} writes most of these, under the names in brackets.
 *
 * @param member the member of the outermost object that holds the rows, or null if the file holds them directly
 */
record JsonLayout(Kind kind, @Nullable String member) {
    private static final int WIDEST_NUMERIC_EDGE_TABLE = 16;

    enum Kind {
        /** One row after another, with no array around them. */
        LINES,
        /** An array or object of rows, each an object or an array (records, values, index, table). */
        ROWS,
        /** The arrays "columns", "index" and "data" (split). */
        SPLIT,
        /** An object of columns, each an object or an array (columns). */
        COLUMNS,
        /** An object that gives each node's neighbours, as NetworkX's dictionaries do. */
        NEIGHBOURS
    }

    /** Returns null if the file is no table: a graph of nodes and edges, or an array of numbers. */
    static @Nullable JsonLayout guess(JsonParser json, ReadSettings options) {
        if (json.nextToken() == null) {
            throw ParseErrors.emptyFile();
        }
        JsonOutline root = JsonOutline.of(json);
        if (json.nextToken() != null
                || (root.values().allMatch(JsonOutline::isScalar) && DelimitedReader.suggestsEdges(root.keys()))) {
            return new JsonLayout(Kind.LINES, null);
        }
        if (root.isArray()) {
            return holdsRows(root, options) ? new JsonLayout(Kind.ROWS, null) : null;
        }
        if (root.get("columns").isArray() && root.get("data").first().isArray()) {
            return isSplitTable(root, options) ? new JsonLayout(Kind.SPLIT, "data") : null;
        }
        if (root.keys().stream()
                .anyMatch(key -> key.matches("nodes|elements|graphs?")
                        && root.get(key).values().anyMatch(value -> !value.isScalar()))) {
            return null;
        }
        List<String> lists = root.keys().stream()
                .filter(key -> root.get(key).isArray() && !root.get(key).first().isScalar())
                .toList();
        if (!lists.isEmpty()) {
            String list = lists.get(0);
            boolean rows = root.get(list).first().isObject()
                    ? !root.keys().contains("directed") && holdsRows(root.get(list), options)
                    : list.matches("edges|links");
            return lists.size() == 1 && rows ? new JsonLayout(Kind.ROWS, list) : null;
        }
        boolean nested = root.opened().findAny().isPresent()
                && root.values().allMatch(value -> value.token() == root.first().token());
        return nested ? ofNested(root) : null;
    }

    private static boolean holdsRows(JsonOutline list, ReadSettings options) {
        if (list.first().isArray()) {
            return options.choosesEnds() || !list.textCells().isEmpty();
        }
        return list.first().values().filter(JsonOutline::isScalar).count() > 1
                && !list.first().get("data").isObject()
                && (options.choosesEnds() || !holdsGraphEdges(list));
    }

    /** A graph's edges have a source and a target. Those with the same members and no 'weight' are a table's rows. */
    private static boolean holdsGraphEdges(JsonOutline list) {
        List<String> members = list.first().keys();
        return list.values().anyMatch(row -> row.keys().containsAll(List.of("source", "target")))
                && (members.size() == 2
                        || members.contains("weight")
                        || !list.first().values().allMatch(JsonOutline::isScalar)
                        || list.opened().anyMatch(row -> !row.keys().equals(members)));
    }

    private static boolean isSplitTable(JsonOutline root, ReadSettings options) {
        List<String> names = root.get("columns").values().map(JsonOutline::text).toList();
        return options.wantsEdges()
                || !root.get("data").textCells().isEmpty()
                || (names.size() <= WIDEST_NUMERIC_EDGE_TABLE
                        && root.get("index").first().text().isEmpty()
                        && DelimitedReader.suggestsEdges(names));
    }

    private static boolean isNumbers(List<String> keys) {
        return keys.stream().allMatch(key -> key.matches("\\d+"));
    }

    private static @Nullable JsonLayout ofNested(JsonOutline root) {
        List<String> outer = root.keys();
        List<String> inner = root.first().keys();
        List<String> texts = root.textCells();
        if (root.opened()
                .flatMap(JsonOutline::values)
                .anyMatch(cell -> cell.isArray() && cell.first().isObject())) {
            return null;
        }
        // If both are numbered, the rows are the more numerous.
        boolean numberedRows = isNumbers(outer) && !(isNumbers(inner) && inner.size() > outer.size());
        boolean namedInside =
                root.first().isObject() && Collections.disjoint(outer, inner) && DelimitedReader.suggestsEdges(inner);
        if (root.first().isObject()
                && (texts.isEmpty()
                        ? numberedRows && namedInside
                        : numberedRows || (namedInside && !DelimitedReader.suggestsEdges(outer)))) {
            return new JsonLayout(Kind.ROWS, null);
        }
        boolean even = root.opened()
                .allMatch(column -> Set.copyOf(column.keys()).equals(Set.copyOf(inner))
                        && column.first().isScalar());
        boolean listsNodes = root.first().isArray() && !Collections.disjoint(outer, texts);
        return new JsonLayout(even && !listsNodes ? Kind.COLUMNS : Kind.NEIGHBOURS, null);
    }
}
