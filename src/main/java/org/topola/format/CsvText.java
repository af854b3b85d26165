package org.topola.format;

import org.topola.format.internal.read.CsvQuoting;

/** Escapes text for a CSV or TSV cell, so that parsers and spreadsheets both keep it as text. */
public final class CsvText {
    private CsvText() {}

    /**
     * Quotes the text if it could be split, trimmed or taken for a number. What a spreadsheet would run as a formula
     * gets an apostrophe in front, which {@link NetworkFiles} takes off again.
     */
    public static String cell(String text) {
        return CsvQuoting.quote(text);
    }
}
