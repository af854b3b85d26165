package org.topola.linalg;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.topola.linalg.Linalg.RangeTask;

/**
 * Runs one job's tasks on the shared {@link CorePool}, and stops when the job is cancelled. The way that work is split
 * never depends on the load, so results repeat to the last bit.
 */
record TaskRunner(BooleanSupplier cancelled) {
    /** A task with fewer entries than this takes less time than waking a helper thread. */
    private static final long MIN_TASK_ENTRIES = 1 << 16;

    private static final long MAX_TASK_ENTRIES = 1 << 24;
    private static final int RANGES = Math.max(64, 4 * CorePool.COUNT);

    /** Returns where part {@code index} begins when {@code length} is split into equal parts. */
    static int boundary(int length, int parts, int index) {
        return (int) ((long) length * index / parts);
    }

    /** Returns {@link #boundary} rounded down to a multiple of 8, the width that matrix kernels handle at once. */
    static int alignedBoundary(int length, int parts, int index) {
        return index == parts ? length : boundary(length, parts, index) & -8;
    }

    /** Returns the multiple of 8 at which a recursive algorithm splits a size above 16. */
    static int half(int size) {
        return (size / 2 + 7) & -8;
    }

    static int ceilDiv(int length, int part) {
        return (int) (((long) length + part - 1) / part);
    }

    void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    void each(int tasks, IntConsumer task) {
        CorePool.SHARED.run(tasks, index -> {
            checkCancelled();
            task.accept(index);
        });
    }

    void together(Runnable... tasks) {
        each(tasks.length, index -> tasks[index].run());
    }

    void ranges(int count, RangeTask task) {
        split(count, RANGES, task);
    }

    /** Splits 0 to {@code count} into as many ranges as suit a pass over about {@code entries} numbers. */
    void ranges(int count, double entries, RangeTask task) {
        double parts = Math.max(Math.min(RANGES, entries / MIN_TASK_ENTRIES), entries / MAX_TASK_ENTRIES);
        split(count, Math.max(1, (int) parts), task);
    }

    private void split(int count, int wanted, RangeTask task) {
        int parts = Math.min(count, wanted);
        each(parts, part -> task.run(boundary(count, parts, part), boundary(count, parts, part + 1)));
    }
}
