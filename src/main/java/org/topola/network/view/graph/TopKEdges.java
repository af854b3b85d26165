package org.topola.network.view.graph;

import java.io.IOException;
import java.util.OptionalDouble;
import org.topola.network.view.Cell;
import org.topola.network.view.ViewContext;

/** Keeps the k strongest edges of a whole source. */
record TopKEdges(TopKHeaps heap) implements EdgeSink {
    static EdgeList of(ViewContext context, EdgeSink.Source source, int limit) throws IOException {
        context.arena().heap((long) limit * EdgeList.WORKING_BYTES_EACH);
        try (TopKHeaps heap = new TopKHeaps(context.arena(), 1, only -> limit)) {
            source.feed(new TopKEdges(heap));
            return heap.take(0);
        }
    }

    @Override
    public void add(int row, int column, double weight) {
        heap.offer(0, Cell.of(row, column), weight);
    }

    @Override
    public OptionalDouble floor() {
        return OptionalDouble.of(heap.threshold(0));
    }

    @Override
    public boolean wants(int row, int column, double weight) {
        return heap.wants(0, Cell.of(row, column), weight);
    }
}
