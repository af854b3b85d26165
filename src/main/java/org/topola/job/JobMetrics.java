package org.topola.job;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.topola.matrix.Arena;
import org.topola.method.Catalogue;
import org.topola.method.Method;
import org.topola.platform.MemoryBudget;
import org.topola.platform.Role;
import org.topola.problem.Code;

/** The service's own meters: latency, memory, the queue and outcomes. */
@Component
final class JobMetrics {
    /** The value of the method tag for a job of several steps. */
    private static final String CHAIN = "steps";

    private static final Duration[] LATENCY_BUCKETS = LongStream.of(
                    1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000, 1_800_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    private static final double[] MEMORY_BUCKETS =
            DoubleStream.iterate(1 << 20, bytes -> bytes * 4).limit(10).toArray();

    private final MeterRegistry registry;
    private final Counter lostAttempts;

    JobMetrics(
            MeterRegistry registry,
            JobTable table,
            ActiveAttempts attempts,
            MemoryBudget budget,
            JobSettings settings,
            Catalogue catalogue,
            Role role) {
        this.registry = registry;
        this.lostAttempts = Counter.builder("topola.attempts.lost")
                .description("Jobs taken over from a dead worker")
                .register(registry);
        gauge("topola.native.bytes", "Off-heap matrices in this process", Arena::nativeBytesInUse);
        gauge("topola.memory.reserved.bytes", "The part of the budget that is taken", budget::reserved);
        gauge("topola.memory.budget.bytes", "The memory budget of this process", budget::total);
        gauge("topola.queue.depth", "Jobs waiting, in all processes", table::queued);
        gauge("topola.queue.capacity", "The most jobs that may wait", settings::queueCapacity);
        gauge(
                "topola.workers.busy",
                "Workers of this process that hold a job",
                () -> attempts.all().size());
        gauge("topola.workers.max", "Workers of this process", () -> role.runsJobs() ? settings.workerCount() : 0);
        startAtZero(catalogue, role);
    }

    void measured(Attempt attempt) {
        Histograms histograms = histograms(method(attempt.job()));
        histograms.queued().record(attempt.queued);
        histograms.load().record(attempt.load);
        histograms.compute().record(attempt.compute);
        histograms.store().record(attempt.store);
        histograms.estimated().record((double) attempt.job().estimatedBytes());
        histograms.peak().record((double) attempt.ending().peakBytes());
    }

    void ended(Job job, Status outcome) {
        outcomes(method(job), outcome).increment();
    }

    void lostWorker() {
        lostAttempts.increment();
    }

    void refused(Code code) {
        refusals(code).increment();
    }

    /** Prometheus's rates miss the event that creates a series, so each is created before its first event. */
    private void startAtZero(Catalogue catalogue, Role role) {
        Stream.concat(catalogue.methods().stream().map(Method::name), Stream.of(CHAIN))
                .forEach(method -> {
                    Stream.of(Status.values()).filter(Status::finished).forEach(outcome -> outcomes(method, outcome));
                    if (role.runsJobs()) {
                        histograms(method);
                    }
                });
        Stream.of(Code.values()).forEach(this::refusals);
    }

    private Histograms histograms(String name) {
        Tags method = Tags.of("method", name);
        return new Histograms(
                latency("topola.job.queue.wait", "From submission to start", method),
                stage(method, "load"),
                stage(method, "compute"),
                stage(method, "store"),
                memory("topola.job.estimated", "Memory reserved for a job", method),
                memory("topola.job.peak", "The most memory that a job held", method));
    }

    private static String method(Job job) {
        return job.methods().size() == 1 ? job.methods().get(0) : CHAIN;
    }

    private Counter outcomes(String method, Status outcome) {
        return Counter.builder("topola.jobs")
                .description("Jobs that ended")
                .tags("method", method, "outcome", outcome.id())
                .register(registry);
    }

    private Counter refusals(Code code) {
        return Counter.builder("topola.submissions.refused")
                .description("Well-formed jobs that were not admitted")
                .tag("code", code.id())
                .register(registry);
    }

    private Timer stage(Tags method, String stage) {
        return latency("topola.job.stage", "Time in each stage of a job", method.and("stage", stage));
    }

    private Timer latency(String name, String description, Tags tags) {
        return Timer.builder(name)
                .description(description)
                .tags(tags)
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(registry);
    }

    private DistributionSummary memory(String name, String description, Tags tags) {
        return DistributionSummary.builder(name)
                .description(description)
                .baseUnit("bytes")
                .tags(tags)
                .serviceLevelObjectives(MEMORY_BUCKETS)
                .register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private record Histograms(
            Timer queued,
            Timer load,
            Timer compute,
            Timer store,
            DistributionSummary estimated,
            DistributionSummary peak) {}
}
