package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.topola.matrix.Lease;
import org.topola.network.view.Cell;
import org.topola.network.view.ViewContext;

/** Passes on only the edges that the job's input lacks. It looks them up in batches. */
final class NewEdgeFilter implements EdgeSink {
    private static final int FIRST_BATCH = 1 << 14;
    private static final int MAX_BATCH = 1 << 18;
    /** Counts the batch and the arrays that looking it up needs. */
    private static final int BYTES_EACH = 8 * Long.BYTES;

    private final InputWeights input;
    private final EdgeSink next;
    private final int maxBatch;
    private long[] cells;
    private double[] weights;
    private int size;

    private NewEdgeFilter(InputWeights input, EdgeSink next, int maxBatch) {
        this.input = input;
        this.next = next;
        this.maxBatch = maxBatch;
        this.cells = new long[Math.min(FIRST_BATCH, maxBatch)];
        this.weights = new double[cells.length];
    }

    static EdgeSink.Source among(EdgeSink.Source all, ViewContext context, InputWeights input) {
        int maxBatch = (int) Math.min(MAX_BATCH, context.profile().nonzeros() + 1);
        return sink -> {
            try (Lease unused = context.arena().heap((long) maxBatch * BYTES_EACH)) {
                NewEdgeFilter filter = new NewEdgeFilter(input, sink, maxBatch);
                all.feed(filter);
                filter.flush();
            }
        };
    }

    @Override
    public void add(int row, int column, double weight) throws IOException {
        if (!next.wants(row, column, weight)) {
            return;
        }
        cells[size] = Cell.of(row, column);
        weights[size++] = weight;
        if (size == cells.length) {
            flush();
            // A small first batch lets the next sink reject weak edges early. Larger ones then save look-ups.
            if (cells.length < maxBatch) {
                cells = new long[Math.min(maxBatch, 4 * cells.length)];
                weights = new double[cells.length];
            }
        }
    }

    @Override
    public OptionalDouble floor() {
        return next.floor();
    }

    private void flush() throws IOException {
        double[] before = input.of(Arrays.copyOf(cells, size));
        for (int edge = 0; edge < size; edge++) {
            if (before[edge] == 0) {
                next.add(Cell.row(cells[edge]), Cell.column(cells[edge]), weights[edge]);
            }
        }
        size = 0;
    }
}
