package org.topola.network.view;

import java.io.IOException;
import java.util.Arrays;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Window;
import org.topola.network.stored.StoredNetwork;

/** Single cells of a factored network L · Rᵀ. Each costs one dot product, so the network may be of any size. */
final class FactorCells {
    /** The most values of L that are in memory at once. R is read once for each such band. */
    private static final int BAND_ENTRIES = 1 << 20;

    private FactorCells() {}

    /** @param byRow a {@link Cell} of each cell's row and of its place in {@code cells}, sorted */
    static double[] at(StoredNetwork stored, long[] cells, long[] byRow, Arena arena) throws IOException {
        int rank = stored.leftFactor().columns();
        int bandRows = Math.max(1, BAND_ENTRIES / Math.max(1, rank));
        double[] found = new double[cells.length];
        for (int from = 0, to = 0; from < byRow.length; from = to) {
            int top = Cell.row(byRow[from]);
            while (to < byRow.length && Cell.row(byRow[to]) - top < bandRows) {
                to++;
            }
            long[] byColumn = Arrays.stream(byRow, from, to)
                    .map(key -> Cell.of(Cell.column(cells[Cell.column(key)]), Cell.column(key)))
                    .sorted()
                    .toArray();
            try (DenseMatrix left = stored.leftFactor().load(arena, top, Cell.row(byRow[to - 1]) + 1)) {
                int first = Cell.row(byColumn[0]);
                Window needed = new Window(first, Cell.row(byColumn[byColumn.length - 1]) + 1, 0, rank);
                double[] leftRow = new double[rank];
                double[] rightRow = new double[rank];
                stored.rightFactor().scan(needed, factor -> {
                    factor.copyTo(rightRow);
                    int column = first + factor.index();
                    for (int k = Cell.firstInRow(byColumn, column);
                            k < byColumn.length && Cell.row(byColumn[k]) == column;
                            k++) {
                        int asked = Cell.column(byColumn[k]);
                        left.getRow(Cell.row(cells[asked]) - top, 0, leftRow, 0, rank);
                        found[asked] = FactoredMatrix.dot(leftRow, 0, rightRow, 0, rank);
                    }
                });
            }
        }
        return found;
    }
}
