package org.topola.job;

import org.jspecify.annotations.Nullable;
import org.topola.method.Pipeline;

/** The steps and options that a client submits, with its idempotency key if it sent one. */
record Submission(
        Pipeline pipeline, JobOptions options, @Nullable Idempotency idempotency) {
    Submission with(Pipeline other) {
        return new Submission(other, options, idempotency);
    }
}
