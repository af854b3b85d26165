package org.topola.method.internal.rows;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.topola.linalg.Linalg;
import org.topola.method.Run;

/** Shares the blocks of a result among the cores. Workers hold large arrays, so each is made once and used again. */
public final class BlockRunner {
    /** A multiple of every scorer's own block size, so that those blocks always hold the same rows. */
    public static final int BLOCK_ROWS = 256;

    /** Makes {@link Linalg#forEachRange} give each block a task of its own, between which a core can go to another job. */
    private static final double ENTRIES_PER_TASK = 1 << 24;

    private BlockRunner() {}

    public static int blocks(int rows) {
        return (int) (((long) rows + BLOCK_ROWS - 1) / BLOCK_ROWS);
    }

    /** The part of the rows that is in this block. */
    public static int[] rowsOf(int block, int[] rows) {
        int first = block * BLOCK_ROWS;
        return Arrays.copyOfRange(rows, first, first + Math.min(BLOCK_ROWS, rows.length - first));
    }

    /** How many workers {@link #run} makes for so many rows. */
    public static int workers(int rows) {
        return Math.min(blocks(rows), Linalg.parallelism());
    }

    /** Runs the task on each block of the rows. With {@code parallel} false, one worker takes the blocks in order. */
    public static <W> void run(
            String stage, int[] rows, Supplier<W> newWorker, boolean parallel, Task<W> task, Run run) {
        // All workers are made first, so that a job's memory does not depend on how many cores happen to be spare.
        Queue<W> idle = new ConcurrentLinkedQueue<>();
        Stream.generate(newWorker).limit(parallel ? workers(rows.length) : 1).forEach(idle::add);
        AtomicInteger done = new AtomicInteger();
        int blocks = blocks(rows.length);
        Linalg.RangeTask range = (from, to) -> {
            W worker = Objects.requireNonNullElseGet(idle.poll(), newWorker);
            for (int block = from; block < to; block++) {
                task.run(worker, block, rowsOf(block, rows));
                synchronized (done) {
                    run.stage(stage, (double) done.incrementAndGet() / blocks);
                }
            }
            idle.add(worker);
        };
        run.stage(stage, 0);
        if (parallel) {
            run.linalg().forEachRange(blocks, blocks * ENTRIES_PER_TASK, range);
        } else {
            range.run(0, blocks);
        }
    }

    @FunctionalInterface
    public interface Task<W> {
        void run(W worker, int block, int[] rows);
    }
}
