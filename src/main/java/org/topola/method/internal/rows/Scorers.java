package org.topola.method.internal.rows;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/** The read-only state that the {@link RowScorer}s of one result share, such as a prepared network or a trained model. */
@FunctionalInterface
public interface Scorers extends AutoCloseable {
    /** A scorer for one thread. */
    RowScorer newScorer();

    /** False if one scorer keeps all cores busy by itself, so that a second would only take memory. */
    default boolean parallel() {
        return true;
    }

    @Override
    default void close() {}

    /** The same scorers, which also run the closer when they are closed. */
    default Scorers alsoClosing(Runnable closer) {
        return closing(this::newScorer, parallel(), this::close, closer);
    }

    /** Scorers that read a result which is already computed, and close it. */
    static Scorers reading(Matrix result) {
        if (result instanceof SparseMatrix sparse) {
            return closing(
                    () -> {
                        SparseAccumulator values = new SparseAccumulator(sparse.columns());
                        return RowScorer.perRow(row -> {
                            values.clear();
                            values.addRow(1, sparse, row);
                            return values.asRow();
                        });
                    },
                    result::close);
        }
        return closing(
                () -> {
                    double[] values = new double[result.columns()];
                    return RowScorer.perRow(row -> {
                        result.forEachRow(row, row + 1, stored -> stored.copyTo(values));
                        return ScoredRow.dense(values);
                    });
                },
                result::close);
    }

    /** Scorers that run the closers when they are closed. */
    static Scorers closing(Supplier<RowScorer> scorers, Runnable... closers) {
        return closing(scorers, true, closers);
    }

    private static Scorers closing(Supplier<RowScorer> scorers, boolean parallel, Runnable... closers) {
        return new Scorers() {
            @Override
            public boolean parallel() {
                return parallel;
            }

            @Override
            public RowScorer newScorer() {
                return scorers.get();
            }

            @Override
            public void close() {
                Stream.of(closers).forEach(Runnable::run);
            }
        };
    }
}
