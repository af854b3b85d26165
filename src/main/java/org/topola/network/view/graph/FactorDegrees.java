package org.topola.network.view.graph;

import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactorProduct;
import org.topola.matrix.Lease;
import org.topola.matrix.RowSource;
import org.topola.matrix.Window;
import org.topola.network.stored.StoredDense;
import org.topola.network.view.NodeIndex;
import org.topola.network.view.ViewContext;

/**
 * Reads degrees from the factors of L · Rᵀ, in linear time. A factor row of zeros gives no edges. If all other rows are
 * non-zero in one common column, every two of them have an edge, unless the terms of their product cancel exactly. A
 * sample of rows and columns is computed to see whether that happens.
 */
final class FactorDegrees {
    private static final int SAMPLE = 16;
    /** The product of two smaller numbers may round to 0. */
    private static final double MIN_MAGNITUDE = 1e-150;

    private FactorDegrees() {}

    /** Empty if the factors do not tell, so that the values must be counted. */
    static Optional<int[]> of(ViewContext context) throws IOException {
        StoredDense left = context.reader().stored().leftFactor();
        StoredDense right = context.reader().stored().rightFactor();
        BitSet weakColumns = new BitSet();
        BitSet sources = nonzeroRows(left, weakColumns);
        BitSet targets = nonzeroRows(right, weakColumns);
        if (weakColumns.cardinality() == left.columns()
                || (context.undirected() && !sources.equals(targets))
                || sampleCancels(left, sources, right, targets, context.arena())
                || (!context.exactlySymmetric() && sampleCancels(right, targets, left, sources, context.arena()))) {
            return Optional.empty();
        }
        NodeIndex nodes = context.nodes();
        int[] degrees = new int[nodes.count()];
        int sourceCount = sources.cardinality();
        int targetCount = targets.cardinality();
        boolean oneMode = !nodes.twoMode();
        sources.stream()
                .forEach(row -> degrees[nodes.ofRow(row)] += targetCount - (oneMode && targets.get(row) ? 1 : 0));
        if (!context.undirected()) {
            targets.stream()
                    .forEach(column ->
                            degrees[nodes.ofColumn(column)] += sourceCount - (oneMode && sources.get(column) ? 1 : 0));
        }
        return Optional.of(degrees);
    }

    /** Returns the rows that are not all 0, and marks the columns in which one of them is 0 or nearly so. */
    private static BitSet nonzeroRows(RowSource factor, BitSet weakColumns) throws IOException {
        BitSet rows = new BitSet();
        factor.scan(row -> {
            int first = 0;
            while (first < row.size() && row.value(first) == 0) {
                first++;
            }
            if (first < row.size()) {
                rows.set(row.index());
                for (int k = 0; k < row.size(); k++) {
                    if (Math.abs(row.value(k)) < MIN_MAGNITUDE) {
                        weakColumns.set(k);
                    }
                }
            }
        });
        return rows;
    }

    private static boolean sampleCancels(
            StoredDense factor, BitSet rows, StoredDense other, BitSet otherRows, Arena arena) throws IOException {
        int[] all = rows.stream().toArray();
        int[] sampled = IntStream.range(0, Math.min(SAMPLE, all.length))
                .map(k -> all[(int) ((long) k * all.length / Math.min(SAMPLE, all.length))])
                .toArray();
        if (sampled.length == 0) {
            return false;
        }
        boolean[] cancels = {false};
        Window window = new Window(0, sampled.length, 0, other.rows());
        try (DenseMatrix sample = arena.uninitialized(sampled.length, factor.columns());
                Lease _band = arena.heap(FactorProduct.bytes(window, factor.columns()))) {
            for (int k = 0; k < sampled.length; k++) {
                try (DenseMatrix row = factor.load(arena, sampled[k], sampled[k] + 1)) {
                    sample.rowBlock(k, 1).copyFrom(row);
                }
            }
            FactorProduct.scan(sample, other, window, values -> {
                for (int column = 0; column < values.size(); column++) {
                    cancels[0] |= values.value(column) == 0 && otherRows.get(column);
                }
            });
        }
        return cancels[0];
    }
}
