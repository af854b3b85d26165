package org.topola.spark.app;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Finds the cause of a failure among the layers that Spark wraps around it. */
final class Failures {
    private static final int MAX_LENGTH = 500;

    /** An executor exits with 52 when its heap is full. */
    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("OutOfMemoryError|OOMKilled|exit(ed with)? code:? 52\\b");

    /** Spark's account of its retries, which comes before the cause. */
    private static final Pattern RETRIES =
            Pattern.compile("^Job aborted due to stage failure: (Task .*? most recent failure: Lost task .*?\\): )?");

    /** Spark's conditions that blame the input, each with its cause in words. */
    private static final Pattern BAD_INPUT =
            Pattern.compile("\\[(?:PATH_NOT_FOUND|MALFORMED_CSV_RECORD)] (.*?)(?: SQLSTATE: \\w+)?");

    private Failures() {}

    static ProblemException explain(Throwable failure) {
        List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
        for (Throwable cause : chain) {
            if (cause instanceof ProblemException problem) {
                return problem;
            }
        }
        Throwable root = chain.get(chain.size() - 1);
        if (OUT_OF_MEMORY.matcher(root.toString()).find()) {
            String process = failure instanceof OutOfMemoryError ? "driver" : "executor";
            return Code.OVER_MEMORY_BUDGET.because(
                    "A Spark " + process + " ran out of memory. Raise spark." + process + ".memory.", failure);
        }
        String message =
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        String cause =
                RETRIES.matcher(message.strip().lines().findFirst().orElse("")).replaceFirst("");
        Matcher badInput = BAD_INPUT.matcher(cause);
        return badInput.matches()
                ? Code.UNREADABLE_FILE.because(shortened(badInput.group(1)), failure)
                : Code.ENGINE_FAILURE.because("Spark failed: " + shortened(cause), failure);
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LENGTH));
    }
}
