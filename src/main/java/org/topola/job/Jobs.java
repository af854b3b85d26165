package org.topola.job;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.topola.callback.Callbacks;
import org.topola.job.Computation.Success;
import org.topola.job.Job.Ending;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.platform.Database;
import org.topola.platform.Json;
import org.topola.platform.Retention;
import org.topola.platform.Role;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.security.Owner;

/** Finds jobs, and ends them. Each job ends once: the first of success, failure and cancellation to commit wins. */
@Component
record Jobs(
        JobTable table,
        JobQueue queue,
        Networks networks,
        Callbacks callbacks,
        Database database,
        ActiveAttempts attempts,
        LongPolls longPolls,
        JobMetrics metrics,
        Retention retention,
        Role role) {
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    Job get(Owner owner, String id) {
        return table.find(id).filter(job -> job.owner().equals(owner)).orElseThrow(() -> notFound(id));
    }

    private static ProblemException notFound(String id) {
        return Code.NOT_FOUND.because(
                "There is no job " + Wording.quote(id) + ". It may have been deleted, or have expired.");
    }

    Job.Texts texts(Job job) {
        return table.texts(job).orElseThrow(() -> notFound(job.id()));
    }

    JobJson toJson(Job job, Job.Texts texts) {
        return JobJson.of(job, texts, attempts.liveProgress(job), retention);
    }

    /** Publishes the result and marks the job in one commit, unless the job has ended or has a newer attempt. */
    void succeed(Job attempt, Success success, Ending ending) {
        Network result = success.result();
        if (result == null) {
            database.serially(() -> markSucceeded(attempt, success, ending));
        } else {
            networks.publish(result, () -> markSucceeded(attempt, success, ending));
        }
        announce(attempt, Status.SUCCEEDED);
    }

    void fail(Job attempt, Ending ending) {
        if (database.serially(() -> markStopped(attempt, Status.FAILED, ending))) {
            announce(attempt, Status.FAILED);
        }
    }

    /** Queues the job again, without waiting for its attempt to end. That does not count as a lost worker. */
    void requeue(Job attempt) {
        database.serially(() -> {
            boolean current = table.requeue(attempt, Job.Progress.QUEUED.stage());
            if (current) {
                queue.release(attempt.id());
            }
            return current;
        });
    }

    /** Cancels the job, unless it has already ended. */
    Job cancel(Owner owner, String id) {
        Optional<Job> cancelled = database.serially(
                () -> Optional.of(get(owner, id)).filter(job -> markStopped(job, Status.CANCELLED, job.ending())));
        cancelled.ifPresent(job -> {
            attempts.stop(id);
            announce(job, Status.CANCELLED);
        });
        return get(owner, id);
    }

    void delete(Owner owner, String id) {
        String result = cancel(owner, id).result();
        if (result == null) {
            table.delete(id);
        } else {
            networks.delete(result, () -> table.delete(id));
        }
    }

    /** Deletes expired jobs. Only API nodes do so, as with networks, so a job and its result expire together. */
    @Scheduled(fixedDelayString = "#{@retention.sweepInterval().toMillis()}")
    void expire() {
        if (!role.servesApi()) {
            return;
        }
        try {
            retention.cutoff().ifPresent(table::deleteFinishedBefore);
        } catch (RuntimeException e) {
            LOG.warn("The sweep of jobs is put off: {}", e.toString());
        }
    }

    private boolean markSucceeded(Job attempt, Success success, Ending ending) {
        Job.Texts texts = new Job.Texts(Json.write(success.used().toJson()), Json.write(success.report()));
        if (!success.report().isEmpty()) {
            networks.requireRoom(attempt.owner(), texts.bytes() - attempt.storedBytes());
        }
        if (!table.succeed(
                attempt, success.result(), texts, ending.withWarnings(moveAlias(attempt, success.result())))) {
            throw new CancellationException();
        }
        ended(attempt);
        return true;
    }

    /** Moves the job's alias to its result, and returns a warning if it must stay. Ids sort by age. */
    private List<String> moveAlias(Job job, @Nullable Network result) {
        String alias = job.options().alias();
        if (alias == null || result == null) {
            return List.of();
        }
        Optional<String> later = networks.findByAlias(job.owner(), alias)
                .map(Network::origin)
                .map(Network.Origin::job)
                .filter(other -> other.compareTo(job.id()) > 0);
        if (later.isPresent()) {
            return List.of("The alias " + Wording.quote(alias) + " stays at the result of job " + later.get()
                    + ", which was submitted later.");
        }
        networks.setAlias(alias, result);
        return List.of();
    }

    private boolean markStopped(Job job, Status status, Ending ending) {
        boolean stopped = table.stop(job, status, ending);
        if (stopped) {
            ended(job);
            queue.removeIfWaiting(job.id());
        }
        return stopped;
    }

    /** Does what belongs in the transaction that ends a job, in whatever way. */
    private void ended(Job job) {
        networks.unpin(job.id());
        String callback = job.options().callback();
        if (callback != null) {
            Job saved = table.find(job.id()).orElseThrow();
            callbacks.add(job.id(), callback, Json.write(toJson(saved, texts(saved))));
        }
    }

    private void announce(Job job, Status outcome) {
        metrics.ended(job, outcome);
        longPolls.wake(job.id());
    }
}
