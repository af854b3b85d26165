package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.network.view.Cell;
import org.topola.network.view.export.EdgeSpool;

/**
 * A sorted list of edges, in memory.
 *
 * @param originals each edge's weight in the job's input; all 0 until {@link #withOriginals} looks them up
 */
@SuppressWarnings("ArrayRecordComponent") // Lists are never compared.
record EdgeList(long[] cells, double[] weights, double[] originals) {
    static final int BYTES_EACH = Long.BYTES + 2 * Double.BYTES;

    /** Counts a list, a filtered copy, and the look-up of the input's weights. */
    static final int WORKING_BYTES_EACH = 3 * BYTES_EACH;

    EdgeList(long[] cells, double[] weights) {
        this(cells, weights, new double[cells.length]);
    }

    static EdgeList read(CheckedInput in) {
        int size = in.readInt();
        EdgeList edges = new EdgeList(new long[size], new double[size]);
        for (int edge = 0; edge < size; edge++) {
            edges.cells[edge] = in.readLong();
            edges.weights[edge] = in.readDouble();
            edges.originals[edge] = in.readDouble();
        }
        return edges;
    }

    void write(CheckedOutput out) throws IOException {
        out.writeInt(size());
        for (int edge = 0; edge < size(); edge++) {
            out.writeLong(cells[edge]);
            out.writeDouble(weights[edge]);
            out.writeDouble(originals[edge]);
        }
    }

    int size() {
        return cells.length;
    }

    long cell(int edge) {
        return cells[edge];
    }

    int row(int edge) {
        return Cell.row(cells[edge]);
    }

    int column(int edge) {
        return Cell.column(cells[edge]);
    }

    double weight(int edge) {
        return weights[edge];
    }

    double original(int edge) {
        return originals[edge];
    }

    void addTo(EdgeSpool spool) {
        for (int edge = 0; edge < size(); edge++) {
            spool.add(cells[edge], weights[edge], originals[edge]);
        }
    }

    EdgeList mapWeights(DoubleUnaryOperator mapping) {
        return new EdgeList(cells, Arrays.stream(weights).map(mapping).toArray(), originals);
    }

    EdgeList withOriginals(CellWeights input) throws IOException {
        return new EdgeList(cells, weights, input.of(cells));
    }

    /** Turns one node's undirected edges so that each starts in the given row. */
    EdgeList startingAt(int row) {
        long[] oriented = new long[size()];
        Arrays.setAll(oriented, edge -> row(edge) == row ? cells[edge] : Cell.mirror(cells[edge]));
        return new EdgeList(oriented, weights, originals);
    }

    /** Returns the first edges that pass the test. The test sees the edges in order, so it may keep a count. */
    EdgeList first(int limit, IntPredicate test) {
        int[] kept = IntStream.range(0, size()).filter(test).limit(limit).toArray();
        return new EdgeList(
                IntStream.of(kept).mapToLong(this::cell).toArray(),
                IntStream.of(kept).mapToDouble(this::weight).toArray(),
                IntStream.of(kept).mapToDouble(this::original).toArray());
    }
}
