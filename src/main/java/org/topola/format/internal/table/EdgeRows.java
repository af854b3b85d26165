package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Judges by their content whether rows are edges, when no header says so. */
record EdgeRows(TextGrid grid, EdgeLayout layout) {
    private static final int MAX_SEARCHED_COLUMNS = 16;
    private static final int MAX_TIMED_COLUMNS = 5;
    private static final int MAX_STARS = 5;

    /** Finds two columns that hold the same names, if the first two do not. Otherwise returns null. */
    @Nullable
    EdgeEnds endsElsewhere() {
        List<SampledCell> first = layout.sampled(layout.source());
        List<SampledCell> second = layout.sampled(layout.target());
        if (grid.width < 3 || (CellChecks.overlap(first, second) && CellChecks.isEnds(first))) {
            return null;
        }
        if (beginsWithTimeOrWeight()) {
            return new EdgeEnds(layout.target(), layout.target() + 1);
        }
        // Two columns of text may be two kinds of node, so only a pair that includes one of them is better.
        int lastSource = CellChecks.isText(first) && CellChecks.isText(second) ? layout.target() : MAX_SEARCHED_COLUMNS;
        int end = Math.min(grid.width, MAX_SEARCHED_COLUMNS);
        for (int source = layout.source(); source <= lastSource; source++) {
            for (int target = source + 1; target < end; target++) {
                if (holdSameNames(source, target)) {
                    return new EdgeEnds(source, target);
                }
            }
        }
        return describedEnds();
    }

    /** Whether the first column can be no end, and the next two can. */
    private boolean beginsWithTimeOrWeight() {
        List<SampledCell> first = layout.sampled(layout.source());
        List<SampledCell> second = layout.sampled(layout.target());
        List<SampledCell> third = layout.sampled(layout.target() + 1);
        if (grid.width > MAX_TIMED_COLUMNS || !CellChecks.isEnds(second) || !CellChecks.isEnds(third)) {
            return false;
        }
        boolean named = CellChecks.isText(second) && CellChecks.isText(third);
        if (CellChecks.isTimes(first)) {
            boolean notes = grid.width > 3 && CellChecks.isText(layout.sampled(grid.width - 1));
            return !CellChecks.isTimes(second) && (named || notes || CellChecks.overlap(second, third));
        }
        return named
                && CellChecks.all(first, cell -> cell.kind().numeric() && Math.abs(cell.value()) <= 1)
                && !CellChecks.isFlags(first);
    }

    /**
     * Finds ends that each come with a number of their own, as in {@code name, id, name, id}. In a sorted file, the
     * sampled sources may all be one hub, so that no name occurs at both ends.
     */
    private @Nullable EdgeEnds describedEnds() {
        int first = layout.source();
        int name = CellChecks.isText(layout.sampled(first)) ? 0 : 1;
        String kinds = kinds().substring(first);
        return IntStream.of(2, 3)
                .filter(gap -> kinds.matches("((?:tn|nt)" + ".".repeat(gap - 2) + ")\\1.*"))
                .filter(gap -> areAliases(first) && areAliases(first + gap))
                .mapToObj(gap -> new EdgeEnds(first + name, first + gap + name))
                .findFirst()
                .orElse(null);
    }

    /** Whether this column and the next name the same things, so that each name in one goes with one in the other. */
    private boolean areAliases(int column) {
        long pairs = layout.rows().stream()
                .map(row -> List.of(row.cell(column), row.cell(column + 1)))
                .distinct()
                .count();
        return Stream.of(layout.sampled(column), layout.sampled(column + 1))
                .allMatch(cells ->
                        CellChecks.isEnds(cells) && cells.stream().distinct().count() == pairs);
    }

    /** A letter for each column: t for text and n for numbers. */
    private String kinds() {
        return IntStream.range(0, Math.min(grid.width, TextSample.MAX_CELLS))
                .mapToObj(column -> CellChecks.isText(layout.sampled(column)) ? "t" : "n")
                .collect(Collectors.joining());
    }

    /** A few words that fill both columns are categories, and a column that mostly repeats the other is an alias. */
    private boolean holdSameNames(int source, int target) {
        List<SampledCell> one = layout.sampled(source);
        List<SampledCell> other = layout.sampled(target);
        if (!Stream.of(one, other).allMatch(cells -> CellChecks.isText(cells) && CellChecks.isEnds(cells))) {
            return false;
        }
        List<SampledLine> links = layout.rows().stream()
                .filter(row -> !row.cell(source).text().equals(row.cell(target).text()))
                .toList();
        long names = Stream.concat(one.stream(), other.stream())
                .map(SampledCell::text)
                .distinct()
                .count();
        return 2 * links.size() > one.size()
                && names > 2
                && names * names >= 2L * one.size()
                && CellChecks.overlap(CellChecks.of(links, source), CellChecks.of(links, target));
    }

    /** Whether a top line of text is a header, because neither of its names for the ends occurs below. */
    boolean isHeaderOf(EdgeEnds ends) {
        List<SampledCell> top =
                List.of(grid.top().cell(ends.source()), grid.top().cell(ends.target()));
        return grid.header == null
                && grid.top().isAllText()
                && IntStream.of(ends.source(), ends.target())
                        .noneMatch(column -> CellChecks.overlap(top, CellChecks.of(grid.body(), column)))
                && ColumnNames.find(grid.top().texts(), "(?i).*(id|name|type|node|gene|protein)s?") >= 0;
    }

    /** Whether each row is two ids, one to five stars and a time, as MovieLens and Amazon publish ratings. */
    boolean areRatings() {
        List<SampledCell> stars = layout.sampled(layout.ends().end());
        List<SampledCell> sources = layout.sampled(layout.source());
        return !layout.ends().isGenomic()
                && CellChecks.isTimes(layout.sampled(layout.ends().end() + 1))
                && CellChecks.all(
                        stars, cell -> cell.value() > 0 && cell.value() <= MAX_STARS && cell.value() % 0.5 == 0)
                && 2 * stars.stream().filter(cell -> cell.value() >= 3).count() >= stars.size()
                && !(CellChecks.isText(sources) && CellChecks.overlap(sources, layout.sampled(layout.target())));
    }

    /** Whether the rows are edges between the layout's ends. Refuses rows that could as well be a table's. */
    boolean areEdges() throws IOException {
        List<SampledCell> sources = layout.sampled(layout.source());
        List<SampledCell> targets = layout.sampled(layout.target());
        List<String> names = layout.names();
        int columns = grid.width - layout.target() + 1;
        if (layout.rows().isEmpty()
                || (grid.lines.size() == 1 && columns > 2 && grid.top().isAllText())) {
            throw Code.UNREADABLE_FILE.because("The file has a header, but no rows under it.");
        }
        if (CellChecks.isText(targets) && !(names.isEmpty() && TableLayout.hasTextHeader(grid))) {
            checkIsNoAnnotatedTable(columns);
            return true;
        }
        if (!CellChecks.isNames(sources) || !CellChecks.isNames(targets)) {
            return false;
        }
        if (Boolean.TRUE.equals(grid.labels)
                || (layout.source() == 0 && !names.isEmpty() && names.get(0).isEmpty())) {
            return false;
        }
        boolean edges;
        if (columns > 3) {
            edges = isWideList(columns);
        } else if (targets.stream()
                .anyMatch(cell -> cell.isText() && CellChecks.texts(sources).contains(cell.text()))) {
            edges = true;
        } else {
            edges = CellChecks.isText(sources) ? !CellChecks.isDistinct(sources) : isNumberedList(columns);
        }
        if (edges) {
            grid.context.warn("The file was read as an edge list. Set format=table if it is a matrix.");
        }
        return edges;
    }

    /** Numbered ends with several more columns are edges if one of those holds times, and unclear if one holds text. */
    private boolean isWideList(int columns) throws IOException {
        List<SampledCell> sources = layout.sampled(layout.source());
        List<List<SampledCell>> others = IntStream.range(
                        layout.ends().end(), Math.min(grid.width, MAX_SEARCHED_COLUMNS))
                .mapToObj(layout::sampled)
                .toList();
        boolean linked =
                !CellChecks.isDistinct(sources) || CellChecks.overlap(sources, layout.sampled(layout.target()));
        if (columns <= MAX_TIMED_COLUMNS
                && (areRatings() || (linked && others.stream().anyMatch(CellChecks::isTimes)))) {
            return true;
        }
        long notes = others.stream()
                .filter(cells -> CellChecks.all(CellChecks.filled(cells), SampledCell::isText))
                .count();
        if (linked
                && notes > 0
                && layout.rows().size() > 1
                && grid.width <= MAX_SEARCHED_COLUMNS
                && !grid.hasLineCount(grid.width - notes + (layout.names().isEmpty() ? 0 : 1))) {
            throw edgesOrTable(
                    "The file has " + columns + " columns. The first two could be nodes, and others hold text.");
        }
        return false;
    }

    private boolean isNumberedList(int columns) throws IOException {
        List<SampledLine> rows = layout.rows();
        boolean header = !layout.names().isEmpty();
        if (!CellChecks.isNodeNumbers(layout.sampled(layout.source()))
                || !CellChecks.isNodeNumbers(layout.sampled(layout.target()))) {
            // With a few names among numbers, a long file is an edge list, and a short one a table with a typo.
            return rows.size() > 2 * columns;
        }
        if (rows.stream().anyMatch(row -> row.cell(layout.target() + 1).text().startsWith("{"))) {
            return true;
        }
        if (isBinaryMatrix(rows, layout.source())
                || TableLayout.hasNumberedHeader(grid)
                || (!header && TableLayout.hasTextHeader(grid))) {
            return false;
        }
        int square = columns + (header ? 1 : 0);
        boolean withEmptyNodes = grid.sample.complete() && grid.lineCounts().emptyLines() + grid.lines.size() == square;
        if ((grid.hasLineCount(square) || withEmptyNodes)
                && EdgeWeights.findLikeliest(layout.names()) == EdgeWeights.NONE
                && !CellChecks.isTimes(layout.sampled(layout.target() + 1))) {
            grid.context.warn("The square of numbers was read as a matrix. Set format=edges if each row is an edge.");
            return false;
        }
        return true;
    }

    /** Whether all cells are 0 or 1, or all endpoints are 0. Neither makes sense as an edge list. */
    static boolean isBinaryMatrix(List<SampledLine> rows, int source) {
        List<SampledCell> cells =
                rows.stream().flatMap(row -> row.from(source).stream()).toList();
        return (rows.size() > 1 && CellChecks.all(cells, cell -> cell.isBlank() || cell.isBit()))
                || Stream.of(source, source + 1)
                        .allMatch(column -> CellChecks.all(
                                CellChecks.of(rows, column), cell -> cell.text().equals("0")));
    }

    /** Refuses two text columns followed by many more: they may be scored edges or a table with two labels a row. */
    private void checkIsNoAnnotatedTable(int columns) {
        int source = layout.source();
        int target = layout.target();
        List<SampledCell> sources = layout.sampled(source);
        if (columns > 4
                && EdgeWeights.findLikeliest(layout.names()) == EdgeWeights.NONE
                && grid.context.options.weight() == null
                && CellChecks.isDistinct(sources)
                && layout.rows().stream()
                        .noneMatch(row ->
                                !row.cell(source).equals(row.cell(target)) && sources.contains(row.cell(target)))) {
            SampledLine row = layout.rows().get(0);
            throw edgesOrTable("The file has " + columns + " columns, and the second holds text, such as "
                    + Wording.quote(row.cell(target).text()) + " at line " + row.number() + ".");
        }
    }

    /** Offers {@code format=table} only where it would work: text may stand beside the values, but not among them. */
    private ProblemException edgesOrTable(String reason) {
        boolean table = kinds().matches("n?t*nn+t*");
        Map<String, String> edges = Map.of("format", "edges");
        return ParseErrors.ambiguous(
                reason
                        + " Set format=edges if each row is an edge between its first two cells, or 'source' and 'target'"
                        + " for other columns." + (table ? " Set format=table if it is a matrix." : ""),
                table ? List.of(edges, Map.of("format", "table")) : List.of(edges));
    }
}
