package org.topola.security;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** The limits of each owner, so that nobody starves the rest. A service with one owner has none by default. */
@Component
public final class Quotas {
    private static final DataSize DEFAULT_STORED_BYTES = DataSize.ofGigabytes(100);
    private static final int DEFAULT_REQUESTS_PER_SECOND = 500;

    private final LimitSettings settings;
    private final boolean shared;

    Quotas(LimitSettings settings, Authenticator authenticator) {
        this.settings = settings;
        this.shared = authenticator.hasSeveralOwners();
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

    OptionalInt requestsPerSecond() {
        if (settings.requestsPerSecond() != null) {
            return OptionalInt.of(settings.requestsPerSecond());
        }
        return shared ? OptionalInt.of(DEFAULT_REQUESTS_PER_SECOND) : OptionalInt.empty();
    }

    @ConfigurationProperties("topola.limits")
    record LimitSettings(
            @Nullable Integer queuedJobs,
            @Nullable DataSize storedBytes,
            @Nullable Integer requestsPerSecond) {
        LimitSettings {
            if ((queuedJobs != null && queuedJobs < 1)
                    || (storedBytes != null && storedBytes.toBytes() < 1)
                    || (requestsPerSecond != null && requestsPerSecond < 1)) {
                throw new IllegalArgumentException("Each of topola.limits.* must be at least 1");
            }
        }
    }
}
