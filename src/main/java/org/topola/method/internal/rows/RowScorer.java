package org.topola.method.internal.rows;

import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Computes rows of a method's result, on one thread. A row's values depend only on the network and the parameters,
 * never on what was scored before, so the blocks of a result can be computed in any order and in any process.
 */
@FunctionalInterface
public interface RowScorer {
    /** Hands the rows to the sink in order. Each is valid only during that call. */
    void score(int[] rows, Consumer<ScoredRow> sink);

    /** A scorer for a method that computes one row at a time. */
    static RowScorer perRow(IntFunction<ScoredRow> scorer) {
        return (rows, sink) -> {
            for (int row : rows) {
                sink.accept(scorer.apply(row));
            }
        };
    }
}
