package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/**
 * The columns that stand beside a table's values, other than its first column of labels.
 *
 * @param leading how many follow the first column, such as a description or a bin's start and end
 * @param bins the column at which each row's genomic bin begins, or -1
 * @param trailing how many columns of notes or labels follow the values
 */
record SideColumns(int leading, int bins, int trailing) {
    private static final int CHECKED_ROWS = 24;

    static SideColumns of(TextGrid grid) throws IOException {
        int bins = Boolean.FALSE.equals(grid.labels) ? -1 : new GenomicColumns(grid).rowBins();
        int leading = bins < 0 ? 0 : bins + 2;
        while (leading + 3 < grid.width && isNotes(CellChecks.of(grid.body(), leading + 1))) {
            leading++;
        }
        return new SideColumns(
                leading, bins, countTrailing(grid, leading + (CellChecks.isText(grid.firstColumn()) ? 3 : 2)));
    }

    private static boolean isNotes(List<SampledCell> cells) {
        return cells.size() > 1 && CellChecks.all(CellChecks.filled(cells), SampledCell::isText);
    }

    /** Reads the first rows again, because the sample lacks the last cells of a wide table. */
    private static int countTrailing(TextGrid grid, int keptColumns) throws IOException {
        int end = grid.margin + grid.width;
        int afterNumbers = grid.margin;
        int afterText = 0;
        int rows = 0;
        try (CellReader cells = grid.open()) {
            while (rows < CHECKED_ROWS && grid.next(cells)) {
                if (cells.line() == grid.top().number() || cells.filledWidth() == 0) {
                    continue;
                }
                rows++;
                for (int cell = Math.min(end, cells.size()) - 1; cell >= afterNumbers; cell--) {
                    CellKind kind = cells.kind(cell);
                    afterText = kind == CellKind.TEXT ? Math.max(afterText, cell + 1) : afterText;
                    afterNumbers = kind.numeric() ? cell + 1 : afterNumbers;
                }
            }
        }
        return rows > 1 && afterText > afterNumbers && afterNumbers >= grid.margin + keptColumns
                ? end - afterNumbers
                : 0;
    }

    /** Whether there is text beside numbers, and the header names those as the first or last column names the rows. */
    static boolean flankSquare(TextGrid grid) {
        return grid.body().stream().anyMatch(SampledLine::hasTextValue)
                && (namesValues(grid.firstColumn(), grid)
                        || namesValues(CellChecks.of(grid.body(), grid.width - 1), grid));
    }

    private static boolean namesValues(List<SampledCell> labels, TextGrid grid) {
        List<String> header = grid.topWithCorner().texts();
        long columns = labels.stream()
                .filter(SampledCell::isText)
                .mapToInt(label -> header.lastIndexOf(label.text()))
                .filter(column -> column >= 0
                        && CellChecks.of(grid.body(), column).stream().noneMatch(SampledCell::isText))
                .distinct()
                .count();
        return columns > 1 && 2 * columns > Math.min(labels.size(), header.size());
    }

    boolean isEmpty() {
        return leading + trailing == 0;
    }

    SampledLine removeFrom(SampledLine line, TextGrid grid) {
        int missingCorner = line.equals(grid.top()) && grid.topWithCorner().size() > line.size() ? 1 : 0;
        return line.without(grid.width - trailing - missingCorner, grid.width - missingCorner)
                .without(1 - missingCorner, 1 + leading - missingCorner);
    }
}
