package org.topola.job;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.topola.linalg.Backend;
import org.topola.method.Catalogue;
import org.topola.method.all.AllMethods;

/** The methods that the service offers, and the back end that they run on. */
@Configuration(proxyBeanMethods = false)
class MethodConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(MethodConfiguration.class);

    @Bean
    Catalogue catalogue() {
        return AllMethods.catalogue();
    }

    @Bean
    Backend backend(JobSettings settings) {
        Backend backend = Backend.select(settings.linalg().backend());
        backend.fallbackReason()
                .ifPresentOrElse(
                        reason -> LOG.warn(
                                "OpenBLAS cannot load, so the much slower pure EJML takes over: {}, in topola.linalg.backend",
                                reason),
                        () -> LOG.info("Computing on {}", backend.name()));
        LOG.debug("A dense product runs at {} flops a second", backend.flopsPerSecond());
        return backend;
    }

    @Bean
    HealthIndicator linalgHealthIndicator(Backend backend) {
        Health.Builder health = Health.up().withDetail("backend", backend.name());
        // Health is public, and the reason itself may name paths.
        if (backend.fallbackReason().isPresent()) {
            health.withDetail("fallback", "OpenBLAS cannot load, so pure EJML takes over. The log says why.");
        }
        return health::build;
    }
}
