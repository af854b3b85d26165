package org.topola.platform;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.topola.matrix.Allowance;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/**
 * Limits the memory that jobs, uploads and views hold together. A job reserves its estimate before it starts. A request
 * is charged for each allocation as it happens.
 *
 * <p>Sparse matrices and labels are on the Java heap, which may be far smaller than the budget. So a job also reserves
 * the part of its estimate that is on the heap.
 */
public final class MemoryBudget {
    private static final long JVM_OVERHEAD = 256L << 20;
    /** What the idle service keeps on the heap. */
    private static final long SERVICE_HEAP = 64L << 20;

    /**
     * The share of the remaining heap that jobs may reserve. The rest is for requests and for the collector: G1 needs
     * one unbroken free range for a large array, and does not move other large arrays to make it.
     */
    private static final double JOBS_HEAP_SHARE = 0.7;

    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);
    private static final long RECHECK_MILLIS = 100;

    private final long total;
    private final long heapTotal = (long)
            (JOBS_HEAP_SHARE * Math.max(SERVICE_HEAP / 4, Runtime.getRuntime().maxMemory() - SERVICE_HEAP));
    private final Deque<Reservation> queue = new ArrayDeque<>();
    /** Only one request at a time waits while holding memory, so requests cannot block each other for ever. */
    private final Semaphore waitPermit = new Semaphore(1, true);

    private long reserved;
    private long heapReserved;

    public MemoryBudget(long total) {
        this.total = total;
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

    /** The part of the Java heap that jobs may hold together. */
    public long heapTotal() {
        return heapTotal;
    }

    public synchronized long reserved() {
        return reserved;
    }

    /** Waits for the bytes, first come first served, so that small jobs cannot starve a large one. */
    public synchronized Reservation reserve(long bytes, long heapBytes, BooleanSupplier cancelled) {
        if (bytes > total) {
            throw overBudget("The job needs " + Wording.bytes(bytes));
        }
        if (heapBytes > heapTotal) {
            throw Code.OVER_MEMORY_BUDGET.because(heapShortage(heapBytes, heapTotal));
        }
        Reservation reservation = new Reservation(bytes, heapBytes);
        queue.add(reservation);
        try {
            while (queue.peek() != reservation || reserved + bytes > total || heapReserved + heapBytes > heapTotal) {
                if (cancelled.getAsBoolean()) {
                    throw new CancellationException();
                }
                pause();
            }
            reserved += bytes;
            heapReserved += heapBytes;
            return reservation;
        } finally {
            queue.remove(reservation);
            notifyAll();
        }
    }

    /**
     * Runs a request's work in an arena that the budget pays for. When memory is short the work is dropped and run again
     * in its turn, so it must allocate before it has any effect.
     */
    public <T> T spend(Work<T> work) throws IOException {
        long deadline = System.nanoTime() + REQUEST_TIMEOUT.toNanos();
        try {
            return attempt(work, System.nanoTime());
        } catch (ProblemException e) {
            if (e.code() != Code.MEMORY_BUSY || !acquireWaitPermit()) {
                throw e;
            }
        }
        try {
            return attempt(work, deadline);
        } finally {
            waitPermit.release();
        }
    }

    private <T> T attempt(Work<T> work, long deadline) throws IOException {
        try (Arena arena = new Arena(new RequestAllowance(deadline))) {
            return work.run(arena);
        } catch (OutOfMemoryError e) {
            throw heapExhausted(e);
        }
    }

    /** Tells the user that a job needs more of the heap than is allowed, and which -Xmx would do. */
    public static String heapShortage(long needed, long allowed) {
        // The serial collector keeps a thirtieth of -Xmx empty, and does not count it as heap.
        double heap = (needed / JOBS_HEAP_SHARE + SERVICE_HEAP) * 30 / 29;
        return "The job needs " + Wording.bytes(needed) + " of the Java heap, which holds sparse matrices and labels,"
                + " and jobs may use " + Wording.bytes(allowed) + " of it. It would fit in a service started with -Xmx"
                + ((long) (heap / (1 << 20)) + 2) + "m.";
    }

    /** The problem to report when the heap, which holds sparse matrices and labels, fills before the budget does. */
    public static ProblemException heapExhausted(OutOfMemoryError error) {
        return Code.OVER_MEMORY_BUDGET.because(
                "The Java heap of " + Wording.bytes(Runtime.getRuntime().maxMemory())
                        + " ran out. Try again when the service is less busy, or start it with a larger -Xmx.",
                error);
    }

    private boolean acquireWaitPermit() {
        try {
            return waitPermit.tryAcquire(REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops on its own condition.
    private synchronized void pause() {
        try {
            wait(RECHECK_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private synchronized void adjust(long bytes) {
        reserved += bytes;
        notifyAll();
    }

    private ProblemException overBudget(String need) {
        return Code.OVER_MEMORY_BUDGET.because(need + " of memory, and the budget is " + Wording.bytes(total)
                + ". Use a smaller or sparse network, or raise topola.memory-budget.");
    }

    /** Work that allocates in the arena it is given. */
    @FunctionalInterface
    public interface Work<T> {
        T run(Arena arena) throws IOException;
    }

    /** The memory reserved for a job. It grows if the job needs more than its estimate, up to the whole budget. */
    public final class Reservation implements Allowance, AutoCloseable {
        private long granted;
        private long heapGranted;
        private long used;

        private Reservation(long granted, long heapGranted) {
            this.heapGranted = heapGranted;
            this.granted = granted;
        }

        @Override
        public void take(long bytes) {
            synchronized (MemoryBudget.this) {
                if (bytes > total - used) {
                    throw overBudget("The job needs at least " + Wording.bytes(used + bytes));
                }
                used += bytes;
                reserved += Math.max(0, used - granted);
                granted = Math.max(granted, used);
            }
        }

        @Override
        public void giveBack(long bytes) {
            synchronized (MemoryBudget.this) {
                used -= bytes;
            }
        }

        @Override
        public void close() {
            synchronized (MemoryBudget.this) {
                heapReserved -= heapGranted;
                heapGranted = 0;
                adjust(-granted);
                granted = 0;
            }
        }
    }

    private final class RequestAllowance implements Allowance {
        private final long deadline;
        private long used;

        RequestAllowance(long deadline) {
            this.deadline = deadline;
        }

        @Override
        public void take(long bytes) {
            synchronized (MemoryBudget.this) {
                if (bytes > total - used) {
                    throw overBudget("This request needs at least " + Wording.bytes(used + bytes));
                }
                while (reserved + bytes > total) {
                    if (System.nanoTime() - deadline >= 0) {
                        throw Code.MEMORY_BUSY.because("Other work holds " + Wording.bytes(reserved - used)
                                + " of the memory budget of " + Wording.bytes(total) + ". Try again shortly.");
                    }
                    pause();
                }
                used += bytes;
                reserved += bytes;
            }
        }

        @Override
        public void giveBack(long bytes) {
            synchronized (MemoryBudget.this) {
                used -= bytes;
                adjust(-bytes);
            }
        }
    }
}
