package org.topola.method.internal.rows;

import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** One row of a result, as a view of its scorer's arrays. A column that it does not list scores 0. */
public final class ScoredRow {
    private final int size;
    private final int @Nullable [] columns;
    private final double[] values;
    private final IntToDoubleFunction lookup;
    private ObjIntConsumer<int[]> preparation = (required, count) -> {};

    private ScoredRow(int size, int @Nullable [] columns, double[] values, IntToDoubleFunction lookup) {
        this.size = size;
        this.columns = columns;
        this.values = values;
        this.lookup = lookup;
    }

    public static ScoredRow dense(double[] values) {
        return new ScoredRow(values.length, null, values, column -> values[column]);
    }

    /**
     * The first {@code size} columns and values, in any order.
     *
     * @param lookup gives the score of a pair that must be kept, whether it is listed or not
     */
    public static ScoredRow sparse(int size, int[] columns, double[] values, IntToDoubleFunction lookup) {
        return new ScoredRow(size, columns, values, lookup);
    }

    /** For a scorer that computes unlisted pairs on demand: it is told the first so many columns that will be looked up. */
    public ScoredRow preparedBy(ObjIntConsumer<int[]> preparation) {
        this.preparation = preparation;
        return this;
    }

    void prepare(int[] required, int count) {
        preparation.accept(required, count);
    }

    int size() {
        return size;
    }

    int column(int entry) {
        return columns == null ? entry : columns[entry];
    }

    double value(int entry) {
        return values[entry];
    }

    double get(int column) {
        return lookup.applyAsDouble(column);
    }
}
