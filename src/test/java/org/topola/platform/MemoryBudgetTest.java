package org.topola.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.topola.testing.Processes.eventually;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.topola.matrix.Arena;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.problem.ProblemException;

class MemoryBudgetTest {
    private static final long TOTAL = 8000;
    private static final long HEAP = 3200;

    private final MemoryBudget budget = new MemoryBudget(TOTAL, HEAP);

    @AfterEach
    void nothingStaysReserved() {
        assertThat(budget.reserved()).isZero();
    }

    @Test
    void requestsDoNotOvertakeAJobThatOnlyRequestsKeepWaiting() throws Exception {
        Reservation request = budget.reserveHeap(0);
        request.take(5000);
        Future<Reservation> job = waiting(() -> job(7000));

        assertThat(spend(1000)).as("what the job leaves over").isEqualTo(1000);
        Future<Long> late = waiting(() -> spend(2000));
        request.close();

        try (Reservation running = job.get()) {
            assertThat(late).isNotDone();
        }
        assertThat(late.get()).isEqualTo(2000);
    }

    @Test
    void whileAJobWaitsForAnotherOnlyJobsThatWouldDelayItWait() throws Exception {
        Reservation running = job(5000);
        Future<Reservation> large = waiting(() -> job(7000));

        assertThat(spend(3000)).isEqualTo(3000);
        Reservation small = job(1000);
        Future<Reservation> oneTooMany = waiting(() -> job(1));
        running.close();

        large.get().close();
        oneTooMany.get().close();
        small.close();
    }

    @Test
    void jobsThatOutgrowTheirEstimatesTogetherTakeTurns() throws Exception {
        CyclicBarrier bothStarted = new CyclicBarrier(2);
        AtomicInteger runs = new AtomicInteger();
        Callable<Long> job = () -> {
            try (Reservation memory = job(1000)) {
                return memory.run(() -> {
                    boolean first = runs.incrementAndGet() <= 2;
                    try (Arena arena = new Arena(memory)) {
                        if (first) {
                            bothStarted.await();
                        }
                        try {
                            arena.dense(1, 750);
                            return budget.reserved();
                        } finally {
                            if (first) {
                                bothStarted.await();
                            }
                        }
                    }
                });
            }
        };

        for (Future<Long> reserved : List.of(start(job), start(job))) {
            assertThat(reserved.get()).isBetween(6000L, TOTAL);
        }
        assertThat(runs).hasValue(3);
    }

    @Test
    void requestsShareTheHeapWithJobsAndSmallWorkAlwaysFindsRoom() throws Exception {
        Future<Long> large;
        try (Reservation job = budget.reserve(HEAP, HEAP, () -> false)) {
            large = waiting(() -> budget.spend(arena -> {
                arena.heap(HEAP / 2);
                return arena.bytes();
            }));
            budget.reserveHeap(HEAP / 32).close();
            budget.reserve(100, HEAP / 32, () -> false).close();
        }
        assertThat(large.get()).isEqualTo(HEAP / 2);
    }

    @Test
    void workThatCanNeverFitIsRefusedAtOnce() {
        assertThatThrownBy(() -> spend(TOTAL + 8)).hasMessageContaining("topola.memory-budget");
        assertThatThrownBy(() -> budget.spend(arena -> arena.heap(HEAP + 1))).hasMessageContaining("-Xmx");
        assertThatThrownBy(() -> budget.spend(arena -> List.of(arena.heap(1), arena.heap(Long.MAX_VALUE))))
                .isInstanceOf(ProblemException.class);
    }

    @Test
    void aCancelledJobLeavesTheQueue() {
        try (Reservation running = job(5000)) {
            assertThatThrownBy(() -> budget.reserve(TOTAL, 0, () -> true)).isInstanceOf(CancellationException.class);
            job(3000).close();
        }
    }

    @Test
    void anyMixEndsAndStaysWithinTheBudget() throws Exception {
        AtomicLong most = new AtomicLong();
        List<Future<?>> callers = new ArrayList<>();
        for (int seed = 0; seed < 8; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            callers.add(start(() -> {
                for (int round = 0; round < 100; round++) {
                    int steps = 1 + random.nextInt(10);
                    try (Reservation memory =
                            random.nextBoolean() ? job(random.nextLong(TOTAL)) : budget.reserveHeap(0)) {
                        memory.run(() -> {
                            try (Arena arena = new Arena(memory)) {
                                for (int step = 0; step < steps; step++) {
                                    arena.dense(1, 60);
                                    arena.heap(320);
                                    most.accumulateAndGet(budget.reserved(), Math::max);
                                    LockSupport.parkNanos(10_000);
                                }
                                return arena.bytes();
                            }
                        });
                    }
                }
                return null;
            }));
        }
        for (Future<?> caller : callers) {
            caller.get();
        }
        assertThat(most).hasValue(TOTAL);
    }

    private Reservation job(long bytes) {
        return budget.reserve(bytes, 0, () -> false);
    }

    private long spend(long bytes) throws IOException {
        return budget.spend(arena -> arena.dense(1, (int) bytes / Double.BYTES).bytes());
    }

    private static <T> Future<T> start(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    /** Starts work that must have to wait for memory. */
    private static <T> Future<T> waiting(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.start();
        eventually().until(() -> task.isDone() || thread.getState() == Thread.State.TIMED_WAITING);
        assertThat(task).isNotDone();
        return task;
    }
}
