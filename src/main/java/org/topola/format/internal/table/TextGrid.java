package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.format.internal.table.TextSample.SampledLine;

/** The header and rows of delimited text, without titles and margins: a sample of them, and a way to read them all. */
final class TextGrid {
    final ReadContext context;
    final TextSample sample;

    /** The sampled lines from the header or first row on, without the empty columns on the left. */
    final List<SampledLine> lines;

    /** The number of empty columns on the left. */
    final int margin;

    /** The number of columns from the margin to the last that the sample fills. */
    final int width;

    /** The number of cells in a usual line, empty ones included. */
    final int fullWidth;

    final TextFile file;

    private final NumberParser.DecimalMark decimalMark;
    private final boolean namesMayBeHashtags;
    private @Nullable LineCounts lineCounts;

    TextGrid(TextFile file, TextSample sample, ReadContext context) throws IOException {
        this.file = file;
        this.sample = sample;
        this.context = context;
        if (sample.data().isEmpty()) {
            try (CellReader cells = file.cells(sample.delimiter())) {
                // The sample may have ended at a quoting error. Reading the line again reports it.
                cells.next();
            }
            throw ParseErrors.emptyFile();
        }
        this.decimalMark = DialectSniffer.decimalMark(sample);
        this.fullWidth = sample.width();
        List<SampledLine> found = Preamble.strip(sample, context);
        this.margin = found.stream()
                .mapToInt(line -> (int) line.cells().stream()
                        .takeWhile(TextSample.SampledCell::isAbsent)
                        .count())
                .min()
                .orElse(0);
        this.lines = found.stream().map(line -> line.shift(margin)).toList();
        this.width = Math.max(
                1,
                lines.stream()
                        .filter(line -> line.size() + margin == fullWidth || line.number() == top().number())
                        .mapToInt(SampledLine::filledWidth)
                        .max()
                        .orElse(0));
        this.namesMayBeHashtags = CellChecks.isText(firstColumn()) || top().hashtag() || TableLayout.hasCorner(top());
    }

    SampledLine top() {
        return lines.get(0);
    }

    /** The sampled lines under the top one. */
    List<SampledLine> body() {
        return lines.subList(1, lines.size());
    }

    /** The first cell of each sampled line under the top one. */
    List<TextSample.SampledCell> firstColumn() {
        return CellChecks.of(body(), 0);
    }

    /** Whether the grid has exactly this many filled lines. Reads the whole file only if the sample cannot tell. */
    boolean hasLineCount(long count) throws IOException {
        if (sample.complete() || count < lines.size()) {
            return lines.size() == count;
        }
        return lineCounts().filledLines == count;
    }

    CellReader open() throws IOException {
        CellReader cells = file.cells(sample.delimiter());
        cells.numbers.use(decimalMark);
        return cells;
    }

    /** Moves to the next line of the grid. Lines of empty cells count, even above the top line. */
    boolean next(CellReader cells) throws IOException {
        while (cells.next()) {
            if (cells.line() == top().number()
                    || (!cells.commented() && (cells.line() > top().number() || cells.filledWidth() == 0))) {
                return true;
            }
            if (cells.line() > top().number()
                    && namesMayBeHashtags
                    && cells.size() == fullWidth
                    && isCommentedRow(cells)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a line with a comment mark and the shape of a row begins with a name, such as "#tag" or "% fat". */
    private boolean isCommentedRow(CellReader cells) {
        if (cells.hashtag()) {
            context.warn("Lines that begin with # or % and are shaped like the others were read as data."
                    + " To make one a comment, put a space after the mark.");
            return true;
        }
        if (sample.delimiter() == CellReader.SPACES || fullWidth == 1) {
            return false;
        }
        if (top().texts().indexOf(cells.text(0)) > 0) {
            return true;
        }
        context.warn("Lines that begin with # or % were skipped as comments, though some are shaped like the others."
                + " To make one data, put its first cell in quotes.");
        return false;
    }

    /** Refuses a row that stops short of the end column, or is filled beyond it. */
    static void checkWidth(CellReader cells, int end) {
        if (cells.size() < end || cells.filledWidth() > end) {
            throw cells.refusal("has " + (cells.size() < end ? cells.size() : cells.filledWidth()) + " cells, where "
                    + end + " columns are expected. Give every row the same length, or set 'delimiter'.");
        }
    }

    LineCounts lineCounts() throws IOException {
        if (lineCounts == null) {
            long filled = 0;
            long empty = 0;
            int filledWidth = margin + width;
            try (CellReader cells = open()) {
                if (filledWidth >= fullWidth) {
                    cells.countRowsOnly();
                }
                while (next(cells)) {
                    filled += cells.filledWidth() > 0 ? 1 : 0;
                    empty += cells.filledWidth() > 0 ? 0 : 1;
                    filledWidth = cells.size() == fullWidth ? Math.max(filledWidth, cells.filledWidth()) : filledWidth;
                }
            }
            lineCounts = new LineCounts(filled, empty, filledWidth);
        }
        return lineCounts;
    }

    /**
     * Counts that need a pass over the whole file.
     *
     * @param emptyLines the number of lines that hold only delimiters
     * @param filledWidth the number of columns up to the last that any line of the usual length fills
     */
    record LineCounts(long filledLines, long emptyLines, int filledWidth) {}
}
