package org.topola.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;
import org.topola.problem.Code;

/** The limits of each owner, so that nobody starves the rest. A service with one owner has none by default. */
@Component
public final class Quotas {
    private static final DataSize DEFAULT_STORED_BYTES = DataSize.ofGigabytes(100);
    private static final int DEFAULT_REQUESTS_PER_SECOND = 500;
    private static final int DEFAULT_ALIASES = 1000;

    /** Half of the server's threads. */
    private static final int DEFAULT_OPEN_CALLS = 200;

    private static final Duration BURST = Duration.ofSeconds(5);

    private final LimitSettings settings;
    private final boolean shared;

    /** Token buckets. One that has been idle for the burst time is full again, so it can be dropped. */
    private final Cache<Owner, Bucket> buckets =
            Caffeine.newBuilder().expireAfterAccess(BURST).build();

    private final Map<Owner, Integer> openCalls = new ConcurrentHashMap<>();

    Quotas(LimitSettings settings, Authenticator authenticator) {
        this.settings = settings;
        this.shared = authenticator.hasSeveralOwners();
    }

    /** Whether the service has several owners. */
    public boolean shared() {
        return shared;
    }

    /** How many workers one owner may hold while another's job waits. */
    public int runningJobs(int workers) {
        return settings.runningJobs() != null ? settings.runningJobs() : Math.max(1, workers / 2);
    }

    public int queuedJobs(int queueCapacity) {
        if (settings.queuedJobs() != null) {
            return settings.queuedJobs();
        }
        return shared ? Math.max(1, queueCapacity / 2) : queueCapacity;
    }

    /** The bytes that one owner may store, or {@link Long#MAX_VALUE} if there is no limit. */
    public long storedBytes() {
        if (settings.storedBytes() != null) {
            return settings.storedBytes().toBytes();
        }
        return shared ? DEFAULT_STORED_BYTES.toBytes() : Long.MAX_VALUE;
    }

    public int aliases() {
        return Objects.requireNonNullElse(settings.aliases(), shared ? DEFAULT_ALIASES : Integer.MAX_VALUE);
    }

    /** How many calls of one owner may be under way in this process. Each holds a thread, however slow its client. */
    public int openCalls() {
        return Objects.requireNonNullElse(settings.openCalls(), shared ? DEFAULT_OPEN_CALLS : Integer.MAX_VALUE);
    }

    /** Counts a call as open until {@link #closeCall}, or refuses it. */
    void openCall(Owner owner) {
        if (openCalls.merge(owner, 1, Integer::sum) > openCalls()) {
            closeCall(owner);
            throw Code.RATE_LIMITED.because("You have " + openCalls()
                    + " calls under way, which is your limit. Try again when some have ended.");
        }
    }

    void closeCall(Owner owner) {
        openCalls.computeIfPresent(owner, (any, count) -> count == 1 ? null : count - 1);
    }

    OptionalInt requestsPerSecond() {
        if (settings.requestsPerSecond() != null) {
            return OptionalInt.of(settings.requestsPerSecond());
        }
        return shared ? OptionalInt.of(DEFAULT_REQUESTS_PER_SECOND) : OptionalInt.empty();
    }

    /** Counts a request to this process, and refuses it if the owner is past the rate limit. */
    void countRequest(Owner owner) {
        requestsPerSecond().ifPresent(rate -> {
            if (!buckets.get(owner, any -> bucket(rate)).tryConsume(1)) {
                throw Code.RATE_LIMITED.because("You are past your limit of " + rate
                        + " requests a second. Slow down, and use 'Prefer: wait=60' instead of polling.");
            }
        });
    }

    static Bucket bucket(int rate) {
        long burst = rate * BURST.toSeconds();
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(burst).refillGreedy(burst, BURST))
                .build();
    }

    @ConfigurationProperties("topola.limits")
    record LimitSettings(
            @Nullable Integer queuedJobs,
            @Nullable Integer runningJobs,
            @Nullable DataSize storedBytes,
            @Nullable Integer requestsPerSecond,
            @Nullable Integer openCalls,
            @Nullable Integer aliases) {
        LimitSettings {
            if ((storedBytes != null && storedBytes.toBytes() < 1)
                    || Stream.of(queuedJobs, runningJobs, requestsPerSecond, openCalls, aliases)
                            .anyMatch(limit -> limit != null && limit < 1)) {
                throw new IllegalArgumentException("Each of topola.limits.* must be at least 1");
            }
        }
    }
}
