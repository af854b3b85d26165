package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;

/** Reads GML in two passes: the first finds the direction and the edge attributes, the second builds the graph. */
public final class GmlReader {
    private static final Pattern GRAPH = Pattern.compile("(?im)(?:^|\\s)graph\\s*+\\[");

    private GmlReader() {}

    public static boolean recognises(String head) {
        Matcher graph = GRAPH.matcher(head);
        return graph.find()
                && head.substring(0, graph.start())
                        .lines()
                        .allMatch(line -> line.matches("\\s*+(#.*|\\w++\\s++(\"[^\"]*+\"|[\\w.]++)\\s*+)?"));
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        NumberParser numbers = new NumberParser();
        Set<String> attributes = new LinkedHashSet<>();
        Map<String, String> settings = walk(input, context, (kind, values, line) -> {
            if (kind.equals("edge") && attributes.size() < GraphBuilder.MAX_ATTRIBUTES) {
                values.forEach((name, value) -> {
                    if (!attributes.contains(name)
                            && !name.matches("source|target|id|key|directed")
                            && numbers.parse(value) != NumberParser.CellKind.TEXT) {
                        attributes.add(name);
                    }
                });
            }
        });
        String weight = EdgeWeights.attribute(attributes, context);
        String directed = settings.getOrDefault("directed", "0");
        try (GraphBuilder graph = new GraphBuilder(context)) {
            walk(input, context, (kind, values, line) -> {
                if (kind.equals("node")) {
                    graph.addNode(required(values, "id", line), values.getOrDefault("label", values.get("name")));
                } else if (kind.equals("edge")) {
                    Direction direction = Direction.of(
                            values.getOrDefault("directed", directed).matches("(?i)1|true"));
                    graph.addEdge(
                            required(values, "source", line),
                            required(values, "target", line),
                            weight,
                            weight == null ? null : values.get(weight),
                            direction,
                            line);
                }
            });
            return ParseResult.edges(graph.build(), "gml");
        }
    }

    /** Visits each list in the graph, such as a node or an edge, and returns the graph's own key-value pairs. */
    private static Map<String, String> walk(InputFile input, ReadContext context, GraphBuilder.ItemVisitor visitor)
            throws IOException {
        try (GmlTokens tokens = new GmlTokens(input.text().lines(), context)) {
            Map<String, String> settings = null;
            for (String key = tokens.next(); key != null; key = tokens.next()) {
                tokens.require();
                if (tokens.opens() && key.equalsIgnoreCase("graph")) {
                    if (settings != null) {
                        throw Code.AMBIGUOUS_FILE.because(
                                "The file holds more than one graph. Save each to a file of its own.");
                    }
                    settings = readList(tokens, visitor, 1, context);
                } else if (tokens.opens()) {
                    readList(tokens, null, 1, context);
                }
            }
            if (settings == null) {
                throw ParseErrors.damaged("GML", "it has no 'graph [ … ]'");
            }
            return settings;
        }
    }

    /** Reads up to the closing bracket, and returns the key-value pairs whose values are not lists. */
    private static Map<String, String> readList(
            GmlTokens tokens, GraphBuilder.@Nullable ItemVisitor visitor, int depth, ReadContext context)
            throws IOException {
        context.limits.checkNesting(depth);
        Map<String, String> values = new LinkedHashMap<>();
        for (String key = tokens.require(); !tokens.closes(); key = tokens.require()) {
            long line = tokens.line();
            boolean misplaced = tokens.opens();
            String value = tokens.require();
            if (misplaced || tokens.closes()) {
                throw ParseErrors.damaged("GML", "a key or its value is missing at line " + line);
            }
            if (tokens.opens()) {
                Map<String, String> inner = readList(tokens, null, depth + 1, context);
                if (visitor != null) {
                    visitor.visit(key.toLowerCase(Locale.ROOT), inner, line);
                }
            } else if (values.size() < GraphBuilder.MAX_ATTRIBUTES) {
                values.putIfAbsent(key.toLowerCase(Locale.ROOT), value);
            }
        }
        return values;
    }

    private static String required(Map<String, String> values, String key, long line) {
        String value = values.get(key);
        if (value == null) {
            throw ParseErrors.damaged("GML", "the node or edge at line " + line + " has no '" + key + "'");
        }
        return value;
    }
}
