package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.graph.Direction;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ReadSettings;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * The layout of an edge list, and the rules that tell it from a table. Columns count from the grid's margin.
 *
 * @param names the names of the columns, or an empty list if there is no header
 * @param rows the sampled edges
 */
record EdgeLayout(
        int source, int target, List<String> names, List<SampledLine> rows, Direction direction, boolean bipartite) {
    private static final Pattern KONECT = Pattern.compile("\\s*%\\s*(sym|asym|bip)\\b");

    /**
     * Guesses the layout of the edge list, or returns null if the text is a table.
     *
     * @param namedAsEdges whether the file's name suggests an edge list, which may then have more columns
     */
    static @Nullable EdgeLayout guess(TextGrid grid, boolean namedAsEdges) throws IOException {
        ReadSettings options = grid.context.options;
        Matcher konect = KONECT.matcher(grid.file.head());
        if (konect.lookingAt() && grid.width > 1) {
            Direction direction = Direction.of(konect.group(1).equals("asym"));
            List<SampledLine> rows =
                    grid.top().isAllText() && !CellChecks.isText(grid.firstColumn()) ? grid.body() : grid.lines;
            List<String> names = rows.size() < grid.lines.size() ? grid.top().texts() : List.of();
            return new EdgeLayout(0, 1, names, rows, direction, konect.group(1).equals("bip"));
        }
        boolean forced = "edges".equals(options.format())
                || (namedAsEdges && grid.width > 1 && grid.width <= 5 && !grid.hasLineCount(grid.width));
        if (!forced && isWrittenAsTable(grid)) {
            return null;
        }
        EdgeLayout named = Boolean.FALSE.equals(options.header()) ? null : byHeader(grid, forced);
        if (named != null) {
            return named;
        }
        EdgeLayout layout = byPosition(grid);
        if (forced && layout.target >= grid.width) {
            throw Code.UNREADABLE_FILE.because(
                    "An edge list needs two columns, and this file has one. Set 'delimiter'.");
        }
        return forced || (layout.target < grid.width && layout.isLikely(grid)) ? layout : null;
    }

    /** Whether a corner cell stands above values that are 0 or have decimals, as we and pandas write tables. */
    private static boolean isWrittenAsTable(TextGrid grid) {
        List<SampledCell> values =
                grid.body().stream().flatMap(line -> line.from(1).stream()).toList();
        return TableLayout.hasCorner(grid.top())
                && CellChecks.all(
                        values,
                        cell -> cell.kind() == NumberParser.CellKind.DECIMAL
                                || cell.text().equals("0"))
                && !grid.top().texts().containsAll(List.of("source", "target", "weight"));
    }

    private static @Nullable EdgeLayout byHeader(TextGrid grid, boolean forced) throws IOException {
        SampledLine header = withCorner(grid);
        boolean numeric = grid.body().stream().noneMatch(SampledLine::hasTextValue);
        boolean labelled = header.cell(0).isBlank() || CellChecks.isText(grid.firstColumn());
        boolean square = !forced && numeric && grid.hasLineCount(labelled ? grid.width : grid.width + 1);
        EdgeHeader ends = EdgeHeader.of(header, grid.body(), square);
        if (ends == null) {
            return null;
        }
        if (!forced && !EdgeHeader.namesEndpoints(header.texts())) {
            if (isBinaryMatrix(grid.body(), ends.source())) {
                return null;
            }
            grid.context.warn("The file was read as edges from "
                    + Wording.quote(header.cell(ends.source()).text()) + " to "
                    + Wording.quote(header.cell(ends.target()).text())
                    + ". Set 'format' and 'header' if that is wrong.");
        }
        boolean bipartite = ends.namesTwoKinds(header);
        if (bipartite && grid.context.options.bipartite() == null) {
            grid.context.warn(
                    "The two columns were read as different sets of nodes. Set bipartite=false if they are one.");
        }
        return new EdgeLayout(ends.source(), ends.target(), header.texts(), grid.body(), Direction.UNSTATED, bipartite);
    }

    /** Returns the top line, adding the corner cell that R leaves out above its row names. */
    private static SampledLine withCorner(TextGrid grid) {
        SampledLine top = grid.top();
        if (top.size() != grid.width - 1 || !top.isAllText() || !CellChecks.isDistinct(grid.firstColumn())) {
            return top;
        }
        List<SampledCell> cells = Stream.concat(Stream.of(SampledCell.ABSENT), top.cells().stream())
                .toList();
        return new SampledLine(top.number(), top.size() + 1, top.filledWidth() + 1, top.commented(), false, cells);
    }

    private static EdgeLayout byPosition(TextGrid grid) {
        SampledLine top = withCorner(grid);
        ReadSettings options = grid.context.options;
        boolean indexed = Objects.requireNonNullElse(
                        options.labels(), top.cell(0).isBlank() && CellChecks.isNodeNumbers(grid.firstColumn()))
                && grid.width > 2;
        int source = indexed ? 1 : 0;
        int target = source + 1;
        // Columns lined up with runs of tabs leave empty ones between them.
        while (target < grid.width - 1 && CellChecks.all(CellChecks.of(grid.lines, target), SampledCell::isBlank)) {
            target++;
        }
        boolean header = Objects.requireNonNullElse(
                options.header(), top.cell(0).isBlank() || top.commented() || differsFromBody(top, grid.body()));
        List<String> names = header ? top.texts() : List.of();
        return new EdgeLayout(source, target, names, header ? grid.body() : grid.lines, Direction.UNSTATED, false);
    }

    /** Whether the top line holds another kind of cell than the rows below, as a header does. */
    private static boolean differsFromBody(SampledLine top, List<SampledLine> body) {
        Predicate<SampledCell> hasDigit = cell -> cell.text().chars().anyMatch(Character::isDigit);
        if (!top.isAllText()) {
            return CellChecks.isSequence(top.cells(), 0) && CellChecks.all(CellChecks.of(body, 0), SampledCell::isText);
        }
        if (body.size() > 2
                && top.count(hasDigit) == 0
                && CellChecks.all(CellChecks.of(body, 0), hasDigit)
                && CellChecks.all(CellChecks.of(body, 1), hasDigit)) {
            return true;
        }
        return IntStream.range(0, top.cells().size()).anyMatch(column -> {
            List<SampledCell> below = CellChecks.of(body, column);
            return top.cell(column).isText()
                    && below.stream().noneMatch(SampledCell::isText)
                    && below.stream().anyMatch(cell -> cell.kind().numeric());
        });
    }

    private boolean isLikely(TextGrid grid) throws IOException {
        List<SampledCell> sources = CellChecks.of(rows, source);
        List<SampledCell> targets = CellChecks.of(rows, target);
        int columns = grid.width - target + 1;
        if (rows.isEmpty()
                || (grid.lines.size() == 1 && columns > 2 && grid.top().isAllText())) {
            throw Code.UNREADABLE_FILE.because("The file has a header, but no rows under it.");
        }
        if (CellChecks.isText(targets) && !(names.isEmpty() && TableLayout.hasTextHeader(grid))) {
            checkIsNoAnnotatedTable(grid, columns);
            warnOfHeaderGuess(grid);
            return true;
        }
        if (columns > 3 || !CellChecks.isNames(sources) || !CellChecks.isNames(targets)) {
            return false;
        }
        if (Boolean.TRUE.equals(grid.context.options.labels())
                || (source == 0 && !names.isEmpty() && names.get(0).isEmpty())) {
            return false;
        }
        boolean rowLabels = CellChecks.isText(sources);
        boolean mixed = targets.stream()
                .anyMatch(cell -> cell.isText() && CellChecks.texts(sources).contains(cell.text()));
        if (!mixed && (rowLabels ? CellChecks.isDistinct(sources) : !isNumberedList(grid, columns))) {
            return false;
        }
        grid.context.warn("The file was read as an edge list. Set format=table if it is a matrix.");
        warnOfHeaderGuess(grid);
        return true;
    }

    private boolean isNumberedList(TextGrid grid, int columns) throws IOException {
        if (!CellChecks.isNodeNumbers(CellChecks.of(rows, source))
                || !CellChecks.isNodeNumbers(CellChecks.of(rows, target))) {
            // With a few names among numbers, a long file is an edge list, and a short one a table with a typo.
            return rows.size() > 2 * columns;
        }
        if (rows.stream().anyMatch(row -> row.cell(target + 1).text().startsWith("{"))) {
            return true;
        }
        if (isBinaryMatrix(rows, source)
                || TableLayout.hasNumberedHeader(grid)
                || (names.isEmpty() && TableLayout.hasTextHeader(grid))) {
            return false;
        }
        int square = columns + (names.isEmpty() ? 0 : 1);
        boolean withEmptyNodes = grid.sample.complete() && grid.lineCounts().emptyLines() + grid.lines.size() == square;
        if ((grid.hasLineCount(square) || withEmptyNodes) && EdgeWeights.findLikeliest(names) == EdgeWeights.NONE) {
            grid.context.warn("The square of numbers was read as a matrix. Set format=edges if each row is an edge.");
            return false;
        }
        return true;
    }

    /** Whether all cells are 0 or 1, or all endpoints are 0. Neither makes sense as an edge list. */
    private static boolean isBinaryMatrix(List<SampledLine> rows, int source) {
        List<SampledCell> cells =
                rows.stream().flatMap(row -> row.from(source).stream()).toList();
        return (rows.size() > 1 && CellChecks.all(cells, cell -> cell.isBlank() || cell.isBit()))
                || Stream.of(source, source + 1)
                        .allMatch(column -> CellChecks.all(
                                CellChecks.of(rows, column), cell -> cell.text().equals("0")));
    }

    /** Refuses two text columns followed by many more: they may be scored edges or a table with two labels a row. */
    private void checkIsNoAnnotatedTable(TextGrid grid, int columns) {
        List<SampledCell> sources = CellChecks.of(rows, source);
        if (columns > 4
                && EdgeWeights.findLikeliest(names) == EdgeWeights.NONE
                && grid.context.options.weight() == null
                && CellChecks.isDistinct(sources)
                && rows.stream()
                        .noneMatch(row ->
                                !row.cell(source).equals(row.cell(target)) && sources.contains(row.cell(target)))) {
            throw Code.AMBIGUOUS_FILE.because(
                    "The file has " + columns + " columns, and the second holds text, such as "
                            + Wording.quote(rows.get(0).cell(target).text()) + " at line "
                            + rows.get(0).number()
                            + ". Set format=edges if each row is an edge. If it is a table, keep one column of labels.");
        }
    }

    /** Whether the top line is text, or the 0,1,2 that pandas writes above columns without names. */
    private static boolean mayBeHeader(TextGrid grid) {
        return grid.top().isAllText()
                || (grid.sample.delimiter() == ','
                        && CellChecks.isSequence(grid.top().cells(), 0));
    }

    private void warnOfHeaderGuess(TextGrid grid) {
        if (grid.context.options.header() == null && !names.isEmpty()) {
            grid.context.warn(
                    "Line " + grid.top().number() + " was read as a header. Set header=false if it is an edge.");
        } else if (grid.context.options.header() == null && mayBeHeader(grid)) {
            grid.context.warn(
                    "Line " + grid.top().number() + " was read as an edge. Set header=true if it is a header.");
        }
    }
}
