package org.topola.format.internal.read;

import java.io.IOException;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Reads delimited text a line at a time, and parses its cells as text, numbers or indices. */
public final class CellReader extends LineSplitter {
    private static final String INFINITE = "is infinite. Replace infinity with a finite number.";
    private static final int LONGEST_PLACEHOLDER = 4;
    private static final String PLACEHOLDER_STARTS = "-.?\\#<nN";

    public final NumberParser numbers = new NumberParser();

    private final ReadContext context;

    CellReader(LineReader lines, char delimiter, ReadContext context) {
        super(lines, delimiter, context);
        this.context = context;
    }

    /** Ends every cell at the end of its line, for formats in which quoted text cannot span lines. */
    public CellReader withinLines() {
        multiline = false;
        return this;
    }

    /** Moves to the next line that is not a comment. */
    public boolean nextDataLine() throws IOException {
        while (next()) {
            if (!commented()) {
                return true;
            }
        }
        return false;
    }

    public int lineBytes() {
        return lines.length();
    }

    public String wholeLine() {
        return TextFile.decode(lines.buffer(), lines.start(), lines.start() + lines.length(), context)
                .strip();
    }

    /** Whether a letter or digit follows the comment mark, so that it may begin a name such as a hashtag. */
    public boolean hashtag() {
        if (!commented() || length(0) < 2) {
            return false;
        }
        byte second = lines.buffer()[from(0) + 1];
        return second < 0 || Character.isLetterOrDigit(second);
    }

    public boolean blank(int cell) {
        return length(cell) == 0;
    }

    /** The length of the cell in bytes. */
    public int length(int cell) {
        return to(cell) - from(cell);
    }

    public boolean startsWith(int cell, char first) {
        return !quoted(cell) && !blank(cell) && lines.buffer()[from(cell)] == first;
    }

    /** The number of cells up to the last filled one. Empty quotes count as filled unless cell 0 is quoted too. */
    public int filledWidth() {
        int filledWidth = size();
        while (filledWidth > 0 && blank(filledWidth - 1) && (quoted(0) || !quoted(filledWidth - 1))) {
            filledWidth--;
        }
        return filledWidth;
    }

    public CellKind kind(int cell) {
        return numbers.parse(lines.buffer(), from(cell), to(cell));
    }

    public String text(int cell) {
        return unescape(cell, TextFile.decode(lines.buffer(), from(cell), to(cell), context));
    }

    public String label(int cell) {
        return CsvQuoting.unescapeFormula(text(cell));
    }

    /** The number of the node that the cell names. No string is made of a plain name that is already known. */
    public int node(int cell, NodeInterner names) {
        byte[] bytes = lines.buffer();
        boolean plain = !hasInnerQuotes(cell) && !blank(cell) && bytes[from(cell)] > '\'' && bytes[to(cell) - 1] > 0;
        return plain ? names.number(bytes, from(cell), to(cell)) : names.number(label(cell));
    }

    /**
     * Whether the cell stands where a name is unknown: it is empty, or holds the likes of {@code NA} or {@code -}. A
     * word in quotes is a name, and in our own downloads so is anything in quotes.
     */
    public boolean placeholder(int cell) {
        if (quoted(cell)) {
            return length(cell) <= 1 && !context.hasExactNames() && text(cell).matches("-?");
        }
        if (blank(cell)) {
            return true;
        }
        byte first = lines.buffer()[from(cell)];
        return length(cell) <= LONGEST_PLACEHOLDER
                && (first < 0 || PLACEHOLDER_STARTS.indexOf(first) >= 0)
                && NumberParser.isPlaceholder(text(cell));
    }

    /** As {@link #number(int)}, but infinity counts as 0 if the cell is on the diagonal. */
    public double number(int cell, boolean diagonal) {
        return diagonal && kind(cell).numeric() && Double.isInfinite(numbers.value())
                ? context.infiniteLoop(() -> refusal(cell, INFINITE))
                : number(cell);
    }

    /** Parses the cell as a finite number. A missing value counts as 0. */
    public double number(int cell) {
        CellKind kind = kind(cell);
        if (kind == CellKind.TEXT) {
            throw refusal(cell, "is not a number. Correct it, or set 'header', 'labels', 'delimiter' or 'format'.");
        }
        if (!kind.numeric()) {
            return context.missingValue();
        }
        if (Double.isInfinite(numbers.value())) {
            throw refusal(cell, INFINITE);
        }
        return numbers.value();
    }

    /** Parses the cell as a whole number, such as a count or an index. */
    public long integer(int cell) {
        if (cell >= size()) {
            throw refusal("has too few values. Is the file truncated?");
        }
        if (!kind(cell).numeric() || numbers.value() != Math.rint(numbers.value())) {
            throw refusal(cell, "is not a whole number.");
        }
        return (long) numbers.value();
    }

    /** Parses an index that counts from {@code base}, checks its range, and returns it counted from 0. */
    public int index(int cell, int base, int count) {
        long index = integer(cell);
        if (index < base || index - base >= count) {
            throw refusal(cell, "is outside the declared range, " + base + " to " + (count - 1L + base) + ".");
        }
        return (int) (index - base);
    }

    public ProblemException refusal(int cell, String predicate) {
        return Code.UNREADABLE_FILE
                .because("At line " + line() + ", column " + (cell + 1) + ", " + Wording.quote(text(cell)) + " "
                        + predicate)
                .with("line", line())
                .with("column", cell + 1);
    }

    public ProblemException refusal(String predicate) {
        return ParseErrors.atLine(line(), predicate);
    }
}
