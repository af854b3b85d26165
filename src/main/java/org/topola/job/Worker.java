package org.topola.job;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;
import org.topola.job.Computation.Success;
import org.topola.platform.Database;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.store.ObjectStore;

/** Makes one attempt at a job, and decides whether the job then succeeds, fails or is queued again. */
@Component
record Worker(
        JobTable table,
        Jobs jobs,
        ActiveAttempts attempts,
        Computation computation,
        MemoryBudget budget,
        ObjectStore store,
        Database database,
        JobMetrics metrics) {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final int MAX_LOSSES = 3;
    private static final Duration OUTAGE_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    /** A job fails after this many attempts if the store passes its health check but refuses the result. */
    private static final int MAX_STORE_ATTEMPTS = 6;

    /** Runs the job, and returns whether it has ended. Throws while the database is unavailable. */
    boolean work(String id) {
        // After an outage or a laptop's sleep, the scheduler may think that this process's attempts are dead.
        if (!attempts.isActive(id)) {
            unfinished(id).ifPresent(this::work);
        }
        return unfinished(id).isEmpty();
    }

    /** Requeues the job of an attempt that is stuck in a long call and cannot do so before the process exits. */
    void abandon(Attempt attempt) {
        try {
            jobs.requeue(attempt.job());
        } catch (RuntimeException e) {
            LOG.warn(
                    "Job {} is left for another worker to find: {}",
                    attempt.job().id(),
                    e.toString());
        }
    }

    private Optional<Job> unfinished(String id) {
        return table.find(id).filter(job -> !job.status().finished());
    }

    private void work(Job job) {
        int losses = job.losses() + (job.status() == Status.RUNNING ? 1 : 0);
        if (losses >= MAX_LOSSES) {
            ProblemException lost = Code.WORKER_LOST.because(
                    "The job's worker died " + MAX_LOSSES + " times while running it, so it is not tried again."
                            + " The usual cause is a topola.memory-budget above the memory that is really free.");
            jobs.fail(job, job.ending().withError(lost));
            return;
        }
        Attempt attempt = attempts.begin(job);
        Lock lock = attempts.lock(losses == MAX_LOSSES - 1);
        lock.lock();
        try {
            attempt(attempt);
        } catch (CancellationException e) {
            requeue(attempt);
        } catch (ProblemException e) {
            handleProblem(attempt, e);
        } catch (OutOfMemoryError e) {
            handleProblem(attempt, MemoryBudget.heapExhausted(e));
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            handleCrash(attempt, e);
        } finally {
            lock.unlock();
            attempts.end(attempt);
        }
    }

    private void attempt(Attempt attempt) {
        store.check();
        Success success;
        Job before = attempt.job();
        try (Reservation memory =
                budget.reserve(before.estimatedBytes(), before.estimatedHeapBytes(), attempt::stopped)) {
            attempt.checkpoint();
            attempt.started(start(before));
            if (attempt.job().losses() > before.losses()) {
                metrics.lostWorker();
            }
            success = memory.run(() -> computation.run(attempt, memory));
        }
        metrics.measured(attempt);
        retryInOutage(attempt, () -> {
            // After an outage, the first commit may turn out to have happened.
            if (!succeededIn(attempt.job())) {
                jobs.succeed(attempt.job(), success, attempt.ending());
            }
        });
    }

    private boolean succeededIn(Job attempt) {
        return table.find(attempt.id())
                .filter(job -> job.status() == Status.SUCCEEDED && job.attempts() == attempt.attempts())
                .isPresent();
    }

    private Job start(Job job) {
        return database.serially(() -> {
            if (!table.start(job, computation.backend().name())) {
                throw new CancellationException();
            }
            return table.find(job.id()).orElseThrow();
        });
    }

    private void handleProblem(Attempt attempt, ProblemException problem) {
        boolean begun = attempt.progress() != null;
        if (problem.code() != Code.STORE_UNAVAILABLE
                || (begun && attempt.job().attempts() >= MAX_STORE_ATTEMPTS && storeIsUp())) {
            fail(attempt, problem);
            return;
        }
        LOG.warn(
                "Job {} waits for the store: {}",
                attempt.job().id(),
                NestedExceptionUtils.getMostSpecificCause(problem).toString());
        retryInOutage(
                attempt, () -> table.requeue(attempt.job(), "waiting for the store, which is full or unavailable"));
        // Without a pause, the workers would try every queued job again and again, and all would fail.
        LockSupport.parkNanos(PAUSE.toNanos());
    }

    private boolean storeIsUp() {
        try {
            store.check();
            return true;
        } catch (ProblemException e) {
            return false;
        }
    }

    private void handleCrash(Attempt attempt, Throwable cause) {
        if (Database.caused(cause)) {
            LOG.warn("Job {} waits for the database: {}", attempt.job().id(), cause.toString());
            requeue(attempt);
            return;
        }
        LOG.error("Job {} failed", attempt.job().id(), cause);
        fail(attempt, Code.INTERNAL_ERROR.because("The job failed through a fault of the service. Its log says why."));
    }

    private void fail(Attempt attempt, ProblemException problem) {
        retryInOutage(attempt, () -> jobs.fail(attempt.job(), attempt.ending().withError(problem)));
    }

    /** Requeues the job of a started attempt. A job that was cancelled or taken over stays as it is. */
    private void requeue(Attempt attempt) {
        if (attempt.progress() != null) {
            retryInOutage(attempt, () -> table.requeue(attempt.job(), Job.Progress.QUEUED.stage()));
        }
    }

    /** Retries the last write of an attempt during a database outage, so that its work is not lost. */
    private static void retryInOutage(Attempt attempt, Runnable change) {
        long deadline = System.nanoTime() + OUTAGE_TIMEOUT.toNanos();
        while (true) {
            try {
                change.run();
                return;
            } catch (RuntimeException e) {
                if (!Database.caused(e) || attempt.stopped() || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
