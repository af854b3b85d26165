package org.topola.problem;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** How sizes, counts and users' own text appear in messages, and which words mean true and false. */
public final class Wording {
    private static final int QUOTE_LIMIT = 60;
    private static final String[] UNITS = {"KB", "MB", "GB", "TB", "PB", "EB"};

    private Wording() {}

    /** A size in the binary units that settings use, such as {@code 1.5 GB}. */
    public static String bytes(long bytes) {
        if (bytes < 1024) {
            return bytes + " bytes";
        }
        int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        return String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, unit), UNITS[unit - 1]);
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String shape(long rows, long columns) {
        return count(rows) + " × " + count(columns);
    }

    /** A user's text in quotes: shortened, and without control characters. */
    public static String quote(Object value) {
        String text = String.valueOf(value);
        String shown = text.length() <= QUOTE_LIMIT ? text : text.substring(0, QUOTE_LIMIT) + "…";
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
    }

    /** A sentence that lists the choices, led by the likeliest one when the name looks misspelt. */
    public static String choices(String given, Collection<String> choices) {
        if (choices.isEmpty()) {
            return "It takes none.";
        }
        String typed = given.toLowerCase(Locale.ROOT);
        String hint = choices.stream()
                .filter(choice -> editDistance(typed, choice) <= 2)
                .min(Comparator.comparingInt(choice -> editDistance(typed, choice)))
                .map(choice -> "Did you mean '" + choice + "'? ")
                .orElse("");
        return hint + "Choose from: " + String.join(", ", choices) + ".";
    }

    /** Reads a boolean parameter: true, yes or 1, or false, no or 0, in any letter case. Anything else is refused. */
    public static boolean flag(String name, Object value) {
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default ->
                throw Code.INVALID_PARAMETER.because(
                        "'" + name + "' must be true or false, and is " + quote(value) + ".");
        };
    }

    private static int editDistance(String typed, String choice) {
        String target = choice.toLowerCase(Locale.ROOT);
        if (typed.length() > 2 * target.length() + 2) {
            return typed.length();
        }
        int[] distance = new int[target.length() + 1];
        Arrays.setAll(distance, j -> j);
        for (int i = 1; i <= typed.length(); i++) {
            int diagonal = distance[0];
            distance[0] = i;
            for (int j = 1; j <= target.length(); j++) {
                int substitution = diagonal + (typed.charAt(i - 1) == target.charAt(j - 1) ? 0 : 1);
                diagonal = distance[j];
                distance[j] = Math.min(substitution, Math.min(distance[j], distance[j - 1]) + 1);
            }
        }
        return distance[target.length()];
    }
}
