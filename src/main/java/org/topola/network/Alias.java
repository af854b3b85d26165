package org.topola.network;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** An owner's name for a network, which may move to another. This is also how clients see it. */
public record Alias(String name, String network, Instant updatedAt) {
    private static final String MARK = "@";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    /** The name in {@code @name}, or empty for anything else, such as an id. */
    public static Optional<String> nameIn(String reference) {
        return reference.startsWith(MARK) ? Optional.of(reference.substring(MARK.length())) : Optional.empty();
    }

    public static String requireName(String name) {
        if (!isName(name)) {
            throw Code.INVALID_PARAMETER.because(Wording.quote(name) + " cannot be the name of an alias. Use up to 100"
                    + " ASCII letters, digits, dots, hyphens and underscores, and begin with a letter or a digit.");
        }
        return name;
    }

    static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }
}
