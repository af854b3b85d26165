package org.topola.format.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.read.TextFile;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * The first lines of delimited text, split at one delimiter. The file's layout is guessed from them.
 *
 * @param complete whether the sample reaches the end of the file
 * @param quotingError whether a quoting error cut the sample short
 */
record TextSample(char delimiter, List<SampledLine> lines, boolean complete, boolean quotingError) {
    private static final int MAX_LINES = 200;
    private static final int MIN_LINES = 24;
    private static final int MAX_BYTES = 1 << 18;
    static final int MAX_CELLS = 128;
    private static final int MAX_TEXT = 200;

    /** A quoting error only ends the sample. If this delimiter is chosen, the full read reports the error. */
    static TextSample take(TextFile file, char delimiter) throws IOException {
        List<SampledLine> lines = new ArrayList<>();
        try (CellReader cells = file.cells(delimiter)) {
            int data = 0;
            long bytes = 0;
            while (data < MIN_LINES || (data < MAX_LINES && bytes < MAX_BYTES)) {
                if (!cells.next()) {
                    return new TextSample(delimiter, lines, true, false);
                }
                if (cells.filledWidth() == 0) {
                    continue;
                }
                if (!cells.commented()) {
                    data++;
                    bytes += cells.lineBytes();
                } else if (lines.size() - data >= MAX_LINES) {
                    continue;
                }
                lines.add(SampledLine.of(cells));
            }
        } catch (ProblemException e) {
            if (e.code() != Code.UNREADABLE_FILE) {
                throw e;
            }
            return new TextSample(delimiter, lines, false, true);
        }
        return new TextSample(delimiter, lines, false, false);
    }

    /** The lines that are not comments or, if there are none, those that may begin with a hashtag. */
    List<SampledLine> data() {
        List<SampledLine> uncommented =
                lines.stream().filter(line -> !line.commented).toList();
        return uncommented.isEmpty()
                ? lines.stream()
                        .filter(line -> line.hashtag
                                && line.size > 1
                                && line.cell(1).text.startsWith("#"))
                        .toList()
                : uncommented;
    }

    /** The most common number of cells in a line. A tie goes to the later line. */
    int width() {
        Map<Integer, Integer> counts = new HashMap<>();
        int width = 0;
        for (SampledLine line : data()) {
            if (counts.merge(line.size, 1, Integer::sum) >= counts.getOrDefault(width, 0)) {
                width = line.size;
            }
        }
        return width;
    }

    /** One cell, with long text cut short. */
    record SampledCell(String text, CellKind kind, double value, boolean quoted) {
        static final SampledCell ABSENT = new SampledCell("", CellKind.BLANK, 0, false);

        /** How NumPy, MATLAB and R print whole numbers held as doubles. 1.0 is left out, as it is usual in tables. */
        private static final Pattern WHOLE = Pattern.compile("\\d+\\.00+|\\d(\\.\\d+)?e\\+\\d+");

        boolean isText() {
            return kind == CellKind.TEXT;
        }

        boolean isBlank() {
            return kind == CellKind.BLANK;
        }

        /** Whether the cell is blank and unquoted. A blank in quotes is the empty name. */
        boolean isAbsent() {
            return isBlank() && !quoted;
        }

        boolean isWhole() {
            return kind.numeric() && value == Math.rint(value) && Math.abs(value) < 1e15;
        }

        boolean isBit() {
            return kind.numeric() && (value == 0 || value == 1);
        }

        boolean isMissing() {
            return isBlank() || kind == CellKind.MISSING;
        }

        boolean isNodeNumber() {
            return value >= 0
                    && (kind == CellKind.INTEGER
                            || (isWhole() && WHOLE.matcher(text).matches()));
        }
    }

    /**
     * A sampled line that has at least one filled cell.
     *
     * @param filledWidth the number of cells up to the last filled one
     * @param cells the line's cells, or only the first ones of a long line
     */
    record SampledLine(
            long number, int size, int filledWidth, boolean commented, boolean hashtag, List<SampledCell> cells) {
        static SampledLine of(CellReader source) {
            List<SampledCell> cells = new ArrayList<>();
            for (int cell = 0; cell < Math.min(source.size(), MAX_CELLS); cell++) {
                String text = source.text(cell);
                CellKind kind = text.isBlank() && !text.isEmpty() ? CellKind.TEXT : source.kind(cell);
                double value = kind.numeric() ? source.numbers.value() : 0;
                cells.add(new SampledCell(
                        text.substring(0, Math.min(text.length(), MAX_TEXT)), kind, value, source.quoted(cell)));
            }
            return new SampledLine(
                    source.line(), source.size(), source.filledWidth(), source.commented(), source.hashtag(), cells);
        }

        SampledCell cell(int column) {
            return column < cells.size() ? cells.get(column) : SampledCell.ABSENT;
        }

        /** The cells from a column up to the last that is filled. */
        List<SampledCell> from(int column) {
            int end = Math.min(filledWidth, cells.size());
            return cells.subList(Math.min(column, end), end);
        }

        List<String> texts() {
            return cells.stream().map(SampledCell::text).toList();
        }

        long count(Predicate<SampledCell> test) {
            return cells.stream().filter(test).count();
        }

        /** Whether any cell after the first is text. */
        boolean hasTextValue() {
            return from(1).stream().anyMatch(SampledCell::isText);
        }

        boolean isAllText() {
            return count(SampledCell::isText) > 0 && count(cell -> !cell.isText() && !cell.isBlank()) == 0;
        }

        /** Returns the line without the columns from {@code start} up to {@code end}. */
        SampledLine without(int start, int end) {
            List<SampledCell> rest = new ArrayList<>(cells);
            rest.subList(Math.min(start, rest.size()), Math.min(end, rest.size()))
                    .clear();
            return new SampledLine(
                    number,
                    Math.min(size, start) + Math.max(0, size - end),
                    Math.min(filledWidth, start) + Math.max(0, filledWidth - end),
                    commented,
                    hashtag,
                    rest);
        }

        /** Returns the line without its first columns. */
        SampledLine shift(int columns) {
            List<SampledCell> rest = cells.subList(Math.min(columns, cells.size()), cells.size());
            return new SampledLine(number, size - columns, filledWidth - columns, commented, hashtag, rest);
        }
    }
}
