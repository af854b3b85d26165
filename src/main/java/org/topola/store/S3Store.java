package org.topola.store;

import static org.topola.store.StoreProblems.unavailable;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.BucketAlreadyExistsException;
import software.amazon.awssdk.services.s3.model.BucketAlreadyOwnedByYouException;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.NoSuchUploadException;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Stores objects in an S3 bucket. It is created on first use, so the service can start while S3 is unavailable. */
final class S3Store implements ObjectStore, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(S3Store.class);
    /** Health probes are spread over this many keys, because some stores allow a key only one write a second. */
    private static final int PROBE_KEYS = 256;

    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);

    private final S3Client client;
    private final String bucket;
    private final String prefix;
    private volatile boolean bucketExists;

    S3Store(StoreSettings settings) {
        this.client = S3Clients.of(settings);
        this.bucket = settings.bucket();
        this.prefix = (settings.prefix() + "/").replaceAll("/+", "/").replaceFirst("^/", "");
    }

    @Override
    public void put(String key, Content content) {
        put(key, 0, content);
    }

    @Override
    public void put(String key, long bytes, Content content) {
        if (!bucketExists) {
            check();
        }
        try (S3Output out = new S3Output(client, bucket, prefix + key, bytes)) {
            content.writeTo(out);
            out.finish();
        } catch (IOException | UncheckedIOException | SdkException e) {
            throw unavailable(e);
        }
    }

    @Override
    public InputStream read(String key, long offset, long length) {
        try {
            return new S3Input(client, bucket, prefix + key, offset, length);
        } catch (NoSuchKeyException e) {
            throw StoreProblems.missing(key, e);
        } catch (SdkException e) {
            throw unavailable(e);
        }
    }

    @Override
    public boolean exists(String key) {
        try {
            client.headObject(head -> head.bucket(bucket).key(prefix + key));
            return true;
        } catch (NoSuchKeyException | NoSuchBucketException e) {
            return false;
        } catch (SdkException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void list(String folder, Consumer<Entry> visitor) {
        callWithBucket(() -> {
            for (S3Object object : client.listObjectsV2Paginator(
                            list -> list.bucket(bucket).prefix(prefix + folder))
                    .contents()) {
                // Stores that keep real folders list those too.
                if (!object.key().endsWith("/")) {
                    visitor.accept(new Entry(object.key().substring(prefix.length()), object.lastModified()));
                }
            }
        });
    }

    @Override
    public void deleteFolder(String folder) {
        list(
                folder,
                entry -> client.deleteObject(delete -> delete.bucket(bucket).key(prefix + entry.key())));
    }

    @Override
    public void removeUnfinished(Instant before) {
        callWithBucket(() -> {
            // Filtered here, because MinIO lists nothing under a prefix. Others' uploads are not ours to end.
            for (MultipartUpload upload : client.listMultipartUploadsPaginator(list -> list.bucket(bucket))
                    .uploads()) {
                if (upload.key().startsWith(prefix + "networks/") && beganBefore(upload, before)) {
                    client.abortMultipartUpload(
                            abort -> abort.bucket(bucket).key(upload.key()).uploadId(upload.uploadId()));
                }
            }
        });
    }

    @Override
    public void check() {
        callWithBucket(() -> client.putObject(
                put -> put.bucket(bucket)
                        .key(prefix + "probes/" + ThreadLocalRandom.current().nextInt(PROBE_KEYS))
                        .overrideConfiguration(call -> call.apiCallTimeout(PROBE_TIMEOUT)),
                RequestBody.fromBytes(new byte[1])));
    }

    @Override
    public void close() {
        client.close();
    }

    /** Older SeaweedFS does not say when an upload began. Its first part follows at once, and has a time. */
    private boolean beganBefore(MultipartUpload upload, Instant time) {
        if (upload.initiated() != null) {
            return upload.initiated().isBefore(time);
        }
        try {
            return client
                    .listParts(list -> list.bucket(bucket).key(upload.key()).uploadId(upload.uploadId()))
                    .parts()
                    .stream()
                    .anyMatch(part -> part.lastModified().isBefore(time));
        } catch (NoSuchUploadException e) {
            return false; // It has ended since it was listed.
        }
    }

    private void callWithBucket(Runnable call) {
        try {
            try {
                call.run();
            } catch (NoSuchBucketException e) {
                createBucket();
                call.run();
            }
            bucketExists = true;
        } catch (SdkException e) {
            throw unavailable(e);
        }
    }

    private void createBucket() {
        try {
            client.createBucket(create -> create.bucket(bucket));
            LOG.info("Created the bucket {}", bucket);
        } catch (BucketAlreadyOwnedByYouException | BucketAlreadyExistsException e) {
            LOG.debug("Another process created the bucket first", e);
        }
    }
}
