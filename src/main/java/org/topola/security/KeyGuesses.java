package org.topola.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.function.Supplier;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * Limits the rate of wrong keys from each address. Past the limit a right key gets the same answer as a wrong one, or
 * guessing could simply go on. Owners who have called from that address before are let in, so that one bad client cannot
 * shut out the others who share it.
 */
final class KeyGuesses {
    private static final int PER_SECOND = 10;
    private static final int MAX_ENTRIES = 10_000;

    private final Cache<String, Bucket> buckets = Caffeine.newBuilder()
            .maximumSize(MAX_ENTRIES)
            .expireAfterAccess(Duration.ofMinutes(1))
            .build();
    private final Cache<Caller, Boolean> known = Caffeine.newBuilder()
            .maximumSize(MAX_ENTRIES)
            .expireAfterAccess(Duration.ofDays(1))
            .build();

    Owner check(String address, Supplier<Owner> identify) {
        Owner owner;
        try {
            owner = identify.get();
        } catch (ProblemException e) {
            boolean tooMany = e.code() == Code.UNAUTHORIZED
                    && !buckets.get(address, any -> Quotas.bucket(PER_SECOND)).tryConsume(1);
            throw tooMany ? tooMany() : e;
        }
        Caller caller = new Caller(address, owner);
        if (known.getIfPresent(caller) == null) {
            Bucket bucket = buckets.getIfPresent(address);
            if (bucket != null && bucket.getAvailableTokens() == 0) {
                throw tooMany();
            }
            known.put(caller, true);
        }
        return owner;
    }

    private static ProblemException tooMany() {
        return Code.RATE_LIMITED.because("Your address has sent more than " + PER_SECOND
                + " wrong keys a second. Check the key, and try again shortly.");
    }

    private record Caller(String address, Owner owner) {}
}
