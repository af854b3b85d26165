package org.topola.store;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where objects are kept: in S3 once a bucket is named, else in the data folder. A misspelt setting stops the start,
 * since data would otherwise go quietly to the wrong place.
 *
 * @param timeout how long the store may stay silent
 */
@ConfigurationProperties(prefix = "topola.store", ignoreUnknownFields = false)
record StoreSettings(
        @DefaultValue("") String bucket,
        @DefaultValue("") String prefix,
        @Nullable URI endpoint,
        @DefaultValue("us-east-1") String region,
        @Nullable Boolean pathStyle,
        @DefaultValue("static") Credentials credentials,
        @DefaultValue("") String accessKey,
        @DefaultValue("") String secretKey,
        @DefaultValue("20s") Duration timeout) {
    /** Leaves out the keys, so that they cannot reach a log. */
    @Override
    public String toString() {
        return "StoreSettings[" + bucket + "]";
    }

    enum Credentials {
        STATIC,
        /** The SDK's default credentials chain, whose last step asks the cloud's metadata service. */
        DEFAULT_CHAIN
    }
}
