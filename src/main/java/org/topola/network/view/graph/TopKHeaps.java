package org.topola.network.view.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.network.view.Cell;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * Bounded min-heaps that each keep the strongest edges offered to them. Among equal weights, the earlier cell wins. All
 * heaps share two arrays, so that a heap for every node costs no objects.
 */
public final class TopKHeaps implements AutoCloseable {
    private static final int BYTES_EACH = Long.BYTES + Double.BYTES;

    private final Lease lease;
    private final int[] starts;
    private final int[] sizes;
    /** Each heap rejects weights below its threshold. Most offers are rejected after reading only this array. */
    private final double[] thresholds;

    private final long[] cells;
    private final double[] weights;

    public TopKHeaps(Arena arena, int heaps, IntUnaryOperator capacity) {
        long total = IntStream.range(0, heaps).map(capacity).asLongStream().sum();
        if (total > SparseMatrix.MAX_ENTRIES) {
            throw Code.OUTPUT_TOO_LARGE.because("This view would hold " + Wording.count(total)
                    + " edges, and the limit is " + Wording.count(SparseMatrix.MAX_ENTRIES) + ". Lower 'perNode'.");
        }
        lease = arena.heap((total + heaps) * BYTES_EACH);
        starts = new int[heaps + 1];
        sizes = new int[heaps];
        thresholds = new double[heaps];
        cells = new long[(int) total];
        weights = new double[(int) total];
        for (int heap = 0; heap < heaps; heap++) {
            starts[heap + 1] = starts[heap] + capacity.applyAsInt(heap);
            clear(heap);
        }
    }

    int capacity() {
        return cells.length;
    }

    boolean isFull(int heap) {
        return starts[heap] + sizes[heap] == starts[heap + 1];
    }

    /** Whether the heap still holds an edge that was offered to it. */
    boolean kept(int heap, long cell, double weight) {
        return wants(heap, cell, weight) || (sizes[heap] > 0 && cells[starts[heap]] == cell);
    }

    /** Sends the heap's edges to the sink, in no order. */
    void sendTo(int heap, EdgeSink sink) throws IOException {
        for (int place = starts[heap]; place < starts[heap] + sizes[heap]; place++) {
            sink.add(Cell.row(cells[place]), Cell.column(cells[place]), weights[place]);
        }
    }

    boolean wants(int heap, long cell, double weight) {
        return weight > thresholds[heap]
                || (weight == thresholds[heap] && sizes[heap] > 0 && cell < cells[starts[heap]]);
    }

    public void offer(int heap, long cell, double weight) {
        if (!wants(heap, cell, weight)) {
            return;
        }
        int start = starts[heap];
        if (isFull(heap)) {
            siftDown(start, sizes[heap], cell, weight);
        } else {
            siftUp(start, sizes[heap]++, cell, weight);
        }
        if (isFull(heap)) {
            thresholds[heap] = weights[start];
        }
    }

    /** The smallest weight in a full heap. */
    public double threshold(int heap) {
        return thresholds[heap];
    }

    /** Removes and returns the heap's edges, the strongest first. */
    EdgeList take(int heap) {
        int start = starts[heap];
        int size = sizes[heap];
        for (int last = size - 1; last > 0; last--) {
            long cell = cells[start + last];
            double weight = weights[start + last];
            move(start, start + last);
            siftDown(start, last, cell, weight);
        }
        clear(heap);
        return new EdgeList(
                Arrays.copyOfRange(cells, start, start + size), Arrays.copyOfRange(weights, start, start + size));
    }

    @Override
    public void close() {
        lease.close();
    }

    private void clear(int heap) {
        sizes[heap] = 0;
        thresholds[heap] = isFull(heap) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    private void siftUp(int start, int from, long cell, double weight) {
        int place = from;
        while (place > 0 && !weaker(start + (place - 1) / 2, cell, weight)) {
            move(start + (place - 1) / 2, start + place);
            place = (place - 1) / 2;
        }
        cells[start + place] = cell;
        weights[start + place] = weight;
    }

    private void siftDown(int start, int size, long cell, double weight) {
        int place = 0;
        while (place < size / 2) {
            int child = 2 * place + 1;
            if (child + 1 < size && weaker(start + child + 1, cells[start + child], weights[start + child])) {
                child++;
            }
            if (!weaker(start + child, cell, weight)) {
                break;
            }
            move(start + child, start + place);
            place = child;
        }
        cells[start + place] = cell;
        weights[start + place] = weight;
    }

    private boolean weaker(int place, long cell, double weight) {
        return weights[place] < weight || (weights[place] == weight && cells[place] > cell);
    }

    private void move(int from, int to) {
        cells[to] = cells[from];
        weights[to] = weights[from];
    }
}
