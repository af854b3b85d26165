package org.topola.format.internal.table;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.topola.format.internal.graph.Direction;
import org.topola.format.internal.graph.EdgeCollector;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;

/** Reads Cytoscape's SIF. A line is a source, an interaction type and any number of targets, or a node alone. */
public final class SifReader {
    private static final int SAMPLED_LINES = 200;
    private static final Pattern USUAL_INTERACTION = Pattern.compile(
            "(?i)pp|pd|pr|rc|cr|gl|pm|mp|ppi|(activat|inhibit|bind|regulat|interact|repress|phosphorylat|controls-|in-complex)[a-z -]*");

    private SifReader() {}

    /** Without ".sif", the second column must hold interaction types: known ones, or a few that name no node. */
    public static boolean recognises(InputFile input) throws IOException {
        String head = input.text().head();

        if (input.name().endsWith(".sif")) {
            return true;
        }
        String separator = delimiter(head) == '\t' ? " *\t *" : " +";
        List<List<String>> rows = head.lines()
                .limit(SAMPLED_LINES)
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> List.of(line.split(separator)))
                .toList();
        List<List<String>> edges = rows.stream().filter(row -> row.size() > 2).toList();
        if (edges.isEmpty()
                || rows.stream().filter(row -> row.size() == 2).count() > head.length() / TextFile.HEAD_BYTES
                || EdgeHeader.namesEndpoints(edges.get(0))) {
            return false;
        }
        Set<String> kinds = edges.stream().map(row -> row.get(1)).collect(Collectors.toSet());
        Set<String> sources = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        Set<String> targets =
                edges.stream().flatMap(row -> row.stream().skip(2)).collect(Collectors.toSet());
        if (kinds.stream().allMatch(USUAL_INTERACTION.asMatchPredicate()) && Collections.disjoint(kinds, sources)) {
            return true;
        }
        return kinds.size() < targets.size()
                && kinds.size() < edges.size()
                && kinds.stream()
                        .allMatch(
                                kind -> kind.matches("[^,;\"]+") && !sources.contains(kind) && !targets.contains(kind))
                && targets.stream().noneMatch(target -> NumberParser.isValue(target) || target.matches(".*[,;].*"))
                && !Collections.disjoint(sources, targets);
    }

    /** As in Cytoscape, a file with any tab is split at tabs, and its names may then hold spaces. */
    private static char delimiter(String head) {
        return head.indexOf('\t') >= 0 ? '\t' : CellReader.SPACES;
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        char delimiter = Objects.requireNonNullElse(
                context.options.delimiter(), delimiter(input.text().head()));
        EdgeCollector edges = new EdgeCollector(context);
        try (CellReader cells = input.text().cells(delimiter).withinLines();
                NodeInterner nodes = new NodeInterner(context)) {
            for (boolean first = true; cells.nextDataLine(); first = false) {
                if (cells.filledWidth() == 0 || (first && isHeader(cells, context))) {
                    continue;
                }
                if (cells.filledWidth() == 2 || cells.blank(0)) {
                    throw cells.refusal(
                            "lacks a source, an interaction or a target. Set format=edges if rows are plain pairs.");
                }
                int source = cells.node(0, nodes);
                for (int cell = 2; cell < cells.filledWidth(); cell++) {
                    if (!cells.blank(cell)) {
                        edges.add(source, cells.node(cell, nodes), 1, Direction.UNSTATED);
                    }
                }
            }
            return ParseResult.edges(edges.build(nodes, false), "sif");
        }
    }

    private static boolean isHeader(CellReader cells, ReadContext context) {
        return Objects.requireNonNullElse(
                context.options.header(),
                cells.size() > 2
                        && (EdgeHeader.namesEndpoints(List.of(cells.text(0), cells.text(2)))
                                || cells.text(1).matches("(?i)interaction.?type")));
    }
}
