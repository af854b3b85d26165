package org.topola.platform;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;

/** How long networks and finished jobs are kept. Expiry is computed, not saved, so a new setting covers old data. */
public record Retention(Optional<Duration> period, Duration sweepInterval) {
    /** The values that turn expiry off. They include "false", because YAML reads a bare {@code off} as false. */
    private static final Set<String> FOR_EVER = Set.of("off", "false", "never", "none", "");

    static Retention parse(String setting, Duration longestSweepInterval) {
        Optional<Duration> period = parsePeriod(setting);
        return new Retention(
                period,
                period.filter(time -> time.compareTo(longestSweepInterval) < 0).orElse(longestSweepInterval));
    }

    private static Optional<Duration> parsePeriod(String setting) {
        if (FOR_EVER.contains(setting.strip().toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        try {
            Duration period = DurationStyle.detectAndParse(setting.strip(), ChronoUnit.DAYS);
            return Optional.of(period).filter(time -> time.compareTo(Duration.ZERO) > 0);
        } catch (IllegalArgumentException e) {
            throw new SetupException(
                    "topola.retention is '" + setting + "'.", "Give a duration such as 30d or 12h, or off.");
        }
    }

    public @Nullable Instant expiry(@Nullable Instant start) {
        return start == null ? null : period.map(start::plus).orElse(null);
    }

    /** The time before which everything has expired, or empty if nothing expires. */
    public Optional<Instant> cutoff() {
        return period.map(time -> Instant.now().minus(time));
    }
}
