package org.topola.job;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.topola.job.Estimator.Estimate;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import org.topola.security.Quotas;

/** Keeps jobs within {@code topola.max-job-time}, so that nobody holds a worker for ever. */
@Component
record TimeLimit(JobSettings settings, Quotas quotas, ActiveAttempts attempts, Jobs jobs) {
    private static final Logger LOG = LoggerFactory.getLogger(TimeLimit.class);
    private static final Duration DEFAULT_WHEN_SHARED = Duration.ofHours(24);
    /** Estimates are rough, so a job may try unless its estimate passes the limit by this factor. */
    private static final double HOPELESS = 4;
    /** Below this estimate a job may always try, since it wastes little. */
    private static final double CHEAP_SECONDS = 3600;

    /** The limit of a job that is submitted now. */
    Optional<Duration> current() {
        return Optional.ofNullable(settings.maxJobTime())
                .or(() -> quotas.shared() ? Optional.of(DEFAULT_WHEN_SHARED) : Optional.empty())
                .filter(limit -> limit.compareTo(Duration.ZERO) > 0);
    }

    void requireChance(Estimate estimate) {
        current()
                .filter(limit -> estimate.seconds() > Math.max(CHEAP_SECONDS, HOPELESS * limit.toSeconds()))
                .ifPresent(limit -> {
                    throw Code.OVER_TIME_LIMIT.because("The job would take about "
                            + Wording.count(Math.round(estimate.seconds() / 3600)) + " h" + andTheLimit(limit));
                });
    }

    /** Fails the jobs that have run too long. Their attempts then stop, as after a cancellation. */
    @Scheduled(fixedDelay = 500)
    void failOverdue() {
        try {
            attempts.all().forEach(this::failIfOverdue);
        } catch (RuntimeException e) {
            LOG.debug("Time limits wait for the database", e);
        }
    }

    private void failIfOverdue(Attempt attempt) {
        // Until there is progress the attempt waits for memory, and the start may be that of an earlier attempt.
        if (attempt.progress() == null || attempt.stopped()) {
            return;
        }
        Job job = attempt.job();
        Duration limit = job.timeLimit();
        Instant start = job.startedAt();
        if (limit != null && start != null && start.plus(limit).isBefore(Instant.now())) {
            jobs.fail(
                    job,
                    attempt.ending()
                            .withError(Code.OVER_TIME_LIMIT.because("The job ran too long" + andTheLimit(limit))));
            attempt.stop();
        }
    }

    private static String andTheLimit(Duration limit) {
        return ", and the limit (topola.max-job-time) is "
                + limit.toString().substring("PT".length()).toLowerCase(Locale.ROOT)
                + ". Use a quicker method or a smaller network, or raise the limit.";
    }
}
