package org.topola.format.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** Splits lines into trimmed cells without copying them. Quotes follow RFC 4180, or use R's backslash escape. */
public class LineSplitter implements Closeable {
    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char SPACES = ' ';

    /** The delimiter that stands for {@code ::}, which MovieLens uses. */
    public static final char DOUBLE_COLON = '∷';

    private static final int FIELDS = 3;
    private static final int BARE = 0;
    private static final int QUOTED = 1;
    private static final int DOUBLED_QUOTES = 2;
    private static final int ESCAPED_QUOTES = 3;

    final LineReader lines;
    private final char delimiter;
    private final boolean doubled;
    private final HeapCharge memory;

    /** Three ints for each cell: its start and its end, counted from the start of the line, and its quoting. */
    private int[] spans = new int[FIELDS * 16];

    private int size;
    private long line;
    private boolean commented;
    boolean multiline = true;
    private boolean countingOnly;

    LineSplitter(LineReader lines, char delimiter, ReadContext context) {
        this.lines = lines;
        this.doubled = delimiter == DOUBLE_COLON;
        this.delimiter = doubled ? ':' : delimiter;
        this.memory = new HeapCharge(context.arena);
    }

    /** Speeds up counting rows: a data line without quotes is split only up to its first filled cell. */
    public void countRowsOnly() {
        countingOnly = true;
    }

    /** Moves to the next line that holds more than spaces. */
    public boolean next() throws IOException {
        while (lines.next()) {
            int first = skipPadding(0);
            if (first < lines.length()) {
                line = lines.number();
                commented = at(first) == '#' || at(first) == '%' || (at(first) == '/' && at(first + 1) == '/');
                split(first);
                return true;
            }
        }
        return false;
    }

    public int size() {
        return size;
    }

    /** The number of the line on which the cells begin. */
    public long line() {
        return line;
    }

    /** Whether the line begins with a comment mark. */
    public boolean commented() {
        return commented;
    }

    /** Where the cell begins in the lines' buffer, inside any quotes. */
    int from(int cell) {
        return lines.start() + spans[FIELDS * cell];
    }

    int to(int cell) {
        return lines.start() + spans[FIELDS * cell + 1];
    }

    public boolean quoted(int cell) {
        return spans[FIELDS * cell + 2] != BARE;
    }

    boolean hasInnerQuotes(int cell) {
        return spans[FIELDS * cell + 2] > QUOTED;
    }

    /** Removes the padding or the escaped quotes from a cell's raw text. */
    String unescape(int cell, String text) {
        return switch (spans[FIELDS * cell + 2]) {
            case BARE -> NumberParser.trim(text);
            case DOUBLED_QUOTES -> text.replace("\"\"", "\"");
            case ESCAPED_QUOTES -> text.replace("\\\"", "\"");
            default -> text;
        };
    }

    private void split(int first) throws IOException {
        size = 0;
        int place = first;
        boolean stopEarly = countingOnly && !commented && !hasQuote();
        while (true) {
            int end = at(place) == '"' ? addQuoted(place) : -1;
            if (end < 0) {
                end = addBare(place);
            }
            if (end >= lines.length() || (stopEarly && from(size - 1) < to(size - 1))) {
                return;
            }
            int delimiterBytes = doubled && at(end + 1) == delimiter ? 2 : 1;
            place = skipPadding(delimiter == SPACES ? end : end + delimiterBytes);
            boolean trailingComment = !commented && at(place) == '#' && at(place + 1) <= ' ';
            if (delimiter == SPACES && (place == lines.length() || trailingComment)) {
                return;
            }
        }
    }

    private boolean hasQuote() {
        int end = lines.start() + lines.length();
        return ByteSearch.find(lines.buffer(), lines.start(), end, '"', '"') < end;
    }

    /** Adds an unquoted cell, and returns the position of the delimiter after it. */
    private int addBare(int start) {
        int origin = lines.start();
        int length = lines.length();
        // NetworkX ends an edge with a Python dictionary, whose own spaces and commas split nothing.
        boolean dictionary = size == 2 && at(start) == '{' && at(length - 1) == '}';
        char other = delimiter == SPACES ? '\t' : delimiter;
        int stop = dictionary
                ? length
                : ByteSearch.find(lines.buffer(), origin + start, origin + length, delimiter, other) - origin;
        int end = stop;
        while (end > start && isPadding(at(end - 1))) {
            end--;
        }
        add(start, end, BARE);
        return stop;
    }

    /** Adds a quoted cell, and returns the position of the next delimiter, or -1 if the quote is ordinary text. */
    private int addQuoted(int open) throws IOException {
        long firstLine = lines.number();
        int quoting = QUOTED;
        for (int place = open + 1; ; place++) {
            while (place >= lines.length()) {
                if (commented || !multiline) {
                    return -1;
                }
                if (!lines.extend()) {
                    throw ParseErrors.atLine(line, "opens a quote that is never closed.");
                }
            }
            if (at(place) != '"') {
                continue;
            }
            boolean escaped = at(place - 1) == '\\' && quoting != DOUBLED_QUOTES;
            if (endsCell(place + 1)) {
                add(open + 1, place, quoting);
                return delimiter == SPACES ? place + 1 : skipPadding(place + 1);
            } else if (at(place + 1) == '"' && !(escaped && endsCell(place + 2))) {
                quoting = DOUBLED_QUOTES;
                place++;
            } else if (escaped) {
                quoting = ESCAPED_QUOTES;
            } else if (lines.number() == firstLine) {
                return -1;
            } else {
                throw ParseErrors.atLine(line, "opens a quote that is not closed at the end of a cell.");
            }
        }
    }

    private boolean endsCell(int place) {
        int next = skipPadding(place);
        return next >= lines.length() || (delimiter == SPACES ? next > place : at(next) == delimiter);
    }

    private void add(int start, int end, int quoting) {
        if (FIELDS * size == spans.length) {
            memory.add(2L * Integer.BYTES * spans.length);
            spans = Arrays.copyOf(spans, 2 * spans.length);
        }
        spans[FIELDS * size] = start;
        spans[FIELDS * size + 1] = end;
        spans[FIELDS * size++ + 2] = quoting;
    }

    private int skipPadding(int start) {
        int place = start;
        while (isPadding(at(place))) {
            place++;
        }
        return place;
    }

    private boolean isPadding(int character) {
        return character == ' ' || (character == '\t' && delimiter != '\t');
    }

    /** The byte at a place in the line, or -1 past its end. */
    private int at(int place) {
        return place < lines.length() ? lines.buffer()[lines.start() + place] & 0xff : -1;
    }

    @Override
    public void close() throws IOException {
        memory.close();
        lines.close();
    }
}
