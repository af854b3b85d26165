package org.topola.method.internal.rows;

import org.jspecify.annotations.Nullable;
import org.topola.matrix.SparseMatrix;

/** The read-only state that the {@link RowCutter}s of one sparse result share. */
public final class RowCutters implements AutoCloseable {
    private final Scorers scorers;
    private final RowCutter.Rule rule;
    private final @Nullable SparseMatrix namedPairs;

    RowCutters(Scorers scorers, RowCutter.Rule rule, @Nullable SparseMatrix namedPairs) {
        this.scorers = scorers;
        this.rule = rule;
        this.namedPairs = namedPairs;
    }

    /** A cutter for one thread. */
    public RowCutter newCutter() {
        return new RowCutter(scorers.newScorer(), rule);
    }

    /** See {@link Scorers#parallel}. */
    boolean parallel() {
        return scorers.parallel();
    }

    @Override
    public void close() {
        try (namedPairs) {
            scorers.close();
        }
    }
}
