package org.topola.method.internal.local;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.TopK;

/**
 * A network B prepared for {@link LocalRegression}: for each column, the rows that have it. It is read-only, and shared
 * by all threads.
 *
 * <p>The similarity of row k to a row b is |b·b_k| / √(‖b_k‖² + λ). The index holds each b_k already divided by that root.
 * A column with more than {@link #LONG_COLUMN} entries would make the search slow for every row that has it, while it
 * says little about any of them. So the index lists only its largest entries.
 */
public final class SimilarityIndex implements AutoCloseable {
    public static final int LONG_COLUMN = 10_000;

    /** How many entries of a long column are listed, unless more neighbours than this are asked for. */
    private static final int LISTED = 1_000;

    private final MeasuredRows rows;
    private final MeasuredRows columns;
    private final double lambda;

    /** The caller keeps the matrix open while this is in use. */
    public SimilarityIndex(SparseMatrix network, double lambda, int neighbors, Arena arena) {
        this.rows = new MeasuredRows(network, arena);
        this.lambda = lambda;
        SparseMatrix transpose;
        try (SparseMatrix scaled = SparseEntries.select(network, arena, (row, column, entry) -> true)) {
            SparseEntries.update(scaled, (row, column, value) -> value / Math.sqrt(rows.squaredNorm(row) + lambda));
            transpose = scaled.transpose(arena);
        }
        this.columns = new MeasuredRows(shortenLongColumns(transpose, Math.max(LISTED, neighbors), arena), arena);
    }

    /** The memory while it is built, which takes one more copy of the network. */
    public static double buildingBytes(Profile network) {
        return bytes(network) + SparseMatrix.bytes(Math.max(network.rows(), network.columns()), network.nonzeros());
    }

    public static double bytes(Profile network) {
        return SparseMatrix.bytes(network.columns(), network.nonzeros())
                + MeasuredRows.bytes(network.rows())
                + MeasuredRows.bytes(network.columns());
    }

    public MeasuredRows rows() {
        return rows;
    }

    double lambda() {
        return lambda;
    }

    MeasuredRows columns() {
        return columns;
    }

    @Override
    public void close() {
        rows.close();
        columns.close();
        columns.matrix().close();
    }

    private static SparseMatrix shortenLongColumns(SparseMatrix columns, int listed, Arena arena) {
        BitSet dropped = new BitSet();
        TopK largest = new TopK();
        for (int column = 0; column < columns.rows(); column++) {
            if (SparseEntries.count(columns, column) > Math.max(LONG_COLUMN, listed)) {
                int start = columns.rowStarts()[column];
                int end = columns.rowStarts()[column + 1];
                largest.reset(listed, 0);
                IntStream.range(start, end).forEach(entry -> largest.offer(entry, Math.abs(columns.values()[entry])));
                dropped.set(start, end);
                IntStream.range(0, largest.finish()).map(largest::id).forEach(dropped::clear);
            }
        }
        if (dropped.isEmpty()) {
            return columns;
        }
        try (columns) {
            return SparseEntries.select(columns, arena, (column, row, entry) -> !dropped.get(entry));
        }
    }
}
