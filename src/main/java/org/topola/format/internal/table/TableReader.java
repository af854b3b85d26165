package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.GenomicBins;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads the rows of a table into a dense matrix. */
final class TableReader {
    private final TextGrid grid;
    private final TableLayout layout;
    private final ReadContext context;

    /** The values are in the file's columns from this one up to, but not including, {@code endColumn}. */
    private final int firstColumn;

    private final int endColumn;
    private final int rows;

    /** Whether a line that holds only delimiters is a node without edges, rather than spacing. */
    private final boolean emptyRowsCount;

    private final boolean labelsTrail;

    TableReader(TextGrid grid, TableLayout layout) throws IOException {
        this.grid = grid;
        this.layout = layout;
        this.context = grid.context;
        TextGrid.LineCounts lineCounts = grid.lineCounts();
        long filled = lineCounts.filledLines() - (layout.header() ? 1 : 0);
        long withEmptyRows = filled + (layout.rowLabels() ? 0 : lineCounts.emptyLines());
        int labelColumns = layout.rowLabels() ? 1 + layout.sides().leading() : 0;
        int notes = layout.sides().trailing();
        int filledEnd = Math.max(grid.margin + grid.width, layout.header() ? 0 : lineCounts.filledWidth());
        // Empty rows and columns are margins, unless it takes them to make the table square.
        boolean square = filled == filledEnd - grid.margin - labelColumns;
        boolean keepMargins = !layout.header()
                && layout.sides().isEmpty()
                && withEmptyRows == grid.fullWidth - labelColumns
                && filledEnd <= grid.fullWidth
                && (!square || withEmptyRows > filled || grid.margin == 0);
        this.firstColumn = (keepMargins && !layout.rowLabels() ? 0 : grid.margin) + labelColumns;
        this.endColumn = keepMargins ? grid.fullWidth : notes > 0 ? grid.margin + grid.width - notes : filledEnd;
        this.emptyRowsCount = withEmptyRows > filled && withEmptyRows == endColumn - firstColumn;
        this.rows = context.limits.checkDimension(emptyRowsCount ? withEmptyRows : filled);
        this.labelsTrail = hasTrailingLabels();
        if (withEmptyRows > rows && rows != endColumn - firstColumn) {
            context.warn("Rows of empty cells were skipped: " + Wording.count(withEmptyRows - rows)
                    + " in all. Write zeros in them if they are nodes.");
        }
    }

    LabelledMatrix read() throws IOException {
        int columns = context.limits.checkDimension(endColumn - firstColumn);
        if (rows == 0 || columns == 0) {
            throw Code.UNREADABLE_FILE.because(
                    "The file has labels but no values. Check 'delimiter', 'header' and 'labels'.");
        }
        if ((double) rows * columns > grid.file.size()) {
            findRaggedRow();
        }
        TableLabels labels = new TableLabels(context);
        DenseMatrix matrix = context.arena.uninitialized(rows, columns);
        try (CellReader cells = grid.open();
                Lease _row = context.arena.heap((long) Double.BYTES * columns)) {
            double[] values = new double[columns];
            int row = 0;
            while (grid.next(cells)) {
                if (isHeader(cells)) {
                    readHeader(cells, labels);
                } else if (cells.filledWidth() > 0 || emptyRowsCount) {
                    checkWidth(cells, endColumn);
                    checkMargin(cells);
                    for (int column = 0; column < columns; column++) {
                        values[column] = cells.number(firstColumn + column, row == column);
                    }
                    matrix.setRow(row++, values);
                    addLabel(cells, labels);
                }
            }
            cells.numbers.reportGuesses(context);
        }
        warnOfSkippedColumns();
        if (layout.sides().bins() >= 0 && rows == columns) {
            labels.nameColumnsAsRows();
        }
        return labels.attach(matrix);
    }

    private void addLabel(CellReader cells, TableLabels labels) {
        if (layout.sides().bins() >= 0) {
            labels.addRow(GenomicBins.label(cells, grid.margin + layout.sides().bins()), true);
        } else if (layout.rowLabels()) {
            labels.addRow(cells.label(grid.margin), cells.quoted(grid.margin));
        } else if (labelsTrail) {
            labels.addRow(endColumn < cells.size() ? cells.label(endColumn) : "", true);
        }
    }

    /** Whether the column after the values names the rows: there are no other labels, and it repeats nothing. */
    private boolean hasTrailingLabels() throws IOException {
        if (layout.rowLabels() || layout.sides().trailing() == 0 || Boolean.FALSE.equals(grid.labels)) {
            return false;
        }
        try (CellReader cells = grid.open();
                NodeInterner names = new NodeInterner(context)) {
            for (int row = 0; grid.next(cells); ) {
                if (!isHeader(cells)
                        && cells.filledWidth() > 0
                        && (cells.filledWidth() <= endColumn
                                || cells.blank(endColumn)
                                || cells.node(endColumn, names) != row++)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void warnOfSkippedColumns() {
        SideColumns sides = layout.sides();
        List<String> names = layout.header() ? grid.topWithCorner().texts() : List.of();
        if (labelsTrail) {
            context.warn("The rows were named by the column "
                    + ChosenColumn.describe(endColumn - grid.margin, names, grid) + ".");
        }
        List<String> skipped = IntStream.concat(
                        IntStream.rangeClosed(sides.bins() < 0 ? 1 : sides.bins() + 3, sides.leading()),
                        IntStream.range(grid.width - sides.trailing() + (labelsTrail ? 1 : 0), grid.width))
                .mapToObj(column -> ChosenColumn.describe(column, names, grid))
                .toList();
        if (!skipped.isEmpty()) {
            context.warn("Columns of text beside the values were left out: " + ParseErrors.list(skipped) + ".");
        }
    }

    /** Notes after the values may be missing, but nothing may follow them. */
    private void checkWidth(CellReader cells, int end) {
        int notes = layout.sides().trailing();
        TextGrid.checkWidth(cells, Math.max(end, Math.min(cells.filledWidth(), end + notes)));
    }

    private boolean isHeader(CellReader cells) {
        return layout.header() && cells.line() == grid.top().number();
    }

    private void readHeader(CellReader cells, TableLabels labels) {
        boolean markAlone = cells.commented() && cells.size() > grid.top().size() + grid.margin;
        int start = (layout.rowLabels() && !layout.corner() ? firstColumn - 1 : firstColumn) + (markAlone ? 1 : 0);
        checkWidth(cells, start + endColumn - firstColumn);
        if (layout.corner()) {
            labels.setCorner(cells.text(start - 1 - layout.sides().leading()));
        }
        for (int cell = start; cell < start + endColumn - firstColumn; cell++) {
            String label = cells.label(cell);
            labels.addColumn(
                    cell == 0 && cells.commented() ? Preamble.withoutCommentMark(label) : label, cells.quoted(cell));
        }
    }

    private void checkMargin(CellReader cells) {
        for (int cell = 0; cell < Math.min(firstColumn, grid.margin); cell++) {
            if (!cells.blank(cell)) {
                throw cells.refusal(
                        cell, "is in a column that is empty in the first rows. Write zeros in empty cells.");
            }
        }
    }

    /** A file with fewer bytes than cells has a short row, and is refused before its matrix is allocated. */
    private void findRaggedRow() throws IOException {
        try (CellReader cells = grid.open()) {
            while (grid.next(cells)) {
                if (!isHeader(cells) && (cells.filledWidth() > 0 || emptyRowsCount)) {
                    checkWidth(cells, endColumn);
                }
            }
        }
    }
}
