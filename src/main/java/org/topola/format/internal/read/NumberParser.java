package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Parses numbers in the notations of people and programs. Plain ones go from bytes to a double with no allocation. */
public final class NumberParser {
    private static final int MAX_LENGTH = 400;
    private static final int EXACT_DIGITS = 15;
    private static final Set<String> MISSING =
            Set.of("na", "n/a", "#n/a", "<na>", "nan", "-nan", "+nan", "null", "none", "-", "–", "—", ".");
    private static final Pattern INFINITY = Pattern.compile("[+-]?(inf|infinity|∞)");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");
    private static final Pattern COMMA_DECIMAL = Pattern.compile("[+-]?\\d*+,\\d++(e[+-]?\\d++)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d++)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d++)?");
    private static final Pattern OTHER_GROUPS =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(['’\u00a0\u202f]\\d{3})++([.,]\\d++)?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}]++|(?<![\\s\\p{Z}])[\\s\\p{Z}]++$");

    /** What a cell holds. */
    public enum CellKind {
        /** Digits alone, with or without a minus. */
        INTEGER,
        DECIMAL,
        BLANK,
        MISSING,
        TEXT;

        public boolean numeric() {
            return this == INTEGER || this == DECIMAL;
        }
    }

    /** Settles what 1,234 and 1.234 mean. */
    public enum DecimalMark {
        POINT,
        COMMA,
        /** Either mark is decimal, so 1,234 and 1.234 are the same number. */
        EITHER
    }

    private final byte[] withDecimalPoint = new byte[MAX_LENGTH];
    private DecimalMark mark = DecimalMark.POINT;
    private boolean sawDecimalComma;
    private boolean sawGroups;
    private double value;

    /** Whether the text would be read as a value: a number, a boolean, a blank, or a word such as NA. */
    public static boolean isValue(String text) {
        return new NumberParser().parse(text) != CellKind.TEXT;
    }

    /** Whether the text stands for a name that is unknown. MySQL writes {@code \N}, and Weka {@code ?}. */
    static boolean isPlaceholder(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT)) || text.equals("?") || text.equals("\\N");
    }

    /** Whether the text is a number only if its comma is the decimal mark. */
    public static boolean needsDecimalComma(String text) {
        return text.indexOf(',') >= 0
                && (COMMA_DECIMAL.matcher(text).matches()
                        || POINT_GROUPS.matcher(text).matches())
                && !COMMA_GROUPS.matcher(text).matches();
    }

    /** Whether the text is a number only if its point is the decimal mark. */
    public static boolean needsDecimalPoint(String text) {
        return text.indexOf('.') >= 0
                && (PLAIN.matcher(text).matches() || COMMA_GROUPS.matcher(text).matches())
                && !POINT_GROUPS.matcher(text).matches();
    }

    /** Removes the spaces around the text, no-break spaces included. */
    public static String trim(String text) {
        boolean padded = !text.isEmpty() && (isSpace(text.charAt(0)) || isSpace(text.charAt(text.length() - 1)));
        return padded ? PADDING.matcher(text).replaceAll("") : text;
    }

    private static boolean isSpace(char character) {
        return character <= ' ' || Character.isSpaceChar(character);
    }

    public void use(DecimalMark decimalMark) {
        mark = decimalMark;
    }

    /** The value of the last numeric cell that was parsed. */
    public double value() {
        return value;
    }

    public void reportGuesses(ReadContext context) {
        if (sawDecimalComma) {
            context.warn("Commas in numbers were read as decimal commas: 1,5 is one and a half.");
        }
        if (sawGroups) {
            context.warn("Marks between groups of three digits were read as thousands separators: "
                    + (mark == DecimalMark.COMMA ? "1.234" : "1,234") + " is 1234.");
        }
    }

    CellKind parse(byte[] bytes, int from, int to) {
        if (from == to) {
            return CellKind.BLANK;
        }
        if (to - from > MAX_LENGTH) {
            return CellKind.TEXT;
        }
        int first = bytes[from] == '-' ? from + 1 : from;
        int at = first;
        long digits = 0;
        while (at < to && isDigit(bytes[at])) {
            digits = 10 * digits + (bytes[at++] - '0');
        }
        if (at == to && at > first && at - first <= EXACT_DIGITS) {
            value = first > from ? -(double) digits : (double) digits;
            return CellKind.INTEGER;
        }
        // The library also accepts Java's 1d and 0x1p3. The checks on both ends keep those from reaching it.
        if (at > first && isDigit(bytes[to - 1])) {
            if (at == to) {
                return parsePlain(bytes, from, to) ? CellKind.INTEGER : CellKind.TEXT;
            }
            if (bytes[at] == '.' && mark != DecimalMark.COMMA && parsePlain(bytes, from, to)) {
                return CellKind.DECIMAL;
            }
            if (bytes[at] == ',' && mark != DecimalMark.POINT) {
                System.arraycopy(bytes, from, withDecimalPoint, 0, to - from);
                withDecimalPoint[at - from] = '.';
                if (parsePlain(withDecimalPoint, 0, to - from)) {
                    sawDecimalComma = true;
                    return CellKind.DECIMAL;
                }
            }
        }
        String text = new String(bytes, from, to - from, UTF_8);
        return parse(text.indexOf('\ufffd') < 0 ? text : new String(bytes, from, to - from, TextFile.WINDOWS_1252));
    }

    public CellKind parse(String given) {
        if (given.length() > MAX_LENGTH) {
            return CellKind.TEXT;
        }
        String text = trim(given).toLowerCase(Locale.ROOT).replace('−', '-');
        if (text.isEmpty()) {
            return CellKind.BLANK;
        }
        if (MISSING.contains(text)) {
            return CellKind.MISSING;
        }
        if (text.equals("true") || text.equals("false")) {
            value = text.equals("true") ? 1 : 0;
            return CellKind.DECIMAL;
        }
        if (INFINITY.matcher(text).matches()) {
            value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return CellKind.DECIMAL;
        }
        String plain = normalize(text);
        if (!PLAIN.matcher(plain).matches()) {
            return CellKind.TEXT;
        }
        value = JavaDoubleParser.parseDouble(plain.replace('d', 'e'));
        return text.chars().allMatch(NumberParser::isDigit) ? CellKind.INTEGER : CellKind.DECIMAL;
    }

    /** Rewrites the number with a decimal point and no thousands separators. */
    private String normalize(String text) {
        boolean decimal = COMMA_DECIMAL.matcher(text).matches();
        if (COMMA_GROUPS.matcher(text).matches() && !(decimal && mark != DecimalMark.POINT)) {
            sawGroups = true;
            return text.replace(",", "");
        }
        boolean pointGroups = (mark == DecimalMark.COMMA || text.indexOf(',') >= 0)
                && POINT_GROUPS.matcher(text).matches();
        if (pointGroups || OTHER_GROUPS.matcher(text).matches()) {
            sawGroups = true;
            return text.replaceAll(pointGroups ? "\\." : "[^-\\d.,]", "").replace(',', '.');
        }
        sawDecimalComma |= decimal;
        return decimal ? text.replace(',', '.') : text;
    }

    private boolean parsePlain(byte[] bytes, int from, int to) {
        try {
            value = JavaDoubleParser.parseDouble(bytes, from, to - from);
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }
}
