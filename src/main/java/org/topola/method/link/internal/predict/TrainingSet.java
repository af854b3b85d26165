package org.topola.method.link.internal.predict;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** The features of the pairs that a model learns from, and whether each is a link. */
final class TrainingSet implements AutoCloseable {
    /** A row for each example: its features, 1 for a link or else 0, and its offset. */
    private final DenseMatrix table;

    private final AtomicInteger count = new AtomicInteger();
    private final AtomicInteger linked = new AtomicInteger();

    TrainingSet(int capacity, int width, Arena arena) {
        table = arena.uninitialized(capacity, width + 2);
    }

    static double bytes(int capacity, int width) {
        return (double) DenseMatrix.bytes(capacity, width + 2L);
    }

    void add(Example example) {
        put(count(), example);
    }

    /** Adds the example at a given place, for threads that fill the set together. They must leave no place empty. */
    void put(int place, Example example) {
        table.setRow(place, 0, example.features, 0, width());
        table.set(place, width(), example.linked ? 1 : 0);
        table.set(place, width() + 1, example.offset);
        count.incrementAndGet();
        linked.addAndGet(example.linked ? 1 : 0);
    }

    int count() {
        return count.get();
    }

    int width() {
        return table.columns() - 2;
    }

    /** How many of the examples are links. */
    int linked() {
        return linked.get();
    }

    /** The log-odds that a pair is a missing link, before sampling. Half an example stands in for a kind that has none. */
    double priorLogOdds() {
        return StrictMath.log(Math.max(0.5, linked()) / Math.max(0.5, nonEdgeWeight()));
    }

    /** The mean features of the non-edges, before sampling. */
    double[] meanNonEdge() {
        double total = nonEdgeWeight();
        double[] mean = new double[width()];
        for (int example = 0; example < count(); example++) {
            double share = isLinked(example) ? 0 : StrictMath.exp(offset(example)) / total;
            for (int feature = 0; feature < mean.length; feature++) {
                mean[feature] += share * table.get(example, feature);
            }
        }
        return mean;
    }

    double offset(int example) {
        return table.get(example, width() + 1);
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

    /** How many non-edges the sampled ones stand for, when each sampled link counts as one. */
    private double nonEdgeWeight() {
        return IntStream.range(0, count())
                .filter(example -> !isLinked(example))
                .mapToDouble(example -> StrictMath.exp(offset(example)))
                .sum();
    }

    /** A described pair. Its offset is how much the sampling raised the log-odds of a link among pairs like it. */
    static final class Example {
        private final double[] features;
        private final boolean linked;
        private final double offset;

        Example(double[] features, boolean linked, double offset) {
            this.features = features;
            this.linked = linked;
            this.offset = offset;
        }
    }
}
