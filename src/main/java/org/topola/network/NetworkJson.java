package org.topola.network;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;

/** A network as clients see it. */
record NetworkJson(
        String id,
        String name,
        int rows,
        int columns,
        @JsonInclude(Include.NON_NULL) @Nullable Long nonzeros,
        @JsonInclude(Include.NON_NULL) @Nullable Double sum,
        boolean symmetric,
        boolean twoMode,
        boolean labelled,
        String format,
        String storage,
        long storedBytes,
        List<String> warnings,
        @JsonInclude(Include.NON_NULL) @Nullable String job,
        @JsonInclude(Include.NON_NULL) @Nullable String input,
        Instant createdAt,
        @Nullable Instant expiresAt) {

    static NetworkJson of(Network network, @Nullable Instant expiresAt) {
        Profile profile = network.profile();
        boolean counted = profile.storage() != Storage.FACTORED;
        Network.Origin origin = network.origin();
        return new NetworkJson(
                network.id(),
                network.name(),
                profile.rows(),
                profile.columns(),
                counted ? profile.nonzeros() : null,
                counted && Double.isFinite(profile.sum()) ? profile.sum() : null,
                profile.symmetric(),
                network.twoMode(),
                network.labelled(),
                network.format(),
                profile.storage().name().toLowerCase(Locale.ROOT),
                network.storedBytes(),
                network.warnings(),
                origin == null ? null : origin.job(),
                origin == null ? null : origin.input(),
                network.createdAt(),
                expiresAt);
    }
}
