package org.topola.format.internal.table;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.Direction;
import org.topola.format.internal.graph.EdgeCollector;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.graph.GraphBuilder;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads the rows of an edge list. */
final class EdgeListReader {
    private static final Pattern NO_WEIGHT =
            Pattern.compile("(edge)?id|key|index|time(stamp|set)?|date|year|type|label");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("['\"]([^'\"]{1,200}+)['\"]:\\s*+(?:np\\.\\w++\\()?['\"]?([^,)}'\"]*+)");

    private final TextGrid grid;
    private final EdgeLayout layout;
    private final ReadContext context;
    private final boolean numbered;
    private final int typeColumn;
    private final int weightColumn;

    /** Whether the weight is inside the dictionary that NetworkX writes after each edge. */
    private final boolean dictionaries;

    private final @Nullable String attribute;

    EdgeListReader(TextGrid grid, EdgeLayout layout) {
        this.grid = grid;
        this.layout = layout;
        this.context = grid.context;
        this.numbered = Stream.of(layout.source(), layout.target())
                .allMatch(column -> CellChecks.all(sampled(column), SampledCell::isWhole));
        this.typeColumn = IntStream.range(0, layout.names().size())
                .filter(column ->
                        EdgeWeights.normalize(layout.names().get(column)).matches("type|directed|direction"))
                .filter(column ->
                        sampled(column).stream().anyMatch(cell -> direction(cell.text(), column) != Direction.UNSTATED))
                .findFirst()
                .orElse(-1);
        this.dictionaries = CellChecks.all(sampled(2), cell -> cell.text().startsWith("{"));
        this.attribute = dictionaries ? chooseAttribute() : null;
        this.weightColumn = dictionaries ? EdgeWeights.NONE : chooseWeightColumn();
    }

    LabelledMatrix read() throws IOException {
        EdgeCollector edges = new EdgeCollector(context);
        int margin = grid.margin;
        int end = Math.max(grid.fullWidth, margin + grid.width);
        int needed =
                margin + 1 + Math.max(Math.max(layout.source(), layout.target()), Math.max(weightColumn, typeColumn));
        // Text notes after the edge may be missing or longer. Extra numbers would mean a ragged table.
        boolean allowsRaggedNotes =
                !layout.names().isEmpty() || (CellChecks.isText(sampled(grid.width - 1)) && grid.width > 2);
        long header = layout.names().isEmpty() ? 0 : grid.top().number();
        try (CellReader cells = grid.open();
                NodeInterner nodes = new NodeInterner(context)) {
            while (grid.next(cells)) {
                if (cells.filledWidth() == 0 || cells.line() == header || (header > 0 && repeatsHeader(cells))) {
                    continue;
                }
                if (!allowsRaggedNotes || cells.size() < needed || cells.filledWidth() > end) {
                    TextGrid.checkWidth(cells, margin + grid.width);
                }
                int source = node(cells, margin + layout.source(), nodes);
                if (header > 0
                        && layout.source() < layout.target()
                        && cells.filledWidth() == margin + layout.source() + 1) {
                    context.warn("Rows with a source and no target were read as nodes without edges.");
                    continue;
                }
                int target = node(cells, margin + layout.target(), nodes);
                Direction direction =
                        typeColumn < 0 ? layout.direction() : direction(cells.text(margin + typeColumn), typeColumn);
                edges.add(source, target, weight(cells), direction);
            }
            if (edges.isEmpty()) {
                throw ParseErrors.emptyFile();
            }
            cells.numbers.reportGuesses(context);
            return edges.build(nodes, layout.bipartite());
        }
    }

    /** Whether the line repeats the header, as happens when files are concatenated. */
    private boolean repeatsHeader(CellReader cells) {
        int source = grid.margin + layout.source();
        int target = grid.margin + layout.target();
        if (target >= cells.size()
                || source >= cells.size()
                || layout.names().size() <= Math.max(layout.source(), layout.target())) {
            return false;
        }
        String name = layout.names().get(layout.source());
        boolean repeats = !name.isEmpty()
                && Character.isLetter(name.charAt(0))
                && cells.length(source) == name.length()
                && cells.text(source).equals(name)
                && cells.text(target).equals(layout.names().get(layout.target()))
                && (weightColumn < 0
                        || grid.margin + weightColumn >= cells.size()
                        || cells.kind(grid.margin + weightColumn) == NumberParser.CellKind.TEXT);
        if (repeats) {
            context.warn("Lines that repeat the header were skipped.");
        }
        return repeats;
    }

    private int node(CellReader cells, int cell, NodeInterner nodes) {
        if (cells.blank(cell) && !cells.quoted(cell)) {
            throw cells.refusal("has no node in column " + (cell + 1) + ". Fill it in, or remove the row.");
        }
        if (numbered && cells.kind(cell) == NumberParser.CellKind.DECIMAL) {
            // 1.0 and 1e+05 are how other tools print the nodes 1 and 100000.
            return nodes.number(Long.toString(cells.integer(cell)));
        }
        return cells.node(cell, nodes);
    }

    private double weight(CellReader cells) {
        if (!dictionaries) {
            return weightColumn == EdgeWeights.NONE ? 1 : cells.number(grid.margin + weightColumn);
        }
        Map<String, String> given = cells.size() > 2 && cells.length(2) > 2 ? attributes(cells.text(2)) : Map.of();
        // The first edge with a weight may come after the sample.
        String name = attribute == null && context.options.weight() == null && given.containsKey("weight")
                ? "weight"
                : attribute;
        return name == null ? 1 : EdgeWeights.parse(given.get(name), cells.line(), cells.numbers, context);
    }

    private Direction direction(String text, int column) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "directed" -> Direction.DIRECTED;
            case "undirected", "mutual" -> Direction.UNDIRECTED;
            case "true", "false" ->
                layout.names().get(column).equalsIgnoreCase("directed")
                        ? Direction.of(text.equalsIgnoreCase("true"))
                        : Direction.UNSTATED;
            default -> Direction.UNSTATED;
        };
    }

    private @Nullable String chooseAttribute() {
        Set<String> names = new LinkedHashSet<>();
        sampled(2).forEach(cell -> names.addAll(attributes(cell.text()).keySet()));
        return EdgeWeights.attribute(names, context);
    }

    private static Map<String, String> attributes(String dictionary) {
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher matcher = ATTRIBUTE.matcher(dictionary);
        while (attributes.size() < GraphBuilder.MAX_ATTRIBUTES && matcher.find()) {
            attributes.put(matcher.group(1), matcher.group(2));
        }
        return attributes;
    }

    private int chooseWeightColumn() {
        String wanted = context.consumeWeight();
        if (wanted != null) {
            return wantedColumn(wanted);
        }
        List<String> candidates = IntStream.range(0, layout.names().size())
                .mapToObj(column -> isEndpoint(column) || CellChecks.all(sampled(column), SampledCell::isBlank)
                        ? ""
                        : layout.names().get(column))
                .toList();
        int named = EdgeWeights.findLikeliest(candidates);
        if (named != EdgeWeights.NONE
                && (!CellChecks.isText(sampled(named))
                        || EdgeWeights.normalize(candidates.get(named)).equals("weight"))) {
            if (grid.width > 3 && !EdgeWeights.normalize(candidates.get(named)).equals("weight")) {
                context.warn("The weights are the column " + describe(named) + ". Set 'weight' to use another.");
            }
            return named;
        }
        int unfilled = EdgeWeights.findLikeliest(layout.names());
        if (named == EdgeWeights.NONE && unfilled != EdgeWeights.NONE && !isEndpoint(unfilled)) {
            context.warn("The column " + describe(unfilled)
                    + " is empty in the first rows, and was not read. Set 'weight' to use it.");
        }
        return columnAfterEndpoints(candidates);
    }

    private int columnAfterEndpoints(List<String> candidates) {
        int third = Math.max(layout.source(), layout.target()) + 1;
        while (third < grid.width && CellChecks.all(sampled(third), SampledCell::isBlank)) {
            third++;
        }
        if (third >= grid.width) {
            return EdgeWeights.NONE;
        }
        if (CellChecks.isText(sampled(third))
                || (third < candidates.size()
                        && NO_WEIGHT
                                .matcher(EdgeWeights.normalize(candidates.get(third)))
                                .matches())) {
            if (third != typeColumn || grid.width > third + 1) {
                context.warn("Every edge counts 1, because the column " + describe(third)
                        + " holds no weights. Set 'weight' to name a column that does.");
            }
            return EdgeWeights.NONE;
        }
        if (grid.width > 3 || !candidates.isEmpty()) {
            context.warn(
                    "The weights are the column " + describe(third) + ". Set 'weight' to use another, or to none.");
        }
        return third;
    }

    private int wantedColumn(String wanted) {
        if (layout.names().contains(wanted) || !wanted.matches("\\d{1,9}")) {
            return EdgeWeights.findNamed(wanted, layout.names());
        }
        int column = Integer.parseInt(wanted) - 1 - grid.margin;
        if (column < 0 || column >= grid.width || isEndpoint(column)) {
            throw Code.INVALID_PARAMETER.because(
                    "'weight' is " + wanted + ", but the file has " + (grid.margin + grid.width)
                            + " columns, counted from 1, and the weight cannot be one of the two that name nodes.");
        }
        return column;
    }

    private boolean isEndpoint(int column) {
        return column == layout.source() || column == layout.target();
    }

    private String describe(int column) {
        return column < layout.names().size()
                ? Wording.quote(layout.names().get(column))
                : "numbered " + (grid.margin + column + 1);
    }

    private List<SampledCell> sampled(int column) {
        return CellChecks.of(layout.rows(), column);
    }
}
