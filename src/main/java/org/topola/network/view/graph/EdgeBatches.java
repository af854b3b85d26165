package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.topola.matrix.Lease;
import org.topola.network.view.Cell;
import org.topola.network.view.ViewContext;

/** Joins a stream of edges with the weights that the same pairs have elsewhere, which it looks up in batches. */
final class EdgeBatches {
    private static final int FIRST_BATCH = 1 << 14;
    private static final int MAX_BATCH = 1 << 18;

    /** Counts the batch and the arrays that looking it up needs. */
    private static final int BYTES_EACH = 8 * Long.BYTES;

    private final CellWeights others;
    private final JoinedSink next;
    private final int maxBatch;
    private long[] cells;
    private double[] weights;
    private int size;

    private EdgeBatches(CellWeights others, JoinedSink next, int maxBatch) {
        this.others = others;
        this.next = next;
        this.maxBatch = maxBatch;
        this.cells = new long[Math.min(FIRST_BATCH, maxBatch)];
        this.weights = new double[cells.length];
    }

    /** Keeps the edges that the other network has, if {@code present}, and otherwise those that it lacks. */
    static EdgeSink.Source filter(EdgeSink.Source edges, ViewContext context, CellWeights others, boolean present) {
        return sink -> {
            JoinedSink keep = (row, column, weight, other) -> {
                if ((other != 0) == present) {
                    sink.add(row, column, weight);
                }
            };
            join(wantedBy(sink, edges), context, others, keep);
        };
    }

    /** Saves the look-up of edges that the sink would reject. */
    private static EdgeSink.Source wantedBy(EdgeSink sink, EdgeSink.Source edges) {
        return batches -> edges.feed(new EdgeSink() {
            @Override
            public void add(int row, int column, double weight) throws IOException {
                if (sink.wants(row, column, weight)) {
                    batches.add(row, column, weight);
                }
            }

            @Override
            public OptionalDouble floor() {
                return sink.floor();
            }
        });
    }

    /** @param context the network that the edges come from */
    static void join(EdgeSink.Source edges, ViewContext context, CellWeights others, JoinedSink sink)
            throws IOException {
        int maxBatch = (int) Math.min(MAX_BATCH, context.profile().nonzeros() + 1);
        try (Lease unused = context.arena().heap((long) maxBatch * BYTES_EACH)) {
            EdgeBatches batches = new EdgeBatches(others, sink, maxBatch);
            edges.feed(batches::add);
            batches.flush();
        }
    }

    private void add(int row, int column, double weight) throws IOException {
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

    private void flush() throws IOException {
        double[] found = others.of(Arrays.copyOf(cells, size));
        for (int edge = 0; edge < size; edge++) {
            next.add(Cell.row(cells[edge]), Cell.column(cells[edge]), weights[edge], found[edge]);
        }
        size = 0;
    }

    /** Receives an edge with its own weight and the other one. */
    @FunctionalInterface
    interface JoinedSink {
        void add(int row, int column, double weight, double other) throws IOException;
    }
}
