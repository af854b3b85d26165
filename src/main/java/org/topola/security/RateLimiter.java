package org.topola.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import org.topola.problem.Code;

/** Counts each owner's requests to this process. */
final class RateLimiter {
    private static final Duration BURST = Duration.ofSeconds(5);

    private final Quotas quotas;
    /** Token buckets. One that has been idle for the burst time is full again, so it can be dropped. */
    private final Cache<Owner, Bucket> buckets =
            Caffeine.newBuilder().expireAfterAccess(BURST).build();

    RateLimiter(Quotas quotas) {
        this.quotas = quotas;
    }

    void count(Owner owner) {
        quotas.requestsPerSecond().ifPresent(rate -> {
            if (!buckets.get(owner, any -> bucket(rate)).tryConsume(1)) {
                throw Code.RATE_LIMITED.because("You are past your limit of " + rate
                        + " requests a second. Slow down, and use 'Prefer: wait=60' instead of polling.");
            }
        });
    }

    private static Bucket bucket(int rate) {
        long burst = rate * BURST.toSeconds();
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(burst).refillGreedy(burst, BURST))
                .build();
    }
}
