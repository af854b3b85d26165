package org.topola.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads Matrix Market: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric. */
public final class MatrixMarketReader {
    public static final String ROW_LABEL = "%rowLabel ";
    public static final String COLUMN_LABEL = "%columnLabel ";
    public static final String TWO_MODE = "%twoMode";

    private static final Pattern BANNER =
            Pattern.compile("(?i)\\s*(?:%.*\\R\\s*){0,5}?\\S{0,10}%\\s*MatrixMarket([^\\r\\n]*)");
    private static final JsonFactory JSON = new JsonFactory();

    private final CellReader cells;
    private final ReadContext context;
    private final List<String> rowLabels = new ArrayList<>();
    private final List<String> columnLabels = new ArrayList<>();

    /** The factor that gives an entry's mirror image: 1 if symmetric, -1 if skew, or 0 if the file lists both. */
    private final int mirrorSign;

    private MatrixMarketReader(CellReader cells, int mirrorSign, ReadContext context) throws IOException {
        this.cells = cells;
        this.mirrorSign = mirrorSign;
        this.context = context;
        while (cells.next()) {
            if (!cells.commented()) {
                return;
            }
            String comment = cells.wholeLine();
            context.markTwoMode(comment.equals(TWO_MODE));
            takeLabel(comment, ROW_LABEL, rowLabels);
            takeLabel(comment, COLUMN_LABEL, columnLabels);
        }
        throw ParseErrors.emptyFile();
    }

    public static boolean hasBanner(String head) {
        return BANNER.matcher(head).lookingAt();
    }

    public static boolean lacksOnlyBanner(InputFile input) throws IOException {
        return input.name().endsWith(".mtx") && hasSizeLine(input.text().head());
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
            MatrixMarketReader reader = new MatrixMarketReader(cells, mirrorSign, context);
            Matrix matrix = words.contains("array")
                    ? reader.array(input.text())
                    : reader.coordinates(words.contains("pattern") || !hasBanner);
            return ParseResult.matrix(reader.label(matrix), "mtx");
        }
    }

    private LabelledMatrix label(Matrix matrix) {
        Labels rows = rowLabels.size() == matrix.rows() ? Labels.of(rowLabels) : Labels.indexed(matrix.rows());
        Labels columns =
                columnLabels.size() == matrix.columns() ? Labels.of(columnLabels) : Labels.indexed(matrix.columns());
        return new LabelledMatrix(matrix, rows, columns);
    }

    private Matrix array(TextFile file) throws IOException {
        int rows = context.limits.checkDimension(cells.integer(0));
        int columns = context.limits.checkDimension(cells.integer(1));
        checkSquare(rows, columns);
        long count = mirrorSign == 0 ? (long) rows * columns : (long) rows * (rows + mirrorSign) / 2;
        TextNumberStream.checkFileHolds(count, file);
        TextNumberStream values = new TextNumberStream(cells, count);
        DenseMatrix matrix = mirrorSign == 0
                ? ArrayLayouts.dense(new long[] {rows, columns}, true, values, context)
                : triangle(rows, values);
        if (!values.isAtEndOfLine() || cells.nextDataLine()) {
            throw cells.refusal("holds more than the " + Wording.count(count) + " values that the size line declares.");
        }
        return matrix;
    }

    private DenseMatrix triangle(int size, NumberStream values) throws IOException {
        DenseMatrix matrix = context.arena.dense(size, size);
        for (int outer = 0; outer < size; outer++) {
            for (int inner = mirrorSign < 0 ? outer + 1 : outer; inner < size; inner++) {
                double value = values.next();
                matrix.set(inner, outer, value);
                matrix.set(outer, inner, value == 0 ? 0 : mirrorSign * value);
            }
        }
        return matrix;
    }

    /** @param pattern whether entries may come without values */
    private Matrix coordinates(boolean pattern) throws IOException {
        boolean sized = cells.size() >= 3 && cells.kind(2) == NumberParser.CellKind.INTEGER;
        int rows = sized ? context.limits.checkDimension(cells.integer(0)) : context.limits.dimension();
        int columns = sized ? context.limits.checkDimension(cells.integer(1)) : rows;
        long declared = sized ? cells.integer(2) : 0;
        checkSquare(rows, columns);
        CooEntries entries = new CooEntries(context.arena);
        int largest = 0;
        boolean valued = false;
        for (boolean more = !sized || cells.nextDataLine(); more; more = cells.nextDataLine()) {
            if (cells.size() > 3 || (cells.size() < 3 && !pattern)) {
                throw cells.refusal("has " + cells.size()
                        + " values, where a row, a column and a value belong. Is the file truncated?");
            }
            int row = cells.index(0, 1, rows);
            int column = cells.index(1, 1, columns);
            entries.add(row, column, cells.size() > 2 ? cells.number(2, row == column) : 1);
            largest = Math.max(largest, Math.max(row, column));
            valued |= cells.size() > 2;
        }
        if (pattern && valued) {
            context.warn("The entries have values, though the banner does not say so. They were read as weights.");
        }
        cells.numbers.reportGuesses(context);
        if (!sized) {
            context.warn("The size line is missing. The matrix was made square, and as large as its largest index.");
        } else if (entries.size() != declared) {
            throw ParseErrors.damaged(
                    "Matrix Market",
                    "its size line declares " + Wording.count(declared) + " entries, and it holds "
                            + Wording.count(entries.size()));
        }
        return sized ? build(rows, columns, entries) : build(largest + 1, largest + 1, entries);
    }

    private Matrix build(int rows, int columns, CooEntries entries) {
        if (mirrorSign == 0) {
            return SparseBuilder.build(rows, columns, entries, context);
        }
        SparseBuilder builder = new SparseBuilder(rows, columns, entries::forEach, context);
        if (builder.hasReciprocalPair() && builder.isMirrorImage(mirrorSign)) {
            context.warn("The file is marked symmetric but lists both triangles, so each entry was counted once.");
        } else {
            builder.discard();
            builder = new SparseBuilder(rows, columns, SparseBuilder.mirrored(entries::forEach, mirrorSign), context);
        }
        entries.close();
        return builder.finish(Labels.indexed(rows), Labels.indexed(columns));
    }

    private void checkSquare(int rows, int columns) {
        if (mirrorSign != 0 && rows != columns) {
            throw cells.refusal("declares " + Wording.shape(rows, columns)
                    + ", but a symmetric matrix is square. Is the size line missing?");
        }
    }

    private void takeLabel(String comment, String prefix, List<String> labels) {
        if (comment.startsWith(prefix + '"')) {
            try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), comment.substring(prefix.length()))) {
                parser.nextToken();
                labels.add(context.keepLabel(parser.getString()));
            } catch (JacksonException e) {
                throw cells.refusal("holds a label that is not quoted as in JSON.");
            }
        }
    }
}
