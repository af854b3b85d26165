package org.topola.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * How jobs are queued and run.
 *
 * @param maxJobMemory lets a small API node admit jobs for large workers
 * @param maxJobHeap the same for the part of a job that is on the Java heap
 * @param maxJobTime how long a job may run, where 0 means for ever
 * @param heartbeat how often a worker reports that it is alive. One that misses four counts as dead
 * @param drainTime how long running jobs may go on after SIGTERM before they are queued again
 */
@ConfigurationProperties("topola")
record JobSettings(
        @Nullable Integer workers,
        @DefaultValue("1000") int queueCapacity,
        @Nullable DataSize maxJobMemory,
        @Nullable DataSize maxJobHeap,
        @Nullable Duration maxJobTime,
        @DefaultValue("5s") Duration heartbeat,
        @DefaultValue("5s") Duration drainTime,
        @DefaultValue LinalgSettings linalg) {
    private static final int MAX_DEFAULT_WORKERS = 8;

    JobSettings {
        if ((workers != null && workers < 1) || queueCapacity < 1) {
            throw new IllegalArgumentException("topola.workers and topola.queue-capacity must be at least 1");
        }
    }

    /** The number of workers. By default it is at most the number of cores, since each worker's thread computes. */
    int workerCount() {
        return workers != null
                ? workers
                : Math.min(MAX_DEFAULT_WORKERS, Runtime.getRuntime().availableProcessors());
    }

    record LinalgSettings(@DefaultValue("auto") String backend) {}
}
