package org.topola.format.internal.array;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads Matrix Market: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric. */
public final class MatrixMarketReader {
    private static final Pattern BANNER =
            Pattern.compile("(?i)\\s*(?:%.*\\R\\s*){0,5}?\\S{0,10}%\\s*MatrixMarket([^\\r\\n]*)");

    private MatrixMarketReader() {}

    public static boolean recognises(InputFile input) throws IOException {
        String head = input.text().head();
        return BANNER.matcher(head).lookingAt() || (input.name().endsWith(".mtx") && hasSizeLine(head));
    }

    /** Whether the first line gives sizes rather than an edge, for a file that has no banner. */
    private static boolean hasSizeLine(String head) {
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                .limit(2)
                .toList();
        return lines.size() == 2
                && lines.get(0).matches("\\d+\\s+\\d+\\s+\\d+")
                && (lines.get(1).matches("\\d+\\s+\\d+")
                        || (lines.get(0).matches("(\\d+)\\s+\\1\\s+\\d+")
                                && !lines.get(0).matches("[01]\\s.*")));
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        Matcher banner = BANNER.matcher(input.text().head());
        boolean hasBanner = banner.lookingAt();
        String words = hasBanner ? banner.group(1).toLowerCase(Locale.ROOT) : "";
        if (!hasBanner) {
            context.warn(
                    "The Matrix Market banner is missing, and the entries were taken as written. Set directed=false to mirror them.");
        }
        if (words.contains("complex") || words.contains("hermitian")) {
            throw Code.UNSUPPORTED_DATA.because("The matrix is complex. Save its real part or its magnitude.");
        }
        if (hasBanner
                && !words.matches("\\s*matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)"
                        + "(\\s+(general|unsymmetric|asymmetric|symmetric|skew-symmetric)\\b.*)?\\s*")) {
            throw ParseErrors.damaged(
                    "Matrix Market",
                    "its banner says " + Wording.quote(words.strip())
                            + ", where the likes of 'matrix coordinate real general' belong");
        }
        int mirrorSign = words.contains("skew") ? -1 : words.matches(".*\\ssymmetric.*") ? 1 : 0;
        try (CellReader cells = input.text().cells(CellReader.SPACES).withinLines()) {
            MatrixMarketBody body = new MatrixMarketBody(cells, mirrorSign, context);
            return ParseResult.matrix(
                    body.label(
                            words.contains("array")
                                    ? body.array(input.text())
                                    : body.coordinates(words.contains("pattern") || !hasBanner)),
                    "mtx");
        }
    }
}
