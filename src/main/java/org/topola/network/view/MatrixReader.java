package org.topola.network.view;

import java.io.IOException;
import java.util.Arrays;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.Row;
import org.topola.matrix.Storage;
import org.topola.matrix.Window;
import org.topola.network.stored.StoredNetwork;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads windows, rows, columns and single cells of a stored matrix, whether dense, sparse or factored. */
public record MatrixReader(StoredNetwork stored, Profile profile, Linalg linalg) {
    private static final long MAX_COMPUTED_CELLS = 1L << 30;
    private static final long MAX_MULTIPLICATIONS = 1L << 39;
    /** Below this, the plain product is fast enough, and it agrees with a download to the last bit. */
    private static final long MIN_MULTIPLICATIONS_FOR_BLAS = 1L << 25;

    private static final int MIN_ROWS_FOR_BLAS = 8;
    private static final int TILE = 1024;
    /** Skipping this many bytes costs about as much as opening the object again. */
    private static final long MAX_SKIPPED_BYTES = 128 * 1024;

    public Window all() {
        return Window.all(stored);
    }

    /** Whether the window is stored as it is, or can be computed from factors while a client waits. */
    public boolean affordable(Window window) {
        return !factored() || cells(window) <= computableCells();
    }

    public void requireAffordable(Window window, String alternative) {
        if (!affordable(window)) {
            throw Code.OUTPUT_TOO_LARGE.because("This view would compute "
                    + Wording.shape(window.rows(), window.columns()) + " values from the network's factors, and the"
                    + " limit at rank " + profile.rank() + " is " + Wording.count(computableCells()) + " values. "
                    + alternative);
        }
    }

    /** Whether the window is computed from factors, and is large enough for the quicker routes to pay. */
    public boolean usesBlas(Window window) {
        return factored()
                && window.rows() >= MIN_ROWS_FOR_BLAS
                && (double) cells(window) * profile.rank() >= MIN_MULTIPLICATIONS_FOR_BLAS;
    }

    /** Visits each cell of the window once. The parts of rows may come in any order. */
    public void scan(Window window, RowPartVisitor visitor) throws IOException {
        if (usesBlas(window)) {
            multiplyTiles(window, visitor);
        } else {
            try (Lease _rows = linalg.arena().heap(scanBytes(window))) {
                stored.scan(window, row -> visitor.visit(window.rowStart() + row.index(), window.columnStart(), row));
            }
        }
    }

    /** Like {@link #scan}, for the given rows in ascending order. Rows between them may be visited too. */
    public void scanRows(int[] rows, int columnStart, int columnEnd, RowPartVisitor visitor) throws IOException {
        long maxDistance = maxRowDistance();
        for (int from = 0, to = 1; from < rows.length; from = to++) {
            while (to < rows.length && rows[to] - rows[to - 1] <= maxDistance) {
                to++;
            }
            scan(new Window(rows[from], rows[to - 1] + 1, columnStart, columnEnd), visitor);
        }
    }

    public void readRow(int row, double[] target) throws IOException {
        stored.scan(new Window(row, row + 1, 0, stored.columns()), values -> values.copyTo(target));
    }

    public void readColumn(int column, double[] target) throws IOException {
        if (factored()) {
            Window asRow = new Window(column, column + 1, 0, stored.rows());
            FactorProduct.scan(stored.rightFactor(), stored.leftFactor(), asRow, values -> values.copyTo(target));
        } else {
            stored.scan(
                    new Window(0, stored.rows(), column, column + 1),
                    row -> target[row.index()] = row.size() == 0 ? 0 : row.value(0));
        }
    }

    /** Returns the value of each {@link Cell}. Cells in nearby rows are read in one scan. */
    public double[] at(long[] cells) throws IOException {
        long[] byRow = new long[cells.length];
        Arrays.setAll(byRow, i -> Cell.of(Cell.row(cells[i]), i));
        Arrays.sort(byRow);
        if (factored()) {
            return FactorCells.at(stored, cells, byRow, linalg.arena());
        }
        double[] found = new double[cells.length];
        RowPartVisitor picker = (row, firstColumn, part) -> {
            for (int k = Cell.firstInRow(byRow, row); k < byRow.length && Cell.row(byRow[k]) == row; k++) {
                int asked = Cell.column(byRow[k]);
                int entry = entryOf(part, Cell.column(cells[asked]) - firstColumn);
                if (entry >= 0) {
                    found[asked] = part.value(entry);
                }
            }
        };
        long maxDistance = maxRowDistance();
        for (int next = 0; next < byRow.length; ) {
            int top = Cell.row(byRow[next]);
            int bottom = top;
            int left = Integer.MAX_VALUE;
            int right = 0;
            for (; next < byRow.length && Cell.row(byRow[next]) - bottom <= maxDistance; next++) {
                long cell = cells[Cell.column(byRow[next])];
                bottom = Cell.row(cell);
                left = Math.min(left, Cell.column(cell));
                right = Math.max(right, Cell.column(cell));
            }
            scan(new Window(top, bottom + 1, left, right + 1), picker);
        }
        return found;
    }

    /** The heap in which a scan holds its rows. */
    private long scanBytes(Window window) {
        return switch (profile.storage()) {
            case DENSE -> DenseMatrix.bytes(1, window.columns());
            case SPARSE -> 0;
            case FACTORED -> FactorProduct.bytes(window, profile.rank());
        };
    }

    private void multiplyTiles(Window window, RowPartVisitor visitor) throws IOException {
        for (int top = window.rowStart(); top < window.rowEnd(); top += TILE) {
            try (DenseMatrix left =
                    stored.leftFactor().load(linalg.arena(), top, Math.min(window.rowEnd(), top + TILE))) {
                for (int start = window.columnStart(); start < window.columnEnd(); start += TILE) {
                    multiplyTile(left, top, start, Math.min(window.columnEnd(), start + TILE), visitor);
                }
            }
        }
    }

    private void multiplyTile(DenseMatrix left, int top, int start, int end, RowPartVisitor visitor)
            throws IOException {
        try (DenseMatrix right = stored.rightFactor().load(linalg.arena(), start, end);
                DenseMatrix tile = linalg.multiply(left, Form.PLAIN, right, Form.TRANSPOSED)) {
            tile.scan(row -> visitor.visit(top + row.index(), start, row));
        }
    }

    /** How far apart two rows may be and still share a scan. Every scan of factors reads the whole right factor. */
    private long maxRowDistance() {
        if (factored()) {
            return affordable(all()) ? stored.rows() : 0;
        }
        return 1 + MAX_SKIPPED_BYTES * stored.rows() / profile.bytes();
    }

    /** Finds the entry that holds the column, or -1. A dense row needs no search. */
    private static int entryOf(Row part, int column) {
        if (column >= 0 && column < part.size() && part.column(column) == column) {
            return column;
        }
        int low = 0;
        for (int high = part.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (part.column(middle) < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < part.size() && part.column(low) == column ? low : -1;
    }

    private boolean factored() {
        return profile.storage() == Storage.FACTORED;
    }

    private long computableCells() {
        return Math.min(MAX_COMPUTED_CELLS, MAX_MULTIPLICATIONS / Math.max(1, profile.rank()));
    }

    private static long cells(Window window) {
        return (long) window.rows() * window.columns();
    }

    /** Receives part of a row, whose own column numbers count from {@code firstColumn}. */
    @FunctionalInterface
    public interface RowPartVisitor {
        void visit(int row, int firstColumn, Row part) throws IOException;
    }
}
