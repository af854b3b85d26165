package org.topola.platform;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.topola.matrix.Allowance;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/**
 * Limits the memory that jobs and requests hold together, in all and on the Java heap, which may be far smaller. A job
 * reserves its estimate before it starts, and a request starts with nothing.
 *
 * <p>Work may grow past its reservation while there is room. When there is none, it frees everything, waits for a larger
 * reservation, and starts again. Nothing waits in the middle of its work, so two cannot block each other.
 */
public final class MemoryBudget {
    private static final long JVM_OVERHEAD = 256L << 20;

    /** What the idle service keeps on the heap. */
    private static final long SERVICE_HEAP = 64L << 20;

    /**
     * The share of the remaining heap that large work may hold. Most of the rest is for the collector: G1 needs one
     * unbroken free range for a large array, and does not move other large arrays to make it.
     */
    private static final double HEAP_SHARE = 0.7;

    /** Small work has this part of the large work's share besides, so that large work cannot shut it out. */
    private static final int SMALL_POOL_DIVISOR = 8;

    /** Work is small if it takes at most this part of the large work's share. */
    private static final int SMALL_WORK_DIVISOR = 32;

    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);
    private static final long RECHECK_MILLIS = 100;

    private final long total;
    private final long heapTotal;

    /** All reservations, granted or waiting, in order of arrival. */
    private final List<Reservation> queue = new ArrayList<>();

    public MemoryBudget(long total) {
        this(total, (long)
                (HEAP_SHARE * Math.max(SERVICE_HEAP / 4, Runtime.getRuntime().maxMemory() - SERVICE_HEAP)));
    }

    MemoryBudget(long total, long heapTotal) {
        this.total = total;
        this.heapTotal = heapTotal;
    }

    /** The machine's or container's memory, less what the heap and the JVM may come to take. */
    static long ofThisMachine() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return Math.max(memory / 4, memory - Runtime.getRuntime().maxMemory() - JVM_OVERHEAD);
    }

    public long total() {
        return total;
    }

    /** The most that one job or request may hold of the Java heap. */
    public long heapTotal() {
        return heapTotal;
    }

    public synchronized long reserved() {
        return heldBy(queue).bytes();
    }

    /** Waits for a job's memory, for as long as it takes. */
    public Reservation reserve(long bytes, long heapBytes, BooleanSupplier cancelled) {
        return new Reservation(true, cancelled).await(amount(bytes, heapBytes), false);
    }

    /** Waits for heap in which a request keeps text. It is no part of the total, so a large dense job does not delay it. */
    public Reservation reserveHeap(long heapBytes) {
        return new Reservation(false, () -> false).await(amount(0, heapBytes), false);
    }

    /** Runs a request's work in an arena that the budget pays for. See {@link Reservation#run}. */
    public <T> T spend(Work<T> work) throws IOException {
        try (Reservation memory = reserveHeap(0)) {
            return memory.run(() -> {
                try (Arena arena = new Arena(memory)) {
                    return work.run(arena);
                }
            });
        }
    }

    /** Tells the user that work needs more of the heap than is allowed, and which -Xmx would do. */
    public static String heapShortage(String subject, long needed, long allowed) {
        // The serial collector keeps a thirtieth of -Xmx empty, and does not count it as heap.
        double heap = (needed / HEAP_SHARE + SERVICE_HEAP) * 30 / 29;
        return subject + " " + Wording.bytes(needed) + " of the Java heap, which holds sparse matrices, labels and"
                + " text, and may use " + Wording.bytes(allowed)
                + " of it. That much would fit in a service started with -Xmx"
                + ((long) (heap / (1 << 20)) + 2) + "m.";
    }

    /** The problem to report when the heap fills before the budget does. */
    public static ProblemException heapExhausted(OutOfMemoryError error) {
        return Code.OVER_MEMORY_BUDGET.because(
                "The Java heap of " + Wording.bytes(Runtime.getRuntime().maxMemory())
                        + " ran out. Try again when the service is less busy, or start it with a larger -Xmx.",
                error);
    }

    private Amount amount(long bytes, long heap) {
        return new Amount(bytes, heap, heap > heapTotal / SMALL_WORK_DIVISOR ? heap : 0);
    }

    private Amount max(Amount a, Amount b) {
        return amount(Math.max(a.bytes(), b.bytes()), Math.max(a.heap(), b.heap()));
    }

    /** Whether there is room for the wanted memory beside the other. Only the kinds of memory that it wants matter. */
    private boolean fits(Amount wanted, Amount other) {
        Amount both = wanted.plus(other);
        return (wanted.bytes() == 0 || both.bytes() <= total)
                && (wanted.heap() == 0 || both.heap() <= heapTotal + heapTotal / SMALL_POOL_DIVISOR)
                && (wanted.largeHeap() == 0 || both.largeHeap() <= heapTotal);
    }

    private static Amount heldBy(List<Reservation> reservations) {
        return reservations.stream().map(each -> each.held).reduce(Amount.NONE, Amount::plus);
    }

    private Amount heldByJobs() {
        return heldBy(queue.stream().filter(each -> each.job).toList());
    }

    /** Work that allocates in the arena it is given. */
    @FunctionalInterface
    public interface Work<T> {
        T run(Arena arena) throws IOException;
    }

    /** Work that frees its memory when it fails, and allocates before it has any effect. */
    @FunctionalInterface
    public interface Repeatable<T, E extends Exception> {
        T run() throws E;
    }

    /** Memory in all, on the heap, and on the heap for work that is not small. */
    private record Amount(long bytes, long heap, long largeHeap) {
        static final Amount NONE = new Amount(0, 0, 0);

        Amount plus(Amount other) {
            return new Amount(bytes + other.bytes, heap + other.heap, largeHeap + other.largeHeap);
        }
    }

    /** The memory of one job or request: what it was granted, or what it uses if that is more. */
    public final class Reservation implements Allowance, AutoCloseable {
        private final boolean job;
        private final BooleanSupplier cancelled;
        private Amount awaited = Amount.NONE;
        private Amount granted = Amount.NONE;
        private Amount used = Amount.NONE;
        private Amount held = Amount.NONE;

        /** The most that the work has asked for. */
        private Amount peak = Amount.NONE;

        private volatile boolean refused;
        private long waitedNanos;

        private Reservation(boolean job, BooleanSupplier cancelled) {
            this.job = job;
            this.cancelled = cancelled;
        }

        /** Runs work that this pays for. When it is refused memory that others hold, it is run again in its turn. */
        public <T, E extends Exception> T run(Repeatable<T, E> work) throws E {
            while (true) {
                try {
                    return work.run();
                } catch (ProblemException e) {
                    if (e.code() != Code.MEMORY_BUSY || !refused) {
                        throw e;
                    }
                    refused = false;
                    close();
                    await(peak, true);
                }
            }
        }

        @Override
        public void take(long bytes) {
            use(bytes, 0);
        }

        @Override
        public void takeHeap(long bytes) {
            use(bytes, bytes);
        }

        @Override
        public void giveBack(long bytes) {
            use(-bytes, 0);
        }

        @Override
        public void giveBackHeap(long bytes) {
            use(-bytes, -bytes);
        }

        @Override
        public void close() {
            synchronized (MemoryBudget.this) {
                queue.remove(this);
                held = Amount.NONE;
                MemoryBudget.this.notifyAll();
            }
        }

        private void use(long bytes, long heap) {
            synchronized (MemoryBudget.this) {
                Amount using = amount(
                        used.bytes() + Math.min(bytes, Long.MAX_VALUE / 2),
                        used.heap() + Math.min(heap, Long.MAX_VALUE / 2));
                Amount holding = max(granted, using);
                if (holding.bytes() > held.bytes() || holding.heap() > held.heap()) {
                    requirePossible(holding);
                    peak = max(peak, holding);
                    if (!mayHold(holding)) {
                        refused = true;
                        throw busy();
                    }
                }
                used = using;
                held = holding;
            }
        }

        private Reservation await(Amount needed, boolean withMargin) {
            requirePossible(needed);
            synchronized (MemoryBudget.this) {
                queue.add(this);
                try {
                    while (true) {
                        awaited = withMargin ? withMargin(needed) : needed;
                        if (mayHold(awaited)) {
                            break;
                        }
                        pause();
                    }
                    granted = awaited;
                    held = awaited;
                    return this;
                } catch (RuntimeException e) {
                    close();
                    throw e;
                } finally {
                    awaited = Amount.NONE;
                }
            }
        }

        /** Doubles the need, so that work seldom starts again. A request cannot outwait jobs, so it leaves them theirs. */
        private Amount withMargin(Amount needed) {
            Amount jobs = job ? Amount.NONE : heldByJobs();
            return max(
                    needed,
                    amount(
                            Math.min(2 * needed.bytes(), total - jobs.bytes()),
                            Math.min(2 * needed.heap(), heapTotal - jobs.heap())));
        }

        /**
         * Whether the memory is free, and leaves room for each earlier waiter beside all that came after that one. So a
         * waiter starts at the latest when the work before it has ended. A waiter that running jobs keep out may wait for
         * hours. Until they end it holds back no request, and if it is a request, no job either.
         */
        private boolean mayHold(Amount wanted) {
            Amount jobs = heldByJobs();
            Amount later = Amount.NONE;
            boolean earlier = false;
            for (int place = queue.size() - 1; place >= 0; place--) {
                Reservation other = queue.get(place);
                if (other.equals(this)) {
                    earlier = true;
                    continue;
                }
                boolean goesFirst = earlier && ((job && other.job) || fits(other.awaited, jobs));
                if (goesFirst && !fits(wanted, later.plus(other.awaited))) {
                    return false;
                }
                later = later.plus(other.held);
            }
            return fits(wanted, later);
        }

        @SuppressWarnings("WaitNotInLoop") // The caller loops.
        private void pause() {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (!job && waitedNanos >= REQUEST_TIMEOUT.toNanos()) {
                throw busy();
            }
            long start = System.nanoTime();
            try {
                MemoryBudget.this.wait(RECHECK_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
            waitedNanos += System.nanoTime() - start;
        }

        private void requirePossible(Amount needed) {
            String subject = (job ? "The job" : "This request") + " needs at least";
            if (needed.bytes() > total) {
                throw Code.OVER_MEMORY_BUDGET.because(subject + " " + Wording.bytes(needed.bytes())
                        + " of memory, and the budget is " + Wording.bytes(total)
                        + ". Use a smaller or sparse network, or raise topola.memory-budget.");
            }
            if (needed.heap() > heapTotal) {
                throw Code.OVER_MEMORY_BUDGET.because(heapShortage(subject, needed.heap(), heapTotal));
            }
        }

        private ProblemException busy() {
            Amount all = heldBy(queue);
            return Code.MEMORY_BUSY.because("Other work holds or waits for the memory. " + Wording.bytes(all.bytes())
                    + " of the memory budget of " + Wording.bytes(total) + " is in use, and "
                    + Wording.bytes(all.heap())
                    + " of the Java heap. Try again shortly.");
        }
    }
}
