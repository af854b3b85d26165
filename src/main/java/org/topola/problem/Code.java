package org.topola.problem;

import java.util.Locale;

/** The stable causes that clients may branch on. Codes are added, never renamed. */
public enum Code {
    INVALID_REQUEST(400),
    INVALID_PARAMETER(400),
    UNKNOWN_PARAMETER(400),
    UNKNOWN_METHOD(400),
    UNKNOWN_NODE(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    NETWORK_IN_USE(409),
    NO_RESULT(409),
    IDEMPOTENCY_CONFLICT(409),
    /** An upload, or something that it declares, is past a documented limit. */
    INPUT_TOO_LARGE(413),
    /** A download or view is too large to serve. */
    OUTPUT_TOO_LARGE(413),
    OVER_MEMORY_BUDGET(413),
    OVER_STORAGE_QUOTA(413),
    OVER_TIME_LIMIT(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    UNREADABLE_FILE(422),
    /** The file is valid, but can be read in several ways, and an option must choose one. */
    AMBIGUOUS_FILE(422),
    /** The file holds data that is not a real matrix: complex, 3-D or pickled. */
    UNSUPPORTED_DATA(422),
    /** The matrix is valid, but the method or view cannot use it. */
    UNSUITABLE_MATRIX(422),
    /** The arithmetic overflowed or did not converge. */
    NUMERICAL_FAILURE(422),
    QUEUE_FULL(429),
    RATE_LIMITED(429),
    MEMORY_BUSY(429),
    DAMAGED_OBJECT(500),
    WORKER_LOST(500),
    /** Spark could not start or finish the job. */
    ENGINE_FAILURE(500),
    INTERNAL_ERROR(500),
    STORE_UNAVAILABLE(503),
    DATABASE_UNAVAILABLE(503),
    ISSUER_UNAVAILABLE(503);

    private final int status;

    Code(int status) {
        this.status = status;
    }

    /** The HTTP status that the service answers with. */
    public int status() {
        return status;
    }

    /** The spelling that clients see, such as {@code queue-full}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Makes an exception with this code. The detail should name the cause and, if there is one, the remedy. */
    public ProblemException because(String detail) {
        return new ProblemException(this, detail, null);
    }

    public ProblemException because(String detail, Throwable cause) {
        return new ProblemException(this, detail, cause);
    }
}
