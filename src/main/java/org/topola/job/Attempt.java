package org.topola.job;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.topola.job.Job.Ending;
import org.topola.job.Job.Progress;
import org.topola.job.Job.Timings;

/** The in-memory state of one attempt to run a job. Other threads read its progress, and may stop it. */
final class Attempt {
    private static final int MAX_WARNINGS = 50;

    private final Set<String> warnings = new LinkedHashSet<>();
    private volatile Job job;
    private volatile @Nullable Progress progress;
    private volatile boolean stopped;
    private long lapStart;
    long peakBytes;

    // The time spent in each stage, before it is rounded to milliseconds.
    Duration queued = Duration.ZERO;
    Duration load = Duration.ZERO;
    Duration compute = Duration.ZERO;
    Duration store = Duration.ZERO;

    Attempt(Job job) {
        this.job = job;
        warnings.addAll(job.ending().warnings());
    }

    Job job() {
        return job;
    }

    /** The current progress, or null while the job waits for memory. */
    @Nullable
    Progress progress() {
        return progress;
    }

    void started(Job running) {
        job = running;
        progress = Progress.LOADING;
        Duration waited = Duration.between(running.createdAt(), Instant.now());
        queued = waited.isNegative() ? Duration.ZERO : waited;
        lapStart = System.nanoTime();
    }

    /** Records progress. A fraction below the previous one is ignored, so that progress never goes back. */
    synchronized void advance(String stage, double fraction) {
        Progress before = progress;
        double floor = before == null ? 0 : before.fraction();
        progress = new Progress(stage, fraction > floor ? Math.min(fraction, 1) : floor);
    }

    synchronized void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(warning);
        }
    }

    void loaded() {
        load = lap();
    }

    void computed() {
        compute = lap();
    }

    void stored() {
        store = lap();
    }

    void stop() {
        stopped = true;
    }

    boolean stopped() {
        return stopped;
    }

    void checkpoint() {
        if (stopped) {
            throw new CancellationException();
        }
    }

    synchronized Ending ending() {
        Timings timings = new Timings(queued.toMillis(), load.toMillis(), compute.toMillis(), store.toMillis());
        return new Ending(
                List.copyOf(warnings), null, timings, peakBytes, job.ending().backend());
    }

    private Duration lap() {
        long start = lapStart;
        lapStart = System.nanoTime();
        return Duration.ofNanos(lapStart - start);
    }
}
