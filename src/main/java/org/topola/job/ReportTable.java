package org.topola.job;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.topola.format.CsvText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The table in a report. It is found by the report's shape, so a method needs no code of its own to have one. */
record ReportTable(int rows, List<Column> columns) {
    /** The lists that hold a value for each node, with their columns. A value of several columns is a list itself. */
    private static final Map<String, List<String>> NODE_LISTS =
            Map.of("assignments", List.of("cluster"), "scores", List.of("score"), "points", List.of("x", "y"));

    static ReportTable of(JsonNode report) {
        return ofNodes(report)
                .or(() -> ofLastObjects(report))
                .or(() -> ofNumberLists(report))
                .orElseGet(() -> ofObjects(List.of(report)));
    }

    String toCsv() {
        StringBuilder csv = new StringBuilder(line(columns.stream().map(column -> CsvText.cell(column.name()))));
        for (int row = 0; row < rows; row++) {
            csv.append(line(row));
        }
        return csv.toString();
    }

    private String line(int row) {
        return line(columns.stream().map(column -> cell(column.cells().apply(row))));
    }

    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(",", "", "\n"));
    }

    private static String cell(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return "";
        }
        if (value.isNumber() || value.isBoolean()) {
            return value.toString();
        }
        return CsvText.cell(value.isString() ? value.asString() : value.toString());
    }

    private static Optional<ReportTable> ofNodes(JsonNode report) {
        List<String> lists = lists(report, first -> !first.isObject()).stream()
                .filter(NODE_LISTS::containsKey)
                .toList();
        if (lists.isEmpty()) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("node", report.has("nodes") ? report.path("nodes")::path : IntNode::valueOf));
        for (String name : lists) {
            JsonNode list = report.path(name);
            List<String> parts = NODE_LISTS.getOrDefault(name, List.of());
            for (String part : parts) {
                int index = parts.indexOf(part);
                columns.add(new Column(
                        part,
                        parts.size() == 1 ? list::path : row -> list.path(row).path(index)));
            }
        }
        return Optional.of(new ReportTable(report.path(lists.get(0)).size(), columns));
    }

    private static Optional<ReportTable> ofLastObjects(JsonNode report) {
        return lists(report, JsonNode::isObject).stream()
                .reduce((earlier, later) -> later)
                .map(name -> ofObjects(report.path(name)
                        .valueStream()
                        .map(ReportTable::namingCandidate)
                        .toList()));
    }

    private static Optional<ReportTable> ofNumberLists(JsonNode report) {
        List<String> lists = lists(report, JsonNode::isNumber);
        List<Column> columns = lists.stream()
                .map(name -> new Column(name, report.path(name)::path))
                .toList();
        return lists.stream()
                .map(name -> report.path(name).size())
                .max(Integer::compare)
                .map(rows -> new ReportTable(rows, columns));
    }

    private static ReportTable ofObjects(List<JsonNode> objects) {
        Set<String> names = new LinkedHashSet<>();
        objects.forEach(object -> names.addAll(object.propertyNames()));
        return new ReportTable(
                objects.size(),
                names.stream()
                        .map(name -> new Column(name, row -> objects.get(row).path(name)))
                        .toList());
    }

    /** Gives candidates of one step and of several the same columns: their methods first, and their steps last. */
    private static JsonNode namingCandidate(JsonNode row) {
        if (!(row instanceof ObjectNode candidate) || !(row.has("method") || row.has("steps"))) {
            return row;
        }
        JsonNode steps = row.has("steps")
                ? row.path("steps")
                : JsonNodeFactory.instance.arrayNode().add(candidate.deepCopy().retain("method", "parameters"));
        String methods =
                steps.valueStream().map(step -> step.path("method").asString()).collect(Collectors.joining("+"));
        return JsonNodeFactory.instance
                .objectNode()
                .put("candidate", methods)
                .setAll(candidate.deepCopy().remove(List.of("method", "parameters", "steps")))
                .set("steps", steps);
    }

    /** The names of the report's lists whose first item passes the test. */
    private static List<String> lists(JsonNode report, Predicate<JsonNode> test) {
        return report.propertyNames().stream()
                .filter(name ->
                        report.path(name) instanceof ArrayNode list && !list.isEmpty() && test.test(list.path(0)))
                .toList();
    }

    record Column(String name, IntFunction<JsonNode> cells) {}
}
