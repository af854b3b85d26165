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
import org.topola.security.Owner;
import org.topola.security.Quotas;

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
    private final Quotas quotas;
    private volatile boolean closing;

    LongPolls(Quotas quotas) {
        this.quotas = quotas;
    }

    /** Returns the job when it ends, or in its current state when the requested wait is over. */
    Job await(Job job, Supplier<Job> refresh, HttpServletRequest request, HttpServletResponse response) {
        Matcher wait = WAIT.matcher(String.join(",", Collections.list(request.getHeaders("Prefer"))));
        if (!wait.find()) {
            return job;
        }
        Waiter waiter = new Waiter(job.owner(), job.id(), new Semaphore(0));
        if (!job.status().finished() && !admit(waiter)) {
            return job;
        }
        long seconds = Math.min(MAX_SECONDS, Long.parseLong(wait.group(1)));
        response.setHeader("Preference-Applied", "wait=" + seconds);
        if (job.status().finished()) {
            return job;
        }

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

    /** Only half of an owner's open calls may wait, so that the owner can still make others, such as to cancel. */
    private synchronized boolean admit(Waiter waiter) {
        long own = waiting.stream()
                .filter(other -> other.owner().equals(waiter.owner()))
                .count();
        return waiting.size() < MAX_WAITERS && own < quotas.openCalls() / 2 && waiting.add(waiter);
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

    private record Waiter(Owner owner, String job, Semaphore signal) {}
}
