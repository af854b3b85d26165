package org.topola.format.internal.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.LimitChecks;
import org.topola.format.internal.read.LineReader;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;

/** Lists the variables of an Octave text file, with the fields of structs as {@code name.field}. */
final class OctaveIndex {
    private static final Pattern KEY =
            Pattern.compile("[#%] (name|type|rows|columns|ndims|nnz|size|orient|length|elements): *(.*)");
    private static final int LONGEST_KEY_LINE = 400;

    private final LineReader lines;
    private final ReadContext context;
    final List<Variable> variables = new ArrayList<>();
    private boolean more;

    /**
     * @param lastHeaderLine the line after which the values begin
     * @param strings the elements of a cell array, if all of them are text
     */
    record Variable(
            String name,
            Map<String, String> keys,
            List<Long> shape,
            long lastHeaderLine,
            long lastLine,
            List<String> strings) {
        String type() {
            return typeOf(keys);
        }

        long number(String key) {
            return count(keys.get(key));
        }
    }

    OctaveIndex(LineReader lines, ReadContext context) throws IOException {
        this.lines = lines;
        this.context = context;
        advance();
        skipToName();
        while (more) {
            readVariable("", 1, true);
        }
    }

    /** Reads one variable with its fields or cells. Returns its text if it is a string, and otherwise null. */
    private @Nullable String readVariable(String prefix, int depth, boolean listed) throws IOException {
        context.limits.checkNesting(depth);
        String name = prefix + line().substring(line().indexOf(':') + 1).strip();
        Map<String, String> keys = new HashMap<>();
        List<Long> shape = new ArrayList<>();
        long lastHeaderLine = readHeader(keys, shape);
        String type = typeOf(keys);
        String text = type.endsWith("string") ? readString(keys) : null;
        skipToName();
        List<String> strings = new ArrayList<>();
        boolean cell = type.equals("cell");
        long parts = cell
                ? shape.stream().reduce(1L, (product, size) -> product * size)
                : type.matches("(scalar )?struct|class") ? count(keys.get("length")) : 0;
        for (long part = 0; part < parts && more; part++) {
            String element = readVariable(name + ".", depth + 1, listed && type.equals("scalar struct"));
            if (cell && element != null && element.length() <= context.limits.labelLength()) {
                strings.add(context.keepLabel(element));
            }
        }
        if (listed) {
            LimitChecks.checkPartCount(variables.size());
            List<String> texts = strings.size() == parts ? strings : List.of();
            variables.add(new Variable(context.keepLabel(name), keys, shape, lastHeaderLine, lines.number(), texts));
        }
        return text;
    }

    private long readHeader(Map<String, String> keys, List<Long> shape) throws IOException {
        long last = lines.number();
        for (advance(); more && !isName() && !keys.containsKey("length"); advance()) {
            Matcher key = KEY.matcher(line());
            if (!key.matches()) {
                break;
            }
            keys.put(key.group(1), key.group(2).strip());
            if (key.group(1).equals("ndims") && advance()) {
                Stream.of(line().strip().split("\\s+")).map(OctaveIndex::count).forEach(shape::add);
            }
            last = lines.number();
        }
        if (shape.isEmpty() && (keys.containsKey("rows") || keys.containsKey("size"))) {
            shape.add(count(keys.getOrDefault("rows", keys.get("size"))));
            shape.add(count(keys.getOrDefault("columns", keys.get("size"))));
        }
        return last;
    }

    /** Reads a string by its declared length, because its text may look like a header. */
    private @Nullable String readString(Map<String, String> keys) throws IOException {
        if (!keys.containsKey("length") || !more) {
            return "0".equals(keys.get("elements")) ? "" : null;
        }
        long length = count(keys.get("length"));
        boolean whole = true;
        while (whole && lines.length() < length) {
            whole = lines.extend();
        }
        String text = TextFile.decode(lines.buffer(), lines.start(), lines.start() + lines.length(), context);
        advance();
        return "1".equals(keys.get("elements")) ? text : null;
    }

    private void skipToName() throws IOException {
        while (more && !isName()) {
            advance();
        }
    }

    private boolean isName() {
        return lines.length() > 1
                && lines.buffer()[lines.start()] <= '%'
                && lines.buffer()[lines.start()] >= '#'
                && line().startsWith(" name: ", 1);
    }

    private boolean advance() throws IOException {
        more = lines.next();
        return more;
    }

    private String line() {
        return new String(lines.buffer(), lines.start(), Math.min(lines.length(), LONGEST_KEY_LINE), UTF_8);
    }

    private static String typeOf(Map<String, String> keys) {
        return keys.getOrDefault("type", "").replace("global ", "");
    }

    private static long count(@Nullable String text) {
        if (text == null || !text.matches("\\d{1,18}")) {
            throw ParseErrors.damaged("Octave", "a size is missing, or is no number");
        }
        return Long.parseLong(text);
    }
}
