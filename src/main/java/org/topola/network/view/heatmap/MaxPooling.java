package org.topola.network.view.heatmap;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Row;
import org.topola.matrix.Window;
import org.topola.network.view.ViewContext;
import org.topola.network.view.graph.TopKHeaps;

/** Reduces each bin of a heat map to its value of largest magnitude. In a tie, the positive value wins. */
@SuppressWarnings("ArrayRecordComponent") // Pooled values are never compared.
record MaxPooling(ViewContext context, AxisBins rows, AxisBins columns, double[] values) {
    /** The colour range ends at the 99th percentile, so one value in 100 is clipped. */
    private static final int CLIPPED_ONE_IN = 100;

    static MaxPooling of(ViewContext context, AxisBins rows, AxisBins columns) throws IOException {
        context.reader()
                .requireAffordable(
                        new Window(rows.start(), rows.end(), columns.start(), columns.end()),
                        "Cut a smaller window with 'rows' and 'columns', in order=input.");
        context.arena().heap(DenseMatrix.bytes(rows.count(), columns.count()));
        MaxPooling pooled = new MaxPooling(context, rows, columns, new double[rows.count() * columns.count()]);
        context.arena().heap(DenseMatrix.bytes(2, columns.end() - columns.start()));
        context.reader().scanRows(rows.shown(), columns.start(), columns.end(), pooled::add);
        return pooled;
    }

    double get(int rowBin, int columnBin) {
        return values[rowBin * columns.count() + columnBin];
    }

    boolean signed() {
        return Arrays.stream(values).anyMatch(value -> value < 0);
    }

    /** The upper end of the colour range. It ignores the diagonal and outliers, which would make the rest too pale. */
    double high() {
        double offDiagonal = percentileExcluding(diagonal());
        double high = offDiagonal > 0 ? offDiagonal : percentileExcluding(new BitSet());
        return high > 0 ? high : 1;
    }

    private void add(int row, int firstColumn, Row part) {
        if (rows.ofIndex(row) == AxisBins.OUTSIDE) {
            return;
        }
        int start = rows.ofIndex(row) * columns.count();
        for (int entry = 0; entry < part.size(); entry++) {
            int bin = columns.ofIndex(firstColumn + part.column(entry));
            if (bin != AxisBins.OUTSIDE) {
                double value = part.value(entry);
                double current = Math.abs(values[start + bin]);
                if (Math.abs(value) > current || value == current) {
                    values[start + bin] = value;
                }
            }
        }
    }

    private BitSet diagonal() {
        BitSet bins = new BitSet(values.length);
        for (int row = rows.start(); row < rows.end(); row++) {
            int column = columns.ofIndex(context.nodes().diagonal(row));
            if (rows.ofIndex(row) != AxisBins.OUTSIDE && column != AxisBins.OUTSIDE) {
                bins.set(rows.ofIndex(row) * columns.count() + column);
            }
        }
        return bins;
    }

    /** The 99th percentile of the non-zero magnitudes. The result is not positive if there are none. */
    private double percentileExcluding(BitSet excluded) {
        int count = 0;
        for (int bin = 0; bin < values.length; bin++) {
            count += values[bin] != 0 && !excluded.get(bin) ? 1 : 0;
        }
        int rank = count / CLIPPED_ONE_IN + 1;
        try (TopKHeaps largest = new TopKHeaps(context.arena(), 1, only -> rank)) {
            for (int bin = 0; bin < values.length; bin++) {
                if (values[bin] != 0 && !excluded.get(bin)) {
                    largest.offer(0, bin, Math.abs(values[bin]));
                }
            }
            return largest.threshold(0);
        }
    }
}
