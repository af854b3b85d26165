package org.topola.format.internal.read;

import java.util.regex.Pattern;

/** Escapes text for a CSV or TSV cell, so that parsers and spreadsheets both keep it as text. */
public final class CsvQuoting {
    private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+\\-@].*|'*+[\\t\\r].*", Pattern.DOTALL);
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d++(\\.\\d++)?");
    private static final Pattern PLAIN =
            Pattern.compile("[\\p{L}_][^,;|\"\\[\\p{Cc}]*+(?<![\\s\\p{Z}])", Pattern.DOTALL);

    private CsvQuoting() {}

    /** Quotes text that could be split, trimmed or read as a number, and puts an apostrophe before a formula. */
    public static String quote(String text) {
        if (PLAIN.matcher(text).matches() && !NumberParser.isValue(text)) {
            return text;
        }
        return (isFormula(text) ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
    }

    /** Removes the apostrophe that {@link #quote} puts before a formula. */
    static String unescapeFormula(String text) {
        return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
    }

    private static boolean isFormula(String text) {
        return FORMULA.matcher(text).matches() && !SIGNED_NUMBER.matcher(text).matches();
    }
}
