package org.topola.format.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** Finds where the titles and comments end, and the header or the data begins. */
record Preamble(TextSample sample, List<SampledLine> data, int width, SampledLine last) {
    private static final int MAX_TITLE_LINES = 12;

    /** The sample's lines from the header or the first row on. */
    static List<SampledLine> strip(TextSample sample, ReadContext context) {
        List<SampledLine> data = sample.data();
        int width = sample.width();
        SampledLine last = data.stream()
                .filter(line -> line.size() == width)
                .reduce((one, other) -> other)
                .orElseThrow();
        Preamble preamble = new Preamble(sample, data, width, last);
        SampledLine header = Boolean.FALSE.equals(context.options.header()) ? null : preamble.commentedEdgeHeader();
        if (header != null) {
            return Stream.concat(Stream.of(header), data.stream()).toList();
        }
        int top = 0;
        while (top < data.size() - 1 && preamble.isTitle(top)) {
            top++;
        }
        if (top > 0) {
            context.warn((top == 1
                            ? "Line " + data.get(0).number() + " was"
                            : "The text before line " + data.get(top).number() + " was")
                    + " skipped as a title.");
        }
        List<SampledLine> lines = new ArrayList<>(data.subList(top, data.size()));
        if (!Boolean.FALSE.equals(context.options.header())) {
            preamble.restoreCommentedLines(lines);
        }
        return lines;
    }

    /** Finds a wide header of edges among the comments above the data, whose rows of text could pass for headers too. */
    private @Nullable SampledLine commentedEdgeHeader() {
        if (width <= 3
                || sample.delimiter() == CellReader.SPACES
                || (data.get(0).isAllText()
                        && EdgeHeader.suggestsEdges(data.get(0).texts()))) {
            return null;
        }
        return sample.lines().stream()
                .takeWhile(line -> !line.equals(data.get(0)))
                .map(this::uncomment)
                .filter(line -> line.size() == width && line.isAllText() && EdgeHeader.suggestsEdges(line.texts()))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private boolean isTitle(int index) {
        SampledLine line = data.get(index);
        long filled = line.count(cell -> !cell.isBlank());
        if (line.count(SampledCell::isText) == 0) {
            return isCountLine(line, index);
        }
        if (TableLayout.hasCorner(line) && !last.cell(0).isAbsent()) {
            return filled == 1 && hasHeaderAfter(index);
        }
        if (filled == 1 && width > 1) {
            return true;
        }
        if (line.size() == width
                && !line.cell(line.filledWidth() - 1).isText()
                && line.filledWidth() == last.filledWidth()) {
            return false;
        }
        boolean spaces = sample.delimiter() == CellReader.SPACES;
        if (hasHeaderAfter(index)) {
            return line.size() != width
                    || filled < Math.min(width, line.cells().size())
                    || (spaces && !EdgeHeader.namesEndpoints(line.texts()))
                    || hasBetterHeaderBelow(index);
        }
        boolean raggedRow = (!spaces || last.cell(0).isText())
                && line.from(2).stream().noneMatch(SampledCell::isText)
                && !line.cell(line.filledWidth() - 1).isText();
        if (line.size() == width
                || line.filledWidth() == last.filledWidth()
                || raggedRow
                || line.cell(0).quoted()) {
            return false;
        }
        return line.size() == width - 1 ? !mayHaveRowNames(line, index) : spaces || line.size() < width;
    }

    /** Whether the next line is a more convincing header than this one, rather than a row with a typo. */
    private boolean hasBetterHeaderBelow(int index) {
        List<String> next = data.get(index + 1).texts();
        return EdgeHeader.namesEndpoints(next)
                || (next.indexOf(last.cell(0).text()) > 0 && !last.cell(1).isText());
    }

    /** Whether the line gives the number of nodes, of edges or both, as the first line of many edge lists does. */
    private boolean isCountLine(SampledLine line, int index) {
        int rest = data.size() - index - 1;
        return index == 0
                && line.size() < width
                && width <= 3
                && rest > width
                && sample.delimiter() != ','
                && line.count(SampledCell::isNodeNumber) == line.size()
                && (sample.complete()
                        ? line.count(cell -> cell.value() == rest) > 0
                        : line.count(cell -> cell.value() >= rest) > 0);
    }

    /** Whether a header that is one field short, as R writes it, would make sense here. */
    private boolean mayHaveRowNames(SampledLine header, int index) {
        SampledCell first = data.get(index + 1).cell(0);
        boolean counted = CellChecks.isSequence(CellChecks.of(data.subList(index + 1, data.size()), 0), 1);
        return counted
                || first.quoted()
                || header.texts().contains(first.text())
                || (first.isText() && !last.cell(1).isText());
    }

    private boolean hasHeaderAfter(int index) {
        for (SampledLine line : data.subList(index + 1, Math.min(data.size() - 1, index + MAX_TITLE_LINES))) {
            if (isHeader(line)) {
                return true;
            }
            if (line.size() == width && line.count(cell -> !cell.isBlank()) > 1 && !line.isAllText()) {
                return false;
            }
        }
        return false;
    }

    private boolean isHeader(SampledLine line) {
        boolean fits = line.filledWidth() >= last.filledWidth() || (line.size() == width - 1 && line.filledWidth() > 1);
        return fits
                && line.size() <= width
                && line.isAllText()
                && (!last.isAllText() || EdgeHeader.namesEndpoints(line.texts()));
    }

    /** Restores lines just above the data that only look like comments: hashtag rows, and a commented header. */
    private void restoreCommentedLines(List<SampledLine> lines) {
        if (isHeader(lines.get(0))
                || (lines.get(0).cell(0).isBlank() && !last.cell(0).isAbsent())) {
            return;
        }
        for (int index = sample.lines().indexOf(lines.get(0)) - 1; index >= 0; index--) {
            SampledLine line = sample.lines().get(index);
            if (!line.commented()) {
                return;
            }
            SampledLine header = uncomment(line);
            if (isCommentedHeader(header, lines)) {
                lines.add(0, header);
                return;
            }
            boolean row = line.hashtag()
                    && line.size() == width
                    && last.cell(0).isText()
                    && (last.isAllText()
                            ? sample.delimiter() != CellReader.SPACES
                                    || line.cell(1).text().startsWith("#")
                            : !line.isAllText());
            if (!row) {
                return;
            }
            lines.add(0, new SampledLine(line.number(), line.size(), line.filledWidth(), false, true, line.cells()));
        }
    }

    private boolean isCommentedHeader(SampledLine line, List<SampledLine> body) {
        if (line.size() != width || !line.isAllText()) {
            return false;
        }
        return EdgeHeader.of(line, body, false) != null
                || (!last.isAllText()
                        && sample.delimiter() != CellReader.SPACES
                        && (line.hashtag() || width > 2 || line.cell(0).isBlank()));
    }

    private SampledLine uncomment(SampledLine line) {
        String name = withoutCommentMark(line.cell(0).text());
        if (name.isEmpty() && line.size() > width) {
            return line.shift(1);
        }
        List<SampledCell> cells = new ArrayList<>(line.cells());
        cells.set(0, name.isEmpty() ? SampledCell.ABSENT : new SampledCell(name, NumberParser.CellKind.TEXT, 0, false));
        return new SampledLine(line.number(), line.size(), line.filledWidth(), true, line.hashtag(), cells);
    }

    static String withoutCommentMark(String cell) {
        return cell.replaceFirst("^[#%/]+\\s*", "");
    }
}
