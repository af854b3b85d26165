package org.topola.store;

import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.topola.platform.SetupException;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** Builds the S3 client. The region and defaults are explicit, so that the SDK asks no metadata service for them. */
final class S3Clients {
    /** The size of the connection pool. Each server thread may be streaming from two objects at once. */
    private static final int CONNECTIONS = 1024;

    private S3Clients() {}

    static S3Client of(StoreSettings settings) {
        return S3Client.builder()
                .endpointOverride(endpoint(settings))
                .forcePathStyle(Objects.requireNonNullElse(settings.pathStyle(), settings.endpoint() != null))
                .region(Region.of(settings.region()))
                .defaultsMode(DefaultsMode.STANDARD)
                .credentialsProvider(credentials(settings))
                // Many compatible stores refuse the newer checksums and chunked bodies. Our blocks carry their own.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
                .overrideConfiguration(client -> client.retryStrategy(AwsRetryStrategy.standardRetryStrategy()))
                .httpClientBuilder(
                        Apache5HttpClient.builder().maxConnections(CONNECTIONS).socketTimeout(settings.timeout()))
                .build();
    }

    private static @Nullable URI endpoint(StoreSettings settings) {
        URI endpoint = settings.endpoint();
        if (endpoint != null && !endpoint.toString().matches("https?://.+")) {
            throw new SetupException("topola.store.endpoint is no URL.", "Begin it with https:// or http://.");
        }
        return endpoint;
    }

    private static AwsCredentialsProvider credentials(StoreSettings settings) {
        return switch (settings.credentials()) {
            case DEFAULT_CHAIN -> DefaultCredentialsProvider.builder().build();
            case STATIC -> {
                if (settings.accessKey().isBlank() || settings.secretKey().isBlank()) {
                    throw new SetupException(
                            "topola.store.bucket is set, but there are no credentials for it.",
                            "Set topola.store.access-key and topola.store.secret-key. To use AWS's variables, profiles"
                                    + " or roles, set topola.store.credentials=default-chain.");
                }
                yield StaticCredentialsProvider.create(
                        AwsBasicCredentials.create(settings.accessKey(), settings.secretKey()));
            }
        };
    }
}
