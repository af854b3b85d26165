package org.topola.format;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.LineSplitter;
import org.topola.format.internal.read.ReadSettings;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The user's options for reading a file. Each option that is given overrules a guess. */
public final class ReadOptions {
    private static final List<String> LISTED = List.of(
            "format",
            "directed",
            "bipartite",
            "header",
            "labels",
            "delimiter",
            "weight",
            "variable",
            "transpose",
            "region",
            "source",
            "target",
            "encoding");

    public static final Set<String> NAMES = Collections.unmodifiableSet(new LinkedHashSet<>(LISTED));
    public static final ReadOptions NONE = new ReadOptions(Map.of());

    final ReadSettings settings;

    private ReadOptions(Map<String, String> given) {
        settings = new ReadSettings(
                format(text(given, "format")),
                flag(given, "directed"),
                flag(given, "bipartite"),
                flag(given, "header"),
                flag(given, "labels"),
                delimiter(given.get("delimiter")),
                text(given, "weight"),
                text(given, "variable"),
                Boolean.TRUE.equals(flag(given, "transpose")),
                text(given, "region"),
                text(given, "source"),
                text(given, "target"),
                charset(text(given, "encoding")));
        if (settings.choosesEnds() && "table".equals(settings.format())) {
            throw Code.INVALID_PARAMETER.because(
                    "'source' and 'target' are columns of an edge list, so they cannot go with format=table.");
        }
    }

    /** An empty value, as a form sends for a field left blank, counts as not given. */
    public static ReadOptions parse(Map<String, String> given) {
        for (String name : given.keySet()) {
            if (!NAMES.contains(name)) {
                throw Code.UNKNOWN_PARAMETER.because(
                        Wording.quote(name) + " is not a read option. " + Wording.choices(name, LISTED));
            }
        }
        return new ReadOptions(given);
    }

    private static @Nullable String text(Map<String, String> given, String name) {
        String value = given.get(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    private static @Nullable String format(@Nullable String value) {
        return value == null ? null : InputFormats.checkName(value.toLowerCase(Locale.ROOT));
    }

    private static @Nullable Boolean flag(Map<String, String> given, String name) {
        String value = text(given, name);
        return value == null ? null : Wording.flag(name, value);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            // Python's spellings, such as latin-1 and utf-8-sig, are not Java's.
            return name == null ? null : Charset.forName(name.replaceFirst("(?i)(?<=^latin)[-_]|[-_]sig$", ""));
        } catch (IllegalArgumentException e) {
            throw Code.INVALID_PARAMETER.because(
                    "'encoding' is " + Wording.quote(name)
                            + ", which is no known character set. Examples are utf-8, gbk, shift_jis and windows-1251.",
                    e);
        }
    }

    private static @Nullable Character delimiter(@Nullable String value) {
        if (value == null || value.isEmpty()) {
            return null;
        }
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "tab", "\\t" -> '\t';
            case "semicolon" -> ';';
            case "space", "spaces", "whitespace" -> ' ';
            case "pipe" -> '|';
            case "::" -> LineSplitter.DOUBLE_COLON;
            default -> {
                if (!value.matches("[\\t \\p{Punct}&&[^\".+-]]")) {
                    throw Code.INVALID_PARAMETER.because("'delimiter' must be comma, tab, semicolon, space or one"
                            + " punctuation mark that is no part of a number, not " + Wording.quote(value) + ".");
                }
                yield value.charAt(0);
            }
        };
    }
}
