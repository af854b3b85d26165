package org.topola.job;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import org.topola.callback.Callbacks;
import org.topola.job.Estimator.Estimate;
import org.topola.network.Importer;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.Upload;
import org.topola.platform.Database;
import org.topola.platform.Ids;
import org.topola.platform.Json;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.security.Owner;
import org.topola.security.Quotas;

/** Accepts or refuses jobs. A job, its queue entry and any network sent with it are saved in one transaction. */
@Component
record Admission(
        JobTable table,
        JobQueue queue,
        Networks networks,
        NetworkReferences references,
        Callbacks callbacks,
        Importer importer,
        Estimator estimator,
        Database database,
        Quotas quotas,
        TimeLimit timeLimit,
        Dispatcher dispatcher,
        JobMetrics metrics,
        JobSettings settings) {

    Job submit(Owner owner, String network, Submission sent) {
        return submitOnce(owner, sent, submission -> {
            Network input = networks.get(owner, network);
            Estimate estimate = admit(owner, estimator.estimate(input, submission.pipeline(), submission.options()));
            requireQueueRoom(owner);
            return database.serially(() -> save(input, submission, estimate, List.of()));
        });
    }

    Job submit(Owner owner, Upload upload, Submission sent) {
        return submitOnce(owner, sent, submission -> {
            requireQueueRoom(owner);
            AtomicReference<Estimate> estimate = new AtomicReference<>();
            Network input = importer.store(
                    owner,
                    upload,
                    draft -> estimate.set(admit(
                            owner, estimator.estimate(owner, draft, submission.pipeline(), submission.options()))));
            return networks.publish(
                    input, () -> save(input, submission, Objects.requireNonNull(estimate.get()), input.warnings()));
        });
    }

    /**
     * Submits the job unless its idempotency key already has one. A concurrent request with the same key may save its
     * job at any moment, so the key is looked up again after a refusal.
     */
    private Job submitOnce(Owner owner, Submission submission, Function<Submission, Job> submit) {
        return findByIdempotencyKey(owner, submission).orElseGet(() -> {
            try {
                Optional.ofNullable(submission.options().callback()).ifPresent(callbacks::requireAllowed);
                Job job = submit.apply(submission.with(references.resolve(owner, submission.pipeline())));
                dispatcher.wake();
                return job;
            } catch (ProblemException refusal) {
                return findByIdempotencyKey(owner, submission).orElseThrow(() -> {
                    metrics.refused(refusal.code());
                    return refusal;
                });
            }
        });
    }

    private Optional<Job> findByIdempotencyKey(Owner owner, Submission submission) {
        Idempotency idempotency = submission.idempotency();
        return idempotency == null
                ? Optional.empty()
                : table.findByKey(owner, idempotency.key()).map(idempotency::requireSame);
    }

    private Estimate admit(Owner owner, Estimate estimate) {
        networks.requireRoom(owner, estimate.requireFit().resultBytes());
        timeLimit.requireChance(estimate);
        return estimate;
    }

    private Job save(Network input, Submission submission, Estimate estimate, List<String> warnings) {
        Owner owner = input.owner();
        if (findByIdempotencyKey(owner, submission).isPresent()) {
            throw Code.IDEMPOTENCY_CONFLICT.because("The same request was submitted twice at once. Send it again.");
        }
        requireQueueRoom(owner);
        String id = Ids.next();
        String steps = Json.write(submission.pipeline().toJson());
        networks.requireRoom(owner, steps.length());
        Optional.ofNullable(submission.options().alias())
                .ifPresent(alias -> networks.requireRoomForAlias(owner, alias));
        table.insert(id, input, submission, steps, estimate, warnings, timeLimit.current());
        networks.pin(owner, input.id(), id);
        submission.pipeline().networks().forEach(other -> networks.pin(owner, other, id));
        queue.add(id, owner);
        return table.find(id).orElseThrow();
    }

    private void requireQueueRoom(Owner owner) {
        int capacity = settings.queueCapacity();
        if (table.queued() >= capacity) {
            throw Code.QUEUE_FULL.because("The queue is full, with " + capacity + " jobs waiting. Try again shortly.");
        }
        int share = quotas.queuedJobs(capacity);
        if (share < capacity && table.queued(owner) >= share) {
            throw Code.QUEUE_FULL.because("You have " + share
                    + " jobs waiting, which is your limit. Try again when some have started, or cancel some.");
        }
    }
}
