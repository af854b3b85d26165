package org.topola.method.link.internal.predict;

import java.util.concurrent.atomic.AtomicInteger;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** The features of the pairs that a model learns from, and whether each is a link. */
final class TrainingSet implements AutoCloseable {
    /** A row for each example: its features, then 1 for a link and 0 for any other pair. */
    private final DenseMatrix table;

    private final AtomicInteger count = new AtomicInteger();
    private final AtomicInteger linked = new AtomicInteger();

    TrainingSet(int capacity, int width, Arena arena) {
        table = arena.uninitialized(capacity, width + 1);
    }

    static double bytes(int capacity, int width) {
        return (double) DenseMatrix.bytes(capacity, width + 1L);
    }

    void add(double[] features, boolean isLinked) {
        put(count(), features, isLinked);
    }

    /** Adds the example at a given place, for threads that fill the set together. They must leave no place empty. */
    void put(int example, double[] features, boolean isLinked) {
        table.setRow(example, 0, features, 0, width());
        table.set(example, width(), isLinked ? 1 : 0);
        count.incrementAndGet();
        linked.addAndGet(isLinked ? 1 : 0);
    }

    int count() {
        return count.get();
    }

    int width() {
        return table.columns() - 1;
    }

    /** How many of the examples are links. */
    int linked() {
        return linked.get();
    }

    /** The log-odds that an example is a link. Half an example stands in for a kind that has none. */
    double priorLogOdds() {
        return Math.log(Math.max(0.5, linked()) / Math.max(0.5, count() - linked()));
    }

    boolean isLinked(int example) {
        return table.get(example, width()) != 0;
    }

    void read(int example, double[] target) {
        table.getRow(example, 0, target, 0, width());
    }

    @Override
    public void close() {
        table.close();
    }
}
