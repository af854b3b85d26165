package org.topola.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CorePoolTest {
    private static final int COUNT = 4;
    private static final CorePool CORES = new CorePool(COUNT);

    @Test
    void oneJobAloneGetsEveryCore() {
        CountDownLatch all = new CountDownLatch(COUNT);
        CORES.run(COUNT, task -> {
            all.countDown();
            await(all);
        });
        assertThat(all.getCount()).isZero();
    }

    @Test
    void nestedTasksEachRunOnceAndNeverOutnumberTheCores() {
        AtomicIntegerArray runs = new AtomicIntegerArray(125);
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        CORES.run(
                5,
                a -> CORES.run(
                        5,
                        b -> CORES.run(5, c -> {
                            most.accumulateAndGet(running.incrementAndGet(), Math::max);
                            LockSupport.parkNanos(200_000);
                            runs.incrementAndGet(25 * a + 5 * b + c);
                            running.decrementAndGet();
                        })));
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
        assertThat(most.get()).isLessThanOrEqualTo(COUNT);
    }

    @Test
    void aSmallJobRunsAtOnceBesideOneThatHasEveryCoreButGetsNoHelp() {
        CountDownLatch started = new CountDownLatch(COUNT);
        CountDownLatch release = new CountDownLatch(1);
        CompletableFuture<Void> large = CompletableFuture.runAsync(() -> CORES.run(COUNT, task -> {
            started.countDown();
            await(release);
        }));
        await(started);
        Thread[] threads = new Thread[20];
        CORES.run(threads.length, task -> threads[task] = Thread.currentThread());
        release.countDown();
        large.join();
        assertThat(threads).containsOnly(Thread.currentThread());
    }

    @Test
    void aFailureIsThrownOnlyAfterTheOtherTasksHaveEnded() {
        AtomicInteger running = new AtomicInteger();
        assertThatThrownBy(() -> CORES.run(1000, task -> {
                    if (task == 2) {
                        throw new ArithmeticException("task 2");
                    }
                    running.incrementAndGet();
                    LockSupport.parkNanos(5_000_000);
                    running.decrementAndGet();
                }))
                .hasMessage("task 2");
        assertThat(running.get()).isZero();
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
