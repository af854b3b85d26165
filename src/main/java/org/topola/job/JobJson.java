package org.topola.job;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.platform.Retention;

/** A job as clients see it. */
record JobJson(
        String id,
        String network,
        Status status,
        @JsonRawValue String steps,
        boolean keep,
        Engine engine,
        @Nullable String alias,
        @Nullable String callback,
        Job.Progress progress,
        int attempts,
        @Nullable String result,
        @JsonRawValue String report,
        List<String> warnings,
        Job.@Nullable Failure error,
        Job.Timings timings,
        long estimatedBytes,
        long peakBytes,
        @Nullable String backend,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Instant expiresAt) {

    static JobJson of(Job job, Job.Texts texts, Job.Progress progress, Retention retention) {
        Job.Ending ending = job.ending();
        return new JobJson(
                job.id(),
                job.network(),
                job.status(),
                texts.steps(),
                job.options().keep(),
                job.options().engine(),
                job.options().alias(),
                job.options().callback(),
                progress,
                job.attempts(),
                job.result(),
                texts.report(),
                ending.warnings(),
                ending.error(),
                ending.timings(),
                job.estimatedBytes(),
                ending.peakBytes(),
                ending.backend(),
                job.createdAt(),
                job.startedAt(),
                job.finishedAt(),
                retention.expiry(job.finishedAt()));
    }
}
