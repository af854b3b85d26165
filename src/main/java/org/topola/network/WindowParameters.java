package org.topola.network;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.topola.matrix.Profile;
import org.topola.matrix.Window;
import org.topola.problem.Wording;
import org.topola.web.Query;

/** Reads the {@code rows} and {@code columns} parameters. As in a NumPy slice, an end that is too large is cut. */
public final class WindowParameters {
    private static final Pattern RANGE = Pattern.compile("(\\d{0,18}):(\\d{0,18})");

    private WindowParameters() {}

    public static Window of(Query query, Profile network) {
        Span rows = span(query, "rows", network.rows());
        Span columns = span(query, "columns", network.columns());
        return new Window(rows.start(), rows.end(), columns.start(), columns.end());
    }

    private static Span span(Query query, String name, int size) {
        Matcher range = RANGE.matcher(query.text(name).orElse(":"));
        if (!range.matches()) {
            throw query.invalid(name, "start:end, 0-based with the end excluded, such as 0:100");
        }
        long start = range.group(1).isEmpty() ? 0 : Long.parseLong(range.group(1));
        long end = range.group(2).isEmpty() ? size : Math.min(size, Long.parseLong(range.group(2)));
        if (start >= end) {
            throw query.invalid(name, "a range that holds some of the network's " + Wording.count(size) + " " + name);
        }
        return new Span((int) start, (int) end);
    }

    private record Span(int start, int end) {}
}
