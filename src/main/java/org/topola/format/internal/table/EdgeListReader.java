package org.topola.format.internal.table;

import java.io.IOException;
import java.util.Collections;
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
import org.topola.format.internal.graph.AttributeWeights;
import org.topola.format.internal.graph.Direction;
import org.topola.format.internal.graph.EdgeCollector;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.graph.GraphBuilder;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.GenomicBins;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.table.EdgeLayout.Trait;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads the rows of an edge list. */
final class EdgeListReader {
    private static final Pattern ATTRIBUTE =
            Pattern.compile("['\"]([^'\"]{1,200}+)['\"]:\\s*+(?:np\\.\\w++\\()?['\"]?([^,)}'\"]*+)");

    private final TextGrid grid;
    private final EdgeLayout layout;
    private final ReadContext context;
    private final boolean numbered;
    private final int typeColumn;
    /** Whether the nodes are codes of two capitals, so that NA is Namibia or North America and no placeholder. */
    private final boolean twoLetterCodes;

    /** Null if the weight is inside the dictionary that NetworkX writes after each edge. */
    private final @Nullable WeightColumn weights;

    private final @Nullable String attribute;
    private final AttributeWeights attributeWeights;

    EdgeListReader(TextGrid grid, EdgeLayout layout) {
        this.grid = grid;
        this.layout = layout;
        this.context = grid.context;
        this.numbered = Stream.of(layout.source(), layout.target())
                .allMatch(column -> CellChecks.all(CellChecks.filled(sampled(column)), SampledCell::isWhole));
        this.twoLetterCodes = Stream.of(layout.source(), layout.target())
                .allMatch(column ->
                        CellChecks.all(sampled(column), cell -> cell.text().matches("[A-Z]{2}")));
        this.typeColumn = IntStream.range(0, layout.names().size())
                .filter(column ->
                        EdgeWeights.normalize(layout.names().get(column)).matches("type|(is)?directed|direction"))
                .filter(column ->
                        sampled(column).stream().anyMatch(cell -> direction(cell.text(), column) != Direction.UNSTATED))
                .findFirst()
                .orElse(-1);
        boolean dictionaries = layout.ends().end() == 2
                && CellChecks.all(sampled(2), cell -> cell.text().startsWith("{"));
        this.attribute = dictionaries ? chooseAttribute() : null;
        this.attributeWeights = new AttributeWeights(context);
        this.weights = dictionaries ? null : new WeightColumn(grid, layout);
    }

    LabelledMatrix read() throws IOException {
        showColumns();
        context.markExactNames(isOwnDownload());
        EdgeCollector edges = new EdgeCollector(context);
        if (layout.is(Trait.DIRECTED) || layout.is(Trait.UNDIRECTED)) {
            edges.assumeDirected(layout.is(Trait.DIRECTED));
        }
        try (CellReader cells = grid.open();
                NodeInterner nodes = new NodeInterner(context)) {
            long unnamed = readRows(cells, nodes, edges);
            if (edges.isEmpty()) {
                throw unnamed == 0
                        ? ParseErrors.emptyFile()
                        : Code.UNREADABLE_FILE.because(
                                "No row names both ends of its edge. Set 'source' and 'target'.");
            }
            if (unnamed > 0) {
                context.warn("Rows with no name at one end (empty, NA or -) were left out: " + Wording.count(unnamed)
                        + " in all. Put a name such as NA in quotes to keep it.");
            }
            cells.numbers.reportGuesses(context);
            if (!(weights == null ? attributeWeights.confirm() : weights.confirm())) {
                edges.dropWeights();
            } else if (layout.is(Trait.MITAB)) {
                edges.keepLargestOfRepeats();
            }
            showColumns();
            int[] order = layout.ends().isGenomic() ? GenomicBins.order(nodes.names(), context) : nodes.naturalOrder();
            return edges.build(nodes, order, layout.is(Trait.TWO_MODE));
        }
    }

    /** Our CSV has only the first name of its header in quotes if its labels must be taken as they are written. */
    private boolean isOwnDownload() {
        boolean marked = grid.top().cell(0).quoted() && grid.top().count(SampledCell::quoted) == 1;
        List<String> own = EdgeWeights.OWN_COLUMNS;
        return Collections.indexOfSubList(layout.names(), marked ? own.subList(1, own.size()) : own) == 0;
    }

    private void showColumns() {
        context.show(grid.head(layout.names(), layout.source(), layout.target(), weightColumn()));
    }

    private int weightColumn() {
        return weights == null ? EdgeWeights.NONE : weights.column();
    }

    /** Returns the number of rows that were left out because an end is a placeholder. */
    private long readRows(CellReader cells, NodeInterner nodes, EdgeCollector edges) throws IOException {
        int margin = grid.margin;
        int end = Math.max(grid.fullWidth, margin + grid.width);
        int needed = margin + Math.max(layout.ends().end(), 1 + Math.max(weightColumn(), typeColumn));
        // Text notes after the edge may be missing or longer. Extra numbers would mean a ragged table.
        boolean allowsRaggedNotes =
                !layout.names().isEmpty() || (CellChecks.isText(sampled(grid.width - 1)) && grid.width > 2);
        long header = layout.names().isEmpty() ? 0 : grid.top().number();
        long unnamed = 0;
        long alone = 0;
        while (grid.next(cells)) {
            if (cells.filledWidth() == 0 || cells.line() == header || (header > 0 && repeatsHeader(cells))) {
                continue;
            }
            if (!allowsRaggedNotes || cells.size() < needed || cells.filledWidth() > end) {
                TextGrid.checkWidth(cells, Math.max(needed, margin + grid.width));
            }
            if (isPlaceholder(cells, layout.source())) {
                unnamed++;
            } else if (!isPlaceholder(cells, layout.target())) {
                int source = node(cells, true, nodes);
                int target = node(cells, false, nodes);
                Direction direction =
                        typeColumn < 0 ? Direction.UNSTATED : direction(cells.text(margin + typeColumn), typeColumn);
                edges.add(
                        source,
                        target,
                        weights == null
                                ? attributeWeight(cells, source == target)
                                : weights.read(cells, source == target),
                        direction);
            } else if (header > 0
                    && cells.filledWidth() == margin + layout.source() + 1
                    && layout.source() < layout.target()) {
                node(cells, true, nodes);
                alone++;
            } else {
                unnamed++;
            }
        }
        if (alone > 0) {
            context.warn("Rows with a source and no target were read as nodes without edges: " + Wording.count(alone)
                    + " in all.");
        }
        return unnamed;
    }

    private boolean isPlaceholder(CellReader cells, int column) {
        int cell = grid.margin + column;
        return cells.placeholder(cell) && !(twoLetterCodes && cells.text(cell).equals("NA"));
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
                && (weightColumn() < 0
                        || grid.margin + weightColumn() >= cells.size()
                        || cells.kind(grid.margin + weightColumn()) == NumberParser.CellKind.TEXT);
        if (repeats) {
            context.warn("Lines that repeat the header were skipped.");
        }
        return repeats;
    }

    private int node(CellReader cells, boolean ofSource, NodeInterner nodes) {
        if (layout.ends().notation() != EdgeEnds.Notation.NAME) {
            return nodes.number(layout.ends().label(cells, grid.margin, ofSource));
        }
        int cell = grid.margin + (ofSource ? layout.source() : layout.target());
        if (numbered && cells.kind(cell) == NumberParser.CellKind.DECIMAL) {
            // 1.0 and 1e+05 are how other tools print the nodes 1 and 100000.
            return nodes.number(Long.toString(cells.integer(cell)));
        }
        return cells.node(cell, nodes);
    }

    private double attributeWeight(CellReader cells, boolean loop) {
        Map<String, String> given = cells.size() > 2 && cells.length(2) > 2 ? attributes(cells.text(2)) : Map.of();
        // The first edge with a weight may come after the sample.
        String name = attribute == null && context.options.weight() == null && given.containsKey("weight")
                ? "weight"
                : attribute;
        return attributeWeights.read(name, name == null ? null : given.get(name), loop, cells.line());
    }

    private Direction direction(String text, int column) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "directed" -> Direction.DIRECTED;
            case "undirected", "mutual" -> Direction.UNDIRECTED;
            case "true", "false", "1", "0" ->
                layout.name(column).toLowerCase(Locale.ROOT).endsWith("directed")
                        ? Direction.of(text.equals("1") || text.equalsIgnoreCase("true"))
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

    private List<SampledCell> sampled(int column) {
        return layout.sampled(column);
    }
}
