package org.topola.store;

import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** What users are told when a store fails. Paths and addresses stay in the cause, which is only logged. */
final class StoreProblems {
    private StoreProblems() {}

    static ProblemException missing(String key, Exception cause) {
        return Code.DAMAGED_OBJECT.because(
                "The stored object " + key
                        + " is missing. Restore it from a backup, or upload or compute the network again.",
                cause);
    }

    static ProblemException unavailable(Exception cause) {
        String detail = cause instanceof S3Exception answer && answer.statusCode() == 403
                ? "The object store refuses the service's credentials. Its operator must check topola.store.*."
                : "The object store is full or unavailable. Try again later.";
        return Code.STORE_UNAVAILABLE.because(detail, cause);
    }
}
