package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.topola.format.internal.graph.EdgeWeights;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/**
 * Where a table has its labels.
 *
 * @param header whether the top line names the columns
 * @param rowLabels whether the first column names the rows
 * @param corner whether the header has a cell above the row labels, which R leaves out
 */
record TableLayout(boolean header, boolean rowLabels, boolean corner, SideColumns sides) {
    private static final int WIDEST_EDGE_LIST = 8;
    private static final Pattern CORNER = Pattern.compile(
            "id|ids|name|names|node|nodes|nodeid|label|index|gene|genes|sample|from|source|row|rows|rownames|unnamed0|"
                    + TableLabels.TWO_MODE_CORNER);

    static TableLayout guess(TextGrid whole) throws IOException {
        SideColumns sides = SideColumns.of(whole);
        if (sides.bins() >= 0) {
            boolean header = new GenomicColumns(whole).hasHeader();
            whole.context.warn("The rows were named by the genomic bins in their first columns."
                    + (CellChecks.isText(whole.firstColumn()) ? "" : " Set labels=false if those are values."));
            return new TableLayout(header, true, header && whole.topWithCorner().equals(whole.top()), sides);
        }
        TextGrid grid = sides.isEmpty() ? whole : new TextGrid(whole, sides);
        boolean shortHeader =
                !Boolean.FALSE.equals(grid.header) && !Boolean.FALSE.equals(grid.labels) && lacksCornerCell(grid);
        boolean header =
                grid.header != null ? grid.header : shortHeader || hasTextHeader(grid) || guessNumberedHeader(grid);
        boolean rowLabels = sides.leading() > 0
                || (grid.labels != null ? grid.labels : shortHeader || guessRowLabels(grid, header));
        if (grid.context.options.format() == null && resemblesEdges(header ? grid.body() : grid.lines, grid.width)) {
            grid.context.warn("The file was read as a matrix. Set format=edges if each row is an edge.");
        }
        return new TableLayout(header, rowLabels, header && rowLabels && !shortHeader, sides);
    }

    /** Whether the rows are many and narrow, with what could be nodes in the first two columns. */
    private static boolean resemblesEdges(List<SampledLine> rows, int width) {
        return width <= WIDEST_EDGE_LIST
                && rows.size() > width
                && IntStream.of(0, 1)
                        .allMatch(column ->
                                CellChecks.all(CellChecks.of(rows, column), cell -> cell.isText() || cell.isWhole()));
    }

    /** Whether the line begins with a corner cell, as only a header above row labels does. */
    static boolean hasCorner(SampledLine top) {
        return top.cell(0).isBlank() || top.cell(0).text().equals(TableLabels.TWO_MODE_CORNER);
    }

    private static boolean lacksCornerCell(TextGrid grid) {
        SampledLine top = grid.top();
        if (top.filledWidth() != grid.width - 1
                || (top.cell(0).isBlank() && !top.cell(0).quoted())) {
            return false;
        }
        return (CellChecks.isText(top.from(0)) && top.hasTextValue())
                || (top.size() == top.filledWidth()
                        && (top.isAllText()
                                || CellChecks.all(top.cells(), SampledCell::quoted)
                                || (top.size() > 1 && matchesFirstColumn(top.from(0), grid))));
    }

    /** Whether the top line is text, or quoted, above numbers that are not. */
    static boolean hasTextHeader(TextGrid grid) {
        SampledLine top = grid.top();
        List<SampledLine> body = grid.body();
        if (body.isEmpty() || body.stream().allMatch(SampledLine::hasTextValue)) {
            return false;
        }
        boolean corner = hasCorner(top)
                || (CellChecks.isText(CellChecks.of(body, 0)) && (top.cell(0).isText() || body.size() > 1));
        List<SampledCell> names = top.from(corner && grid.width > 1 ? 1 : 0);
        if (CellChecks.isText(names) || top.commented()) {
            return true;
        }
        boolean allLabels = CellChecks.all(names, cell -> cell.quoted() || cell.isText()) && hasBareNumbers(body);

        return allLabels
                || (top.hasTextValue()
                        && (top.cell(0).isBlank() || (top.cell(0).isText() && matchesFirstColumn(top.from(1), grid))));
    }

    private static boolean guessNumberedHeader(TextGrid grid) throws IOException {
        boolean header = hasNumberedHeader(grid);
        SampledLine top = grid.top();
        if (header && !(hasCorner(top) && CellChecks.isSequence(top.from(1), 0))) {
            grid.context.warn("The numbers on line " + top.number()
                    + " were read as column labels. Set header=false if they are values.");
        } else if (!header && top.cell(0).isBlank() && CellChecks.isAscending(top.from(1)) && top.filledWidth() > 2) {
            grid.context.warn("The numbers on line " + top.number()
                    + " were read as values. Set header=true if they are labels.");
        }
        return header;
    }

    /** Whether the top line is numbers that name the columns. */
    static boolean hasNumberedHeader(TextGrid grid) throws IOException {
        SampledLine top = grid.top();
        List<SampledLine> body = grid.body();
        List<SampledCell> names = top.from(1);
        if (body.isEmpty()) {
            return false;
        }
        if (top.cell(0).isBlank()) {
            List<SampledCell> first = CellChecks.of(body, 0);
            boolean blankDiagonal = IntStream.range(
                            1, Math.min(grid.lines.size(), top.cells().size()))
                    .allMatch(place -> grid.lines.get(place).cell(place).isBlank());
            return CellChecks.isText(first)
                    || hasQuotedLabels(body)
                    || (top.filledWidth() == grid.width
                            && CellChecks.isDistinct(names)
                            && CellChecks.isDistinct(first)
                            && Stream.concat(names.stream(), first.stream()).noneMatch(SampledCell::isBlank)
                            && (blankDiagonal
                                    ? (CellChecks.isSequence(names)
                                                    && matchesFirstColumn(names, grid)
                                                    && names.size() > 2)
                                            || CellChecks.isSequence(names, 0)
                                    : CellChecks.isNodeNumbers(names) || matchesFirstColumn(names, grid)));
        }
        if (top.cell(0).isText()) {
            return isNumberedBehindCorner(grid);
        }
        if (Boolean.FALSE.equals(grid.labels) && !grid.hasLineCount(grid.width + 1)) {
            return false;
        }
        if (!CellChecks.isSequence(top.from(0)) || grid.width < 2 || grid.hasLineCount(grid.width)) {
            return false;
        }
        boolean fromZero = CellChecks.isSequence(top.from(0), 0);
        boolean decimals =
                !CellChecks.isNodeNumbers(CellChecks.of(body, 0)) || !CellChecks.isNodeNumbers(CellChecks.of(body, 1));
        if (!grid.hasLineCount(grid.width + 1)) {
            boolean noIntegers = decimals
                    && body.stream()
                            .allMatch(line -> line.count(cell -> cell.kind() == NumberParser.CellKind.INTEGER) == 0);
            return fromZero && (grid.width > 4 || noIntegers);
        }
        if (grid.width > 3 || decimals) {
            return fromZero || isSymmetric(body);
        }
        // These rows could be edges, so they must be symmetric with a zero diagonal to count as a table.
        return fromZero
                && isSymmetric(body)
                && IntStream.range(0, grid.width)
                        .allMatch(node -> body.get(node).cell(node).value() == 0);
    }

    private static boolean isNumberedBehindCorner(TextGrid grid) throws IOException {
        List<SampledCell> names = grid.top().from(1);
        List<SampledCell> first = grid.firstColumn();
        if (CORNER.matcher(EdgeWeights.normalize(grid.top().cell(0).text())).matches()) {
            return CellChecks.isDistinct(names) && CellChecks.isNodeNumbers(names);
        }
        if (!CellChecks.isAscending(names)) {
            return names.size() > 2 && CellChecks.isDistinct(names) && matchesFirstColumn(names, grid);
        }
        if (!CellChecks.isText(first)) {
            return names.size() > 3 || (names.size() > 1 && matchesFirstColumn(names, grid));
        }
        boolean otherKind = grid.body().stream().noneMatch(line -> CellChecks.isAscending(line.from(1)));
        return otherKind
                && names.size() > 2
                && !grid.hasLineCount(grid.width - 1)
                && (CellChecks.isSequence(names) || names.size() > 4);
    }

    private static boolean guessRowLabels(TextGrid grid, boolean header) throws IOException {
        List<SampledLine> rows = header ? grid.body() : grid.lines;
        List<SampledCell> first = CellChecks.of(rows, 0);
        SampledCell corner = grid.top().cell(0);
        if (grid.width == 1) {
            return false;
        }
        if (CellChecks.isText(first) || hasQuotedLabels(rows) || (header && hasCorner(grid.top()))) {
            return true;
        }
        boolean named = header
                && corner.isText()
                && (CORNER.matcher(EdgeWeights.normalize(corner.text())).matches()
                        || !CellChecks.isText(grid.top().from(1)));
        boolean labels = CellChecks.isDistinct(first)
                && CellChecks.isNames(first)
                && (header
                        ? named
                                || (corner.isText()
                                        ? grid.hasLineCount(grid.width)
                                        : matchesFirstColumn(grid.top().from(1), grid))
                        : CellChecks.isSequence(first) && first.size() > 3 && grid.hasLineCount(grid.width - 1));
        if (labels) {
            grid.context.warn(
                    "The numbers in the first column were read as row labels. Set labels=false if they are values.");
        }
        return labels;
    }

    /** Whether the names are those in the first column, as far as the sample shows. */
    private static boolean matchesFirstColumn(List<SampledCell> names, TextGrid grid) {
        List<String> columnNames = CellChecks.texts(names);
        List<String> rowNames = CellChecks.texts(grid.firstColumn());
        int shared = Math.min(columnNames.size(), rowNames.size());
        return shared > 0
                && (columnNames.size() == rowNames.size()
                        ? Set.copyOf(columnNames).equals(Set.copyOf(rowNames))
                        : shared > 20 && columnNames.subList(0, shared).equals(rowNames.subList(0, shared)));
    }

    private static boolean hasQuotedLabels(List<SampledLine> rows) {
        List<SampledCell> first = CellChecks.of(rows, 0);
        // A number with a comma must be quoted in CSV, so its quotes do not make it a label.
        return CellChecks.all(first, cell -> cell.quoted() || cell.isText())
                && !CellChecks.all(
                        first, cell -> cell.kind().numeric() && cell.text().contains(","))
                && hasBareNumbers(rows);
    }

    private static boolean hasBareNumbers(List<SampledLine> rows) {
        return rows.stream()
                        .anyMatch(row -> row.from(1).stream()
                                .anyMatch(cell -> cell.kind().numeric() && !cell.quoted()))
                && rows.stream().allMatch(row -> row.from(1).stream().noneMatch(SampledCell::quoted));
    }

    private static boolean isSymmetric(List<SampledLine> rows) {
        int size = Math.min(rows.size(), rows.get(0).cells().size());
        return IntStream.range(0, size)
                .allMatch(one -> IntStream.range(0, one)
                        .allMatch(other -> rows.get(one)
                                .cell(other)
                                .text()
                                .equals(rows.get(other).cell(one).text())));
    }
}
