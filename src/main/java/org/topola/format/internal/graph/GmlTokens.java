package org.topola.format.internal.graph;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.LineReader;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;

/** Splits GML into words, strings and brackets. Overlong text is cut, not refused, since it may be a comment. */
final class GmlTokens implements Closeable {
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|amp|quot|lt|gt|apos);");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

    private final LineReader lines;
    private final ReadContext context;
    private int place;
    private int first;

    GmlTokens(LineReader lines, ReadContext context) {
        this.lines = lines;
        this.context = context;
    }

    /** Returns the next token, or null at the end of the file. */
    @Nullable
    String next() throws IOException {
        while (place >= lines.length() || at(place) <= ' ' || at(place) == '#') {
            if (place < lines.length() && at(place) != '#') {
                place++;
            } else if (lines.next()) {
                place = 0;
            } else {
                return null;
            }
        }
        int start = place++;
        first = at(start);
        if (first == '"') {
            return string(start + 1);
        }
        while (!opens()
                && !closes()
                && place < lines.length()
                && at(place) > ' '
                && at(place) != '['
                && at(place) != ']') {
            place++;
        }
        return text(start, place);
    }

    String require() throws IOException {
        String token = next();
        if (token == null) {
            throw new EOFException();
        }
        return token;
    }

    /** Whether the last token was an opening bracket. */
    boolean opens() {
        return first == '[';
    }

    boolean closes() {
        return first == ']';
    }

    long line() {
        return lines.number();
    }

    private String string(int start) throws IOException {
        for (; ; place++) {
            while (place >= lines.length()) {
                if (!lines.extend()) {
                    throw new EOFException();
                }
            }
            // GML has no escapes, but a quote that is directly followed by text cannot be the closing one.
            if (at(place) == '"' && (place + 1 == lines.length() || at(place + 1) <= ' ' || at(place + 1) == ']')) {
                String text = text(start, place++);
                return text.indexOf('&') < 0
                        ? text
                        : ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(resolve(entity.group(1))));
            }
        }
    }

    private static String resolve(String entity) {
        String named = NAMED.get(entity);
        if (named != null) {
            return named;
        }
        int code = entity.startsWith("#x")
                ? Integer.parseInt(entity.substring(2), 16)
                : Integer.parseInt(entity.substring(1));
        return Character.isValidCodePoint(code) ? Character.toString(code) : "?";
    }

    private String text(int from, int to) {
        int end = Math.min(to, from + Integer.BYTES * (context.limits.labelLength() + 1));
        return TextFile.decode(lines.buffer(), lines.start() + from, lines.start() + end, context);
    }

    private int at(int offset) {
        return lines.buffer()[lines.start() + offset] & 0xff;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
