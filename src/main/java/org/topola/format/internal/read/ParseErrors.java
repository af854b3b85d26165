package org.topola.format.internal.read;

import java.util.List;
import java.util.Map;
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
        if (root instanceof OutOfMemoryError) {
            // A library allocates what the file declares, so a full heap and a false size look the same.
            return Code.OVER_MEMORY_BUDGET.because(
                    "The Java heap ran out while the " + format + " file was read. Try"
                            + " again when less is running, or raise -Xmx. If a small file does this, it declares a false size.",
                    failure);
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

    /** Refuses a file that has several readings. Each of the options selects one, and the likeliest comes first. */
    public static ProblemException ambiguous(String detail, List<Map<String, String>> options) {
        return Code.AMBIGUOUS_FILE.because(detail).with("options", options);
    }

    /** The options that choose each of the named parts of a file. */
    public static List<Map<String, String>> variables(List<String> names) {
        return names.stream()
                .limit(MAX_LISTED)
                .map(name -> Map.of("variable", name))
                .toList();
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
