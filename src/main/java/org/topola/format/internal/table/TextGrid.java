package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TableHead;
import org.topola.format.internal.read.TextFile;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** The header and rows of delimited text, without titles and margins: a sample of them, and a way to read them all. */
final class TextGrid {
    private static final int PREVIEW_ROWS = 8;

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

    /** Whether the top line is a header, if the user or the file's format says so. */
    final @Nullable Boolean header;

    /** Whether the first column names the rows, if the user or the file's format says so. */
    final @Nullable Boolean labels;

    private final NumberParser.DecimalMark decimalMark;
    private final boolean namesMayBeHashtags;
    private @Nullable LineCounts lineCounts;

    TextGrid(TextFile file, TextSample sample, TableHints hints, ReadContext context) throws IOException {
        this.header = hints.header() ? Boolean.TRUE : context.options.header();
        this.labels = (hints.index() && context.options.labels() == null) ? Boolean.TRUE : context.options.labels();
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
        List<SampledLine> found = hints.header() ? sample.data() : Preamble.strip(sample, context);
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

    /** The same grid, for guessing only, as if it had none of the columns beside the values. */
    TextGrid(TextGrid whole, SideColumns sides) {
        this.context = whole.context;
        this.sample = whole.sample;
        this.file = whole.file;
        this.header = whole.header;
        this.labels = whole.labels;
        this.margin = whole.margin;
        this.decimalMark = whole.decimalMark;
        this.namesMayBeHashtags = whole.namesMayBeHashtags;
        this.fullWidth = whole.fullWidth;
        this.width = whole.width - sides.leading() - sides.trailing();
        this.lines =
                whole.lines.stream().map(line -> sides.removeFrom(line, whole)).toList();
    }

    /** The first rows, with the columns that were taken. These count from the margin, and are -1 if none was. */
    TableHead head(List<String> names, int source, int target, int weight) {
        int columns = Math.min(margin + width, TextSample.MAX_CELLS);
        Function<List<String>, List<String>> padded = cells -> IntStream.range(-margin, columns - margin)
                .mapToObj(column -> column >= 0 && column < cells.size() ? cells.get(column) : "")
                .toList();
        IntFunction<@Nullable Integer> number = column -> column < 0 ? null : margin + column + 1;
        List<List<String>> rows = (names.isEmpty() ? lines : body())
                .stream()
                        .limit(PREVIEW_ROWS)
                        .map(SampledLine::texts)
                        .map(padded)
                        .toList();
        return new TableHead(
                padded.apply(names), rows, number.apply(source), number.apply(target), number.apply(weight));
    }

    /** The top line, with the corner cell that R leaves out above its row names. */
    SampledLine topWithCorner() {
        SampledLine top = top();
        if (top.size() != width - 1 || !top.isAllText() || !CellChecks.isDistinct(firstColumn())) {
            return top;
        }
        List<SampledCell> cells = Stream.concat(Stream.of(SampledCell.ABSENT), top.cells().stream())
                .toList();
        return new SampledLine(top.number(), top.size() + 1, top.filledWidth() + 1, top.commented(), false, cells);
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
