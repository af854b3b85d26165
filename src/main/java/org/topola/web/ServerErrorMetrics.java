package org.topola.web;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.stereotype.Component;

/**
 * Counts answers with a 5xx status, from zero. Spring's series for a route and a status is born at 1, so Prometheus's
 * rates miss its first request.
 */
@Component
final class ServerErrorMetrics implements ObservationHandler<ServerRequestObservationContext> {
    private final MeterRegistry registry;

    ServerErrorMetrics(MeterRegistry registry) {
        this.registry = registry;
        errors(HttpStatus.INTERNAL_SERVER_ERROR.value());
        errors(HttpStatus.SERVICE_UNAVAILABLE.value());
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
        return context instanceof ServerRequestObservationContext;
    }

    @Override
    public void onStop(ServerRequestObservationContext context) {
        HttpServletResponse response = context.getResponse();
        if (response != null && response.getStatus() >= HttpStatus.INTERNAL_SERVER_ERROR.value()) {
            errors(response.getStatus()).increment();
        }
    }

    private Counter errors(int status) {
        return Counter.builder("topola.server.errors")
                .description("Answers with a 5xx status")
                .tag("status", String.valueOf(status))
                .register(registry);
    }
}
