package org.topola.method.internal.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** Scorers for a method that computes a few whole rows at once, as a dense product does. */
public final class DenseBlockScorers implements Scorers {
    private static final int MIN_HEIGHT = 16;
    private static final int MAX_HEIGHT = 64;
    private static final int MAX_ENTRIES = 1 << 22;

    private final int columns;
    private final boolean parallel;
    private final Filler filler;
    private final Arena arena;
    private final Queue<Runnable> closers = new ConcurrentLinkedQueue<>();

    /** See {@link Scorers#parallel} for the flag. The closers free what the filler uses. */
    public DenseBlockScorers(int columns, boolean parallel, Filler filler, Arena arena, Runnable... closers) {
        this.columns = columns;
        this.parallel = parallel;
        this.filler = filler;
        this.arena = arena;
        this.closers.addAll(List.of(closers));
    }

    /** The number of rows that a filler gets at once. */
    public static int height(int columns) {
        return Math.max(MIN_HEIGHT, Math.min(MAX_HEIGHT, Integer.highestOneBit(MAX_ENTRIES / columns)));
    }

    /** The cost of the blocks' buffers and of cutting their rows. Each row of a block may take further scratch. */
    public static Cost cost(int rows, int columns, int scratchColumns, int workers, Backend backend) {
        double buffers = workers * (double) DenseMatrix.bytes(height(columns), (long) columns + scratchColumns);
        return new Cost(buffers, 2.0 * rows * columns * backend.streamingFlops());
    }

    /** Returns a new matrix of the given rows of a dense one. */
    public static DenseMatrix gather(DenseMatrix source, int[] rows, Arena arena) {
        DenseMatrix block = arena.uninitialized(rows.length, source.columns());
        for (int k = 0; k < rows.length; k++) {
            block.rowBlock(k, 1).copyFrom(source.rowBlock(rows[k], 1));
        }
        return block;
    }

    @Override
    public RowScorer newScorer() {
        DenseMatrix buffer = arena.uninitialized(height(columns), columns);
        closers.add(buffer::close);
        double[] values = new double[columns];
        return (rows, sink) -> {
            for (int first = 0; first < rows.length; first += buffer.rows()) {
                int count = Math.min(buffer.rows(), rows.length - first);
                filler.fill(Arrays.copyOfRange(rows, first, first + count), buffer.rowBlock(0, count));
                for (int row = 0; row < count; row++) {
                    buffer.getRow(row, values);
                    sink.accept(ScoredRow.dense(values));
                }
            }
        };
    }

    @Override
    public boolean parallel() {
        return parallel;
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }

    /** Overwrites the block with these rows of the result. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Filler {
        void fill(int[] rows, DenseMatrix block);
    }
}
