package org.topola.job;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.topola.job.Job.Progress;

/**
 * The attempts that run in this process. Twice a second it saves their progress to the database, and stops those that
 * another process has cancelled or taken over.
 */
@Component
final class ActiveAttempts {
    private static final Logger LOG = LoggerFactory.getLogger(ActiveAttempts.class);

    private final JobTable table;
    private final Map<Attempt, Progress> lastSaved = new ConcurrentHashMap<>();
    private final ReadWriteLock isolation = new ReentrantReadWriteLock(true);
    private volatile boolean closed;

    ActiveAttempts(JobTable table) {
        this.table = table;
    }

    Attempt begin(Job job) {
        Attempt attempt = new Attempt(job);
        lastSaved.put(attempt, Progress.LOADING);
        if (closed) {
            attempt.stop();
        }
        return attempt;
    }

    /** The lock to run under. A job's last attempt runs alone, so that another job's crash cannot fail it. */
    Lock lock(boolean lastAttempt) {
        return lastAttempt ? isolation.writeLock() : isolation.readLock();
    }

    void end(Attempt attempt) {
        lastSaved.remove(attempt);
    }

    List<Attempt> all() {
        return List.copyOf(lastSaved.keySet());
    }

    boolean isActive(String job) {
        return attemptsOf(job).findAny().isPresent();
    }

    /** The progress of the job, which is newer here than in the database while the job runs in this process. */
    Progress liveProgress(Job job) {
        return attemptsOf(job.id())
                .filter(attempt -> job.status() == Status.RUNNING
                        && job.attempts() == attempt.job().attempts())
                .flatMap(attempt -> Stream.ofNullable(attempt.progress()))
                .findAny()
                .orElse(job.progress());
    }

    void stop(String job) {
        attemptsOf(job).forEach(Attempt::stop);
    }

    /** Stops all attempts, including any that begin later. */
    void stopAll() {
        closed = true;
        lastSaved.keySet().forEach(Attempt::stop);
    }

    @Scheduled(fixedDelay = 500)
    void synchronize() {
        try {
            lastSaved.forEach(this::synchronize);
        } catch (RuntimeException e) {
            LOG.debug("Progress is not saved while the database is unavailable", e);
        }
    }

    private Stream<Attempt> attemptsOf(String job) {
        return lastSaved.keySet().stream().filter(attempt -> attempt.job().id().equals(job));
    }

    private void synchronize(Attempt attempt, Progress saved) {
        Progress live = attempt.progress();
        Job job = attempt.job();
        if (live == null) {
            // The attempt may be starting right now, which changes its number. So check only whether the job ended.
            if (table.find(job.id()).filter(found -> !found.status().finished()).isEmpty()) {
                attempt.stop();
            }
        } else if (live.equals(saved) ? table.isCurrent(job) : table.saveProgress(job, live)) {
            lastSaved.replace(attempt, live);
        } else {
            attempt.stop();
        }
    }
}
