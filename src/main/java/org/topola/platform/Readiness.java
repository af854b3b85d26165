package org.topola.platform;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;

/** A health check that needs no key. Its answer is therefore fixed text and cached, and causes go to the log. */
public final class Readiness implements HealthIndicator, MeterBinder {
    private static final Logger LOG = LoggerFactory.getLogger(Readiness.class);
    private static final Duration CACHE_TIME = Duration.ofMillis(500);

    private final String part;
    private final String kind;
    private final String failureMessage;
    private final Runnable check;
    private @Nullable Health last;
    private long checkedAt;
    private boolean failing;

    /** The check must throw an exception when the part is unusable. */
    public Readiness(String part, String kind, String failureMessage, Runnable check) {
        this.part = part;
        this.kind = kind;
        this.failureMessage = failureMessage;
        this.check = check;
    }

    @Override
    public synchronized Health health() {
        if (last == null || System.nanoTime() - checkedAt > CACHE_TIME.toNanos()) {
            last = check().withDetail("kind", kind).build();
            checkedAt = System.nanoTime();
        }
        return last;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("topola.ready", () -> health().getStatus().equals(Status.UP) ? 1 : 0)
                .description("Whether this process can use the part")
                .tag("part", part)
                .register(registry);
    }

    private Health.Builder check() {
        try {
            check.run();
            failing = false;
            return Health.up();
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("{} ({})", failureMessage, String.valueOf(e.getCause() == null ? e : e.getCause()));
            }
            failing = true;
            return Health.down().withDetail("error", failureMessage);
        }
    }
}
