package org.topola.format.internal.read;

import java.util.List;
import java.util.Objects;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Builds the errors for files that break the rules of their own format. */
public final class ParseErrors {
    public static final int MAX_LISTED = 30;

    private static final int REASON_LENGTH = 200;

    private ParseErrors() {}

    public static ProblemException damaged(String format, String reason) {
        return Code.UNREADABLE_FILE.because(sentence(format, reason));
    }

    /** Wraps a library's exception. If one of our own errors caused it, that error is returned unchanged. */
    public static ProblemException damaged(String format, Throwable failure) {
        Throwable root = failure;
        while (!(root instanceof ProblemException) && root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof ProblemException problem) {
            return problem;
        }
        String reason = Objects.requireNonNullElse(root.getMessage(), "its structure is broken")
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .replaceAll("\\.$", "");
        return Code.UNREADABLE_FILE.because(
                sentence(format, reason.substring(0, Math.min(reason.length(), REASON_LENGTH))), failure);
    }

    static ProblemException atLine(long line, String predicate) {
        return Code.UNREADABLE_FILE
                .because("The row at line " + line + " " + predicate)
                .with("line", line);
    }

    public static ProblemException emptyFile() {
        return Code.UNREADABLE_FILE.because("The file is empty: it holds no matrix and no edges.");
    }

    private static String sentence(String format, String reason) {
        return "The " + format + " file is damaged or truncated: " + reason + ". Save or send it again.";
    }

    /** Joins names for a message, and cuts a long list short. */
    public static String list(List<String> names) {
        return names.size() <= MAX_LISTED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_LISTED)) + " and " + (names.size() - MAX_LISTED) + " more";
    }

    public static String listQuoted(List<String> names) {
        return list(names.stream().map(Wording::quote).toList());
    }
}
