package org.topola.format.internal.graph;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads Pajek's {@code .net}, or the first network of a {@code .paj} project. */
public final class PajekReader {
    private static final Pattern SECTION = Pattern.compile("(?i)\\*\\s*(vertices|network|arcs|edges|description)\\b.*");
    private static final Pattern HEADING =
            Pattern.compile("\\*\\s*+([a-zA-Z]++)\\s*+(?::\\s*+(\\d++))?\\s*+(.*)", Pattern.DOTALL);
    private static final Pattern SIZES = Pattern.compile("(\\d{1,18})(?:\\s+(\\d{1,18}))?\\b.*", Pattern.DOTALL);
    private static final int BYTES_PER_VERTEX = 96;

    private final CellReader cells;
    private final ReadContext context;
    private final EdgeCollector edges;
    private final Set<String> relations = new LinkedHashSet<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private String section = "";
    private boolean skipping;

    /** The number of vertices, which is negative until the file declares it. */
    private int vertices = -1;

    /** The number of vertices in the first of two modes, or 0. */
    private int firstMode;

    private int base = 1;
    private int largest;
    private long matrixCell;

    private PajekReader(CellReader cells, ReadContext context) {
        this.cells = cells;
        this.context = context;
        this.edges = new EdgeCollector(context);
    }

    public static boolean recognises(String head) {
        return head.lines().limit(200).map(String::strip).anyMatch(line -> line.matches("(?i)\\*\\s*vertices\\s+\\d.*"))
                || head.lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                        .limit(1)
                        .anyMatch(line -> SECTION.matcher(line).matches());
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        try (CellReader cells = input.text().cells(CellReader.SPACES).withinLines()) {
            return ParseResult.edges(new PajekReader(cells, context).readNetwork(), "pajek");
        }
    }

    private LabelledMatrix readNetwork() throws IOException {
        while (cells.nextDataLine()) {
            if (!cells.startsWith(0, '*')) {
                readLine();
            } else if (!startSection()) {
                context.warn("The file holds more than one network, and the first was read.");
                break;
            }
        }
        endSection();
        reportRelations();
        cells.numbers.reportGuesses(context);
        int count = vertices < 0 ? largest + 1 : vertices;
        context.arena.heap((long) BYTES_PER_VERTEX * count);
        List<String> names = IntStream.range(0, count)
                .mapToObj(node -> labels.getOrDefault(node, Integer.toString(node + base)))
                .toList();
        return isTwoMode()
                ? edges.rectangle(
                        names,
                        IntStream.range(0, firstMode).toArray(),
                        IntStream.range(firstMode, count).toArray())
                : edges.build(names, IntStream.range(0, count).toArray(), false);
    }

    /** Begins the section that the current line names. Returns false if it belongs to a second network. */
    private boolean startSection() {
        endSection();
        Matcher heading = HEADING.matcher(cells.wholeLine());
        if (!heading.matches()) {
            throw cells.refusal("begins with *, but names no section.");
        }
        String previous = section;
        section = heading.group(1).toLowerCase(Locale.ROOT);
        switch (section) {
            case "vertices" -> {
                if (previous.matches("partition|vector|permutation|cluster|hierarchy")) {
                    section = "values";
                } else if (vertices >= 0) {
                    return false;
                } else {
                    declare(heading.group(3));
                }
            }
            case "arcs", "edges", "arcslist", "edgeslist", "matrix" ->
                selectRelation(heading.group(2), heading.group(3));
            case "network", "description", "partition", "vector", "permutation", "cluster", "hierarchy" -> {}
            default -> throw cells.refusal("begins the unknown section " + Wording.quote("*" + heading.group(1)) + ".");
        }
        return true;
    }

    private void endSection() {
        if (section.equals("matrix") && !skipping && matrixCell != (long) matrixRows() * matrixColumns()) {
            throw ParseErrors.damaged(
                    "Pajek",
                    "its *Matrix has " + matrixCell + " values for " + Wording.shape(matrixRows(), matrixColumns())
                            + " places");
        }
        matrixCell = 0;
    }

    private void declare(String text) {
        Matcher sizes = SIZES.matcher(text);
        if (!sizes.matches()) {
            throw cells.refusal("does not give the number of vertices.");
        }
        vertices = context.limits.checkDimension(Long.parseLong(sizes.group(1)));
        long first = sizes.group(2) == null ? 0 : Long.parseLong(sizes.group(2));
        firstMode = first < vertices ? (int) first : 0;
    }

    private void selectRelation(@Nullable String number, String rest) {
        skipping = false;
        if (number != null) {
            String name = rest.replace("\"", "").strip();
            String wanted = context.options.variable();
            skipping = wanted != null && !wanted.equals(number) && !wanted.equals(name);
            LimitChecks.checkPartCount(relations.size());
            relations.add(Wording.quote(name.isEmpty() ? number : name));
        }
    }

    private void reportRelations() {
        String listed = ParseErrors.list(List.copyOf(relations));
        String wanted = relations.isEmpty() ? null : context.consumeVariable();
        if (wanted != null && edges.isEmpty()) {
            throw Code.INVALID_PARAMETER.because("'variable' is " + Wording.quote(wanted)
                    + ", which is no relation with edges. The file has: " + listed + ".");
        }
        if (wanted == null && relations.size() > 1) {
            context.warn("The relations " + listed + " were added up. Set 'variable' to read one.");
        }
    }

    private void readLine() {
        if (section.equals("vertices")) {
            if (labels.isEmpty() && cells.integer(0) == 0) {
                context.warn("The vertices are numbered from 0, not from 1.");
                base = 0;
            }
            int vertex = vertex(0);
            labels.put(vertex, context.keepLabel(cells.size() > 1 ? label() : cells.text(0)));
        } else if (!skipping) {
            switch (section) {
                case "arcs", "edges" -> readEdge();
                case "arcslist", "edgeslist" -> {
                    for (int cell = 1; cell < cells.size(); cell++) {
                        add(vertex(0), vertex(cell), 1);
                    }
                }
                case "matrix" -> readMatrixValues();
                default -> {}
            }
        }
    }

    /** Reads a vertex's label. If no space follows its closing quote, the cells are wrong, so the line is used. */
    private String label() {
        if (!cells.startsWith(1, '"')) {
            return cells.text(1);
        }
        String line = cells.wholeLine();
        int open = line.indexOf('"');
        int close = line.lastIndexOf('"');
        return line.substring(open + 1, close > open ? close : line.length());
    }

    private void readEdge() {
        int first = cells.kind(0) == NumberParser.CellKind.TEXT && cells.text(0).matches("\\d+:") ? 1 : 0;
        int source = vertex(first);
        int target = vertex(first + 1);
        int third = first + 2;
        // The endpoints may be followed by a weight, or directly by drawing options such as "c Blue".
        boolean weighted = cells.size() > third
                && (cells.kind(third) != NumberParser.CellKind.TEXT
                        || !cells.text(third).matches("[a-zA-Z]+\\d?|\\[.*"));
        add(source, target, weighted && !"none".equalsIgnoreCase(context.consumeWeight()) ? cells.number(third) : 1);
    }

    private void readMatrixValues() {
        for (int cell = 0; cell < cells.size(); cell++, matrixCell++) {
            if (matrixCell >= (long) matrixRows() * matrixColumns()) {
                throw cells.refusal("holds more values than the *Matrix has places.");
            }
            double value = cells.number(cell);
            if (value != 0) {
                add((int) (matrixCell / matrixColumns()), firstMode + (int) (matrixCell % matrixColumns()), value);
            }
        }
    }

    private void add(int source, int target, double weight) {
        if (!isTwoMode()) {
            boolean directed = section.startsWith("arcs") || (section.equals("matrix") && firstMode == 0);
            edges.add(source, target, weight, Direction.of(directed));
        } else if ((source < firstMode) == (target < firstMode)) {
            throw cells.refusal("joins two vertices of the same mode. Set bipartite=false to read one set of nodes.");
        } else {
            edges.add(Math.min(source, target), Math.max(source, target), weight, Direction.DIRECTED);
        }
    }

    private int vertex(int cell) {
        int vertex = cells.index(cell, base, vertices < 0 ? context.limits.dimension() : vertices);
        largest = Math.max(largest, vertex);
        return vertex;
    }

    private boolean isTwoMode() {
        return firstMode > 0 && !Boolean.FALSE.equals(context.options.bipartite());
    }

    private int matrixRows() {
        return firstMode > 0 ? firstMode : Math.max(0, vertices);
    }

    private int matrixColumns() {
        return Math.max(0, vertices) - firstMode;
    }
}
