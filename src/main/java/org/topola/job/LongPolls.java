package org.topola.job;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Delays responses for {@code Prefer: wait}. A job that ends in this process wakes its requests at once, and one that
 * ends in another process is found by polling.
 */
@Component
final class LongPolls {
    private static final Pattern WAIT = Pattern.compile("(?i)(?:^|[,;])\\s*wait\\s*=\\s*\"?(\\d{1,18})");
    private static final long MAX_SECONDS = 60;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    /** The most requests that may wait. The server has more threads than this, so it can still answer others. */
    private static final int MAX_WAITERS = 300;

    private final Set<Waiter> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean closing;

    /** Returns the job when it ends, or in its current state when the requested wait is over. */
    Job await(Job job, Supplier<Job> refresh, HttpServletRequest request, HttpServletResponse response) {
        Matcher wait = WAIT.matcher(String.join(",", Collections.list(request.getHeaders("Prefer"))));
        if (!wait.find() || waiting.size() >= MAX_WAITERS) {
            return job;
        }
        long seconds = Math.min(MAX_SECONDS, Long.parseLong(wait.group(1)));
        response.setHeader("Preference-Applied", "wait=" + seconds);
        if (job.status().finished()) {
            return job;
        }
        Waiter waiter = new Waiter(job.id(), new Semaphore(0));
        waiting.add(waiter);
        try {
            return poll(waiter, refresh, System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return job;
        } finally {
            waiting.remove(waiter);
        }
    }

    void wake(String job) {
        waiting.stream()
                .filter(waiter -> waiter.job().equals(job))
                .forEach(waiter -> waiter.signal().release());
    }

    @EventListener(ContextClosedEvent.class)
    void stopWaiting() {
        closing = true;
    }

    private Job poll(Waiter waiter, Supplier<Job> refresh, long deadline) throws InterruptedException {
        while (true) {
            Job job = refresh.get();
            long left = deadline - System.nanoTime();
            if (job.status().finished() || left <= 0 || closing) {
                return job;
            }
            waiter.signal().tryAcquire(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
        }
    }

    private record Waiter(String job, Semaphore signal) {}
}
