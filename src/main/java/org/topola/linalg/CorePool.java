package org.topola.linalg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares the processor between jobs. A caller always works on its own tasks, so no job queues behind another, and
 * helper threads join in only while a core is spare. Tasks may start tasks of their own.
 */
final class CorePool {
    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

    /**
     * The number of cores that work is split for. It decides the order of some sums, so a process that must repeat the
     * results of another to the bit is started with that one's number.
     */
    static final int COUNT = Integer.getInteger("topola.linalg.cores", PROCESSORS);

    static final CorePool SHARED = new CorePool(PROCESSORS);

    private static final long STACK_BYTES = 16L << 20;

    private final int count;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition workOffered = lock.newCondition();
    private final Deque<Batch> unclaimed = new ArrayDeque<>();
    private final ThreadLocal<Boolean> counted = ThreadLocal.withInitial(() -> false);
    private int busy;

    CorePool(int count) {
        this.count = count;
        // Twice as many as can run, because a helper that waits for its own subtasks leaves its core to another.
        for (int i = 0; i < 2 * (count - 1); i++) {
            Thread helper = new Thread(null, this::help, "linalg-" + i, STACK_BYTES);
            helper.setDaemon(true);
            helper.start();
        }
    }

    /** Runs tasks 0 up to {@code tasks}. After a failure no more start, and it is thrown when the running ones end. */
    void run(int tasks, IntConsumer task) {
        boolean nested = counted.get();
        if (tasks == 0) {
            return;
        }
        if (tasks == 1 && nested) {
            task.accept(0);
            return;
        }
        Batch batch = new Batch(tasks, task, lock.newCondition());
        counted.set(true);
        lock.lock();
        try {
            busy += nested ? 0 : 1;
            unclaimed.add(batch);
            while (batch.next < batch.end) {
                runNext(batch);
            }
            awaitHelpers(batch);
        } finally {
            busy -= nested ? 0 : 1;
            offerWork();
            lock.unlock();
            counted.set(nested);
        }
        batch.rethrow();
    }

    private void awaitHelpers(Batch batch) {
        if (batch.running > 0) {
            batch.ownerWaits = true;
            busy--;
            offerWork();
            while (batch.running > 0) {
                batch.finished.awaitUninterruptibly();
            }
        }
    }

    private void help() {
        counted.set(true);
        lock.lock();
        try {
            while (true) {
                while (busy >= count || unclaimed.isEmpty()) {
                    workOffered.awaitUninterruptibly();
                }
                Batch batch = unclaimed.remove();
                unclaimed.add(batch);
                busy++;
                runNext(batch);
                if (batch.ownerWaits && batch.running == 0) {
                    batch.finished.signal(); // The waiting caller takes over this core, so it stays busy.
                } else {
                    busy--;
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** Runs the batch's next task. The caller holds the lock, which is released while the task runs. */
    private void runNext(Batch batch) {
        int index = batch.next++;
        batch.running++;
        if (batch.next == batch.end) {
            unclaimed.remove(batch);
        }
        offerWork();
        Throwable failure = null;
        lock.unlock();
        try {
            batch.task.accept(index);
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            lock.lock();
            batch.running--;
        }
        if (failure != null && batch.failure == null) {
            batch.failure = failure;
            batch.next = batch.end;
            unclaimed.remove(batch);
        }
    }

    private void offerWork() {
        if (busy < count && !unclaimed.isEmpty()) {
            workOffered.signal();
        }
    }

    private static final class Batch {
        final int end;
        final IntConsumer task;
        final Condition finished;
        int next;
        int running;
        boolean ownerWaits;

        @Nullable
        Throwable failure;

        Batch(int end, IntConsumer task, Condition finished) {
            this.end = end;
            this.task = task;
            this.finished = finished;
        }

        void rethrow() {
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            if (failure instanceof Error error) {
                throw error;
            }
        }
    }
}
