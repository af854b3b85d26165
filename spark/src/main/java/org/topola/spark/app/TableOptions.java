package org.topola.spark.app;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The read options of the API that apply to a table of edges. One that was not given is null. */
record TableOptions(
        @Nullable String source,
        @Nullable String target,
        @Nullable String weight,
        @Nullable Boolean directed,
        boolean bipartite,
        @Nullable Boolean header,
        @Nullable String delimiter) {
    private static final Map<String, String> DELIMITERS =
            Map.of("comma", ",", "tab", "\t", "semicolon", ";", "space", " ", "pipe", "|");

    /** Removes its options from those given. */
    static TableOptions take(Map<String, String> given) {
        return new TableOptions(
                given.remove("source"),
                given.remove("target"),
                given.remove("weight"),
                flag(given, "directed"),
                Boolean.TRUE.equals(flag(given, "bipartite")),
                flag(given, "header"),
                delimiter(given.remove("delimiter")));
    }

    /** For a table that only lists pairs. */
    TableOptions withoutWeights() {
        return new TableOptions(source, target, "none", directed, bipartite, header, delimiter);
    }

    private static @Nullable Boolean flag(Map<String, String> given, String name) {
        String value = given.remove(name);
        return value == null ? null : Wording.flag(name, value);
    }

    private static @Nullable String delimiter(@Nullable String value) {
        if (value == null) {
            return null;
        }
        String character = DELIMITERS.getOrDefault(value.toLowerCase(Locale.ROOT), value);
        if (character.length() != 1) {
            throw Code.INVALID_PARAMETER.because(
                    "'delimiter' must be comma, tab, semicolon, space, pipe or one character, not "
                            + Wording.quote(value) + ".");
        }
        return character;
    }
}
