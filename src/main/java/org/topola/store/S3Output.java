package org.topola.store;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/** Writes an object, holding one part at a time. Closing before {@link #finish} abandons it. */
final class S3Output extends OutputStream {
    private static final Logger LOG = LoggerFactory.getLogger(S3Output.class);
    private static final int SMALLEST_PART_BYTES = 8 << 20;
    private static final int MAX_PARTS = 10_000;

    private final S3Client client;
    private final String bucket;
    private final String key;
    /** The same for all parts but the last, as Cloudflare R2 demands. */
    private final int partBytes;

    private final List<CompletedPart> parts = new ArrayList<>();
    private byte[] buffer = new byte[0];
    private int filled;
    private @Nullable String upload;

    S3Output(S3Client client, String bucket, String key, long expectedBytes) {
        this.client = client;
        this.bucket = bucket;
        this.key = key;
        this.partBytes = Math.max(SMALLEST_PART_BYTES, Math.toIntExact(expectedBytes / MAX_PARTS + 1));
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (filled == partBytes) {
                sendPart();
            }
            int next = Math.min(length - done, partBytes - filled);
            if (filled + next > buffer.length) {
                buffer = Arrays.copyOf(buffer, Math.min(partBytes, Math.max(filled + next, 2 * buffer.length)));
            }
            System.arraycopy(bytes, offset + done, buffer, filled, next);
            filled += next;
            done += next;
        }
    }

    void finish() {
        if (upload == null) {
            client.putObject(put -> put.bucket(bucket).key(key), body());
            return;
        }
        sendPart();
        client.completeMultipartUpload(complete ->
                complete.bucket(bucket).key(key).uploadId(upload).multipartUpload(whole -> whole.parts(parts)));
        upload = null;
    }

    @Override
    public void close() {
        if (upload == null) {
            return;
        }
        try {
            client.abortMultipartUpload(abort -> abort.bucket(bucket).key(key).uploadId(upload));
        } catch (SdkException e) {
            LOG.debug("The parts of {} are left for the sweep", key, e);
        }
    }

    private void sendPart() {
        if (upload == null) {
            upload = client.createMultipartUpload(
                            create -> create.bucket(bucket).key(key))
                    .uploadId();
        }
        int number = parts.size() + 1;
        String tag = client.uploadPart(
                        part -> part.bucket(bucket).key(key).uploadId(upload).partNumber(number), body())
                .eTag();
        parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
        filled = 0;
    }

    /** The buffer as a request body, without the copy that {@code RequestBody.fromBytes} would make. */
    private RequestBody body() {
        return RequestBody.fromContentProvider(
                () -> new ByteArrayInputStream(buffer, 0, filled), filled, "application/octet-stream");
    }
}
