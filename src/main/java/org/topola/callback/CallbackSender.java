package org.topola.callback;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.topola.callback.CallbackTable.Delivery;
import org.topola.platform.Role;

/** Delivers the saved callbacks from the API nodes. It has threads of its own, so a slow receiver holds up no job. */
@Component
final class CallbackSender implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(CallbackSender.class);
    private static final int THREADS = 8;
    private static final long POLL_MILLIS = 1000;
    /** A delay grows by up to this share, so that the callbacks that failed together do not return together. */
    private static final double JITTER = 0.1;

    private final CallbackTable table;
    private final CallbackSettings settings;
    private final @Nullable WebhookClient client;
    private final Counter delivered;
    private final Counter retried;
    private final Counter dropped;
    private volatile @Nullable ScheduledExecutorService threads;

    CallbackSender(CallbackTable table, CallbackSettings settings, Role role, MeterRegistry registry) {
        this.table = table;
        this.settings = settings;
        this.client = role.servesApi() && !settings.allowedHosts().isEmpty() ? new WebhookClient(settings) : null;
        this.delivered = attempts("delivered", registry);
        this.retried = attempts("retried", registry);
        this.dropped = attempts("dropped", registry);
    }

    @Override
    public boolean isRunning() {
        return threads != null;
    }

    @Override
    public void start() {
        if (client == null) {
            return;
        }
        ScheduledExecutorService starting =
                Executors.newScheduledThreadPool(THREADS, new CustomizableThreadFactory("topola-callback-"));
        for (int thread = 0; thread < THREADS; thread++) {
            var unused = starting.scheduleWithFixedDelay(
                    () -> deliverDue(client), thread * POLL_MILLIS / THREADS, POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
        threads = starting;
    }

    /** An attempt that this cuts short is made again when its lease ends. */
    @Override
    public void stop() {
        ScheduledExecutorService stopping = threads;
        threads = null;
        if (stopping != null) {
            stopping.shutdownNow();
        }
    }

    private void deliverDue(WebhookClient client) {
        Duration lease = settings.timeout().multipliedBy(2);
        try {
            for (Optional<Delivery> due = table.claim(lease); due.isPresent(); due = table.claim(lease)) {
                deliver(due.get(), client);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | OutOfMemoryError e) {
            // The executor would never run this task again if it threw.
            LOG.warn("Callbacks are put off: {}", e.toString());
        }
    }

    private void deliver(Delivery delivery, WebhookClient client) throws InterruptedException {
        try {
            int status = client.post(delivery);
            if (status / 100 == 2) {
                table.delete(delivery);
                delivered.increment();
            } else {
                failed(delivery, "status " + status, status != HttpStatus.GONE.value());
            }
        } catch (IOException | IllegalArgumentException e) {
            failed(delivery, e.toString(), true);
        }
    }

    private void failed(Delivery delivery, String cause, boolean mayRetry) {
        List<Duration> delays = settings.retryDelays();
        boolean again = mayRetry && delivery.attempt() <= delays.size();
        if (again) {
            long millis = delays.get(delivery.attempt() - 1).toMillis();
            table.postpone(delivery, Duration.ofMillis((long)
                    (millis * (1 + ThreadLocalRandom.current().nextDouble(JITTER)))));
        } else {
            table.delete(delivery);
        }
        (again ? retried : dropped).increment();
        // The rest of the URL may hold a token.
        LOG.warn(
                "Attempt {} at the callback of job {} to {} failed with {}. It is {}.",
                delivery.attempt(),
                delivery.id(),
                delivery.url().getHost(),
                cause,
                again ? "tried again later" : "dropped");
    }

    private static Counter attempts(String outcome, MeterRegistry registry) {
        return Counter.builder("topola.callbacks")
                .description("Attempts to deliver a callback")
                .tag("outcome", outcome)
                .register(registry);
    }
}
