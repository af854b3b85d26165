package org.topola.format.internal.write;

import java.io.IOException;
import java.util.Arrays;
import org.topola.matrix.RowSource;
import org.topola.matrix.Window;

/** Visits a matrix in column-major order, in bounded memory, by scanning its rows once for each band of columns. */
final class ColumnOrder {
    private static final int BAND_ENTRIES = 4 << 20;

    private ColumnOrder() {}

    /** The most memory that {@link #dense} takes, or that {@link #starts} and {@link #sparse} take together. */
    static long bytes(RowSource source) throws IOException {
        long entries = source.sparse() ? Nonzeros.count(source) : (long) source.rows() * source.columns();
        long band = Math.min(entries, Math.max(BAND_ENTRIES, source.rows()));
        return source.sparse() ? (band + source.columns() + 1) * (Integer.BYTES + Double.BYTES) : band * Double.BYTES;
    }

    /** Visits every value, zeros included. */
    static void dense(RowSource source, DenseBand band) throws IOException {
        int rows = source.rows();
        int width = Math.max(1, Math.min(source.columns(), BAND_ENTRIES / Math.max(1, rows)));
        double[] values = new double[rows * width];
        for (int first = 0; first < source.columns(); first += width) {
            int end = Math.min(source.columns(), first + width);
            Arrays.fill(values, 0);
            source.scan(new Window(0, rows, first, end), row -> {
                for (int entry = 0; entry < row.size(); entry++) {
                    values[row.column(entry) * rows + row.index()] = row.value(entry);
                }
            });
            band.accept(values, rows * (end - first));
        }
    }

    /** The CSC column pointers: the number of non-zeros before each column, followed by their total. */
    static long[] starts(RowSource source) throws IOException {
        long[] starts = new long[source.columns() + 1];
        source.scan(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                starts[row.column(entry) + 1] += row.value(entry) != 0 ? 1 : 0;
            }
        });
        Arrays.parallelPrefix(starts, Long::sum);
        return starts;
    }

    /** Visits the non-zeros and their row indices. */
    static void sparse(RowSource source, long[] starts, SparseBand band) throws IOException {
        int room = (int) Math.min(starts[source.columns()], Math.max(BAND_ENTRIES, source.rows()));
        int[] rows = new int[room];
        double[] values = new double[room];
        int first = 0;
        while (first < source.columns()) {
            int end = first + 1;
            while (end < source.columns() && starts[end + 1] - starts[first] <= room) {
                end++;
            }
            int[] next = new int[end - first];
            for (int column = first; column < end; column++) {
                next[column - first] = (int) (starts[column] - starts[first]);
            }
            source.scan(new Window(0, source.rows(), first, end), row -> {
                for (int entry = 0; entry < row.size(); entry++) {
                    if (row.value(entry) != 0) {
                        int place = next[row.column(entry)]++;
                        rows[place] = row.index();
                        values[place] = row.value(entry);
                    }
                }
            });
            band.accept(rows, values, (int) (starts[end] - starts[first]));
            first = end;
        }
    }

    interface DenseBand {
        void accept(double[] values, int count) throws IOException;
    }

    interface SparseBand {
        void accept(int[] rows, double[] values, int count) throws IOException;
    }
}
