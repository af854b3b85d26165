package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.network.view.Cell;
import org.topola.network.view.NodeIndex;

/**
 * A list of edges, the strongest first.
 *
 * @param originals each edge's weight in the job's input; all 0 until {@link #withOriginals} looks them up
 */
@SuppressWarnings("ArrayRecordComponent") // Lists are never compared.
record EdgeList(long[] cells, double[] weights, double[] originals) {
    static final int BYTES_EACH = Long.BYTES + 2 * Double.BYTES;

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

    /** The nodes at either end of any of the edges. */
    BitSet ends(NodeIndex nodes) {
        BitSet ends = new BitSet();
        for (int edge = 0; edge < size(); edge++) {
            ends.set(nodes.ofRow(row(edge)));
            ends.set(nodes.ofColumn(column(edge)));
        }
        return ends;
    }

    EdgeList withOriginals(InputWeights input) throws IOException {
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
