package org.topola.store;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Reads a range of an object. After a long skip or a broken connection, it requests the rest of the range. */
final class S3Input extends InputStream {
    /** Up to this many bytes are read and discarded, because that costs less than a new request. */
    private static final long MAX_DISCARD_BYTES = 256 << 10;
    /** A range of this length is sent without an end, because some stores cannot parse such a large number. */
    private static final long UNBOUNDED_LENGTH = 1L << 46;

    private static final int RANGE_NOT_SATISFIABLE = 416;

    private final S3Client client;
    private final String bucket;
    private final String key;
    private long position;
    private long end;
    private @Nullable ResponseInputStream<GetObjectResponse> response;

    S3Input(S3Client client, String bucket, String key, long offset, long length) {
        this.client = client;
        this.bucket = bucket;
        this.key = key;
        this.position = offset;
        this.end = offset + Math.min(length, UNBOUNDED_LENGTH);
        open();
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        try {
            return length == 0 ? 0 : readSome(bytes, offset, length);
        } catch (IOException | SdkException first) {
            // Stores drop a connection that a slow download leaves idle.
            abort();
            try {
                return readSome(bytes, offset, length);
            } catch (IOException | SdkException second) {
                abort();
                throw StoreProblems.unavailable(second);
            }
        }
    }

    @Override
    public long skip(long count) throws IOException {
        long skipped = Math.max(0, Math.min(count, end - position));
        if (skipped <= MAX_DISCARD_BYTES) {
            return super.skip(skipped);
        }
        abort();
        position += skipped;
        return skipped;
    }

    /** Aborts the connection if much is unread. The SDK's own close would download the rest to reuse it. */
    @Override
    public void close() {
        if (response != null && end - position <= MAX_DISCARD_BYTES) {
            try {
                response.close();
                response = null;
            } catch (IOException | SdkException e) {
                abort();
            }
        }
        abort();
        end = position;
    }

    private int readSome(byte[] bytes, int offset, int length) throws IOException {
        open();
        if (response == null || position == end) {
            return -1;
        }
        int count = response.read(bytes, offset, length);
        if (count < 0) {
            throw new IOException("The answer ended before its stated length");
        }
        position += count;
        return count;
    }

    private void open() {
        if (response != null || position == end) {
            return;
        }
        String range = "bytes=" + position + "-" + (end >= UNBOUNDED_LENGTH ? "" : String.valueOf(end - 1));
        try {
            response = client.getObject(get -> get.bucket(bucket).key(key).range(range));
            end = position + response.response().contentLength();
        } catch (S3Exception e) {
            if (e.statusCode() != RANGE_NOT_SATISFIABLE) {
                throw e;
            }
            end = position;
        }
    }

    private void abort() {
        if (response != null) {
            response.abort();
            response = null;
        }
    }
}
