package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.problem.ProblemException;
import org.topola.security.Owner;

/**
 * A job as last saved.
 *
 * @param attempts how often it has started. This is also a fencing token: only the latest attempt may write
 * @param losses how many of those attempts ended with their worker's death
 * @param estimatedHeapBytes what it reserves of the Java heap
 * @param memoryLimit the limit that it was planned for. A worker with another budget must still take the planned route
 * @param timeLimit how long an attempt may run. It is saved, because only the API node knows how many owners there are
 * @param storedBytes the size of its texts
 * @param shortTexts null if they are long, and so are read only when needed; see {@link JobTable#texts}
 * @param fingerprint a digest of the request, if it had an idempotency key
 */
record Job(
        String id,
        Owner owner,
        String network,
        Status status,
        List<String> methods,
        JobOptions options,
        Progress progress,
        int attempts,
        int losses,
        long estimatedBytes,
        long estimatedHeapBytes,
        long memoryLimit,
        @Nullable Duration timeLimit,
        @Nullable String result,
        long storedBytes,
        @Nullable Texts shortTexts,
        Ending ending,
        @Nullable String fingerprint,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {

    /** The steps and the report, as JSON. */
    record Texts(String steps, String report) {
        long bytes() {
            return (long) steps.getBytes(UTF_8).length + report.getBytes(UTF_8).length;
        }
    }

    record Progress(String stage, double fraction) {
        static final Progress QUEUED = new Progress("queued", 0);
        static final Progress LOADING = new Progress("loading", 0);
        static final Progress DONE = new Progress("done", 1);
    }

    /** What is known once a job has ended, saved as JSON. Until then it has only the upload's warnings and the backend. */
    record Ending(
            List<String> warnings,
            @Nullable Failure error,
            Timings timings,
            long peakBytes,
            @Nullable String backend) {
        static final Ending NONE = new Ending(List.of(), null, new Timings(0, 0, 0, 0), 0, null);

        Ending withWarnings(List<String> more) {
            return new Ending(
                    Stream.concat(warnings.stream(), more.stream()).toList(), error, timings, peakBytes, backend);
        }

        Ending withBackend(String name) {
            return new Ending(warnings, error, timings, peakBytes, name);
        }

        Ending withError(ProblemException problem) {
            Failure failure = new Failure(problem.code().id(), problem.code().status(), problem.detail());
            return new Ending(warnings, failure, timings, peakBytes, backend);
        }
    }

    record Timings(long queueMs, long loadMs, long computeMs, long storeMs) {}

    /** Why a job failed. The status is the HTTP status that the same problem gets in a response. */
    record Failure(String code, int status, String detail) {}
}
