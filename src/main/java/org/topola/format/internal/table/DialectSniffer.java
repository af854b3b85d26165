package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.NumberParser.CellKind;
import org.topola.format.internal.read.NumberParser.DecimalMark;
import org.topola.format.internal.read.TextFile;
import org.topola.format.internal.table.TextSample.SampledCell;
import org.topola.format.internal.table.TextSample.SampledLine;

/** Finds the delimiter and the decimal mark of delimited text. */
final class DialectSniffer {
    /** Ordered from the least likely to occur inside a cell to the most likely. */
    private static final char[] DELIMITERS = {'\t', ';', ',', '|', CellReader.SPACES};

    /** Names may hold spaces only before a rating, because "std::map std::pair" is two names. */
    private static final String COLON_ROW =
            "[\\w.-]++(?:::[\\w.-]++){1,8}+|(?:[^:\\t\\r\\n]++::){2}[\\d.]++(?:::\\d++)?+";

    private static final Pattern DOUBLE_COLONS =
            Pattern.compile("(?:[#%].*+\\s++|\\s++){0,20}+(?:" + COLON_ROW + ") *+(?:\\R|\\z)");
    private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})++");

    private DialectSniffer() {}

    /** Samples the file with the first delimiter that splits most lines, unless a later one fits better. */
    static TextSample sample(TextFile file) throws IOException {
        if (DOUBLE_COLONS.matcher(file.head()).lookingAt()) {
            return TextSample.take(file, CellReader.DOUBLE_COLON);
        }
        TextSample best = null;
        for (char delimiter : DELIMITERS) {
            TextSample sample = TextSample.take(file, delimiter);
            if (sample.width() > 1 && (best == null || fitsBetter(sample, best))) {
                best = sample;
            }
        }
        return best == null ? TextSample.take(file, ',') : best;
    }

    /** Guesses the decimal mark from the sampled numbers or, if they do not tell, from the delimiter. */
    static DecimalMark decimalMark(TextSample sample) {
        List<String> numbers = sample.data().stream()
                .flatMap(line -> line.cells().stream())
                .filter(cell -> cell.kind() == NumberParser.CellKind.DECIMAL)
                .map(SampledCell::text)
                .toList();
        if (numbers.stream().anyMatch(NumberParser::needsDecimalPoint)) {
            return DecimalMark.POINT;
        }
        if (sample.delimiter() == ',') {
            return numbers.stream().anyMatch(NumberParser::needsDecimalComma) ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        List<String> withCommas =
                numbers.stream().filter(number -> number.contains(",")).toList();
        if (!withCommas.isEmpty()) {
            return groupsThousands(withCommas, sample) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        // The sample of a sparse table may hold nothing but 0 and 1. Semicolons go with decimal commas.
        boolean counts = sample.delimiter() != ';'
                && numbers.isEmpty()
                && sample.data().stream()
                        .anyMatch(line -> line.cell(line.filledWidth() - 1).value() > 1);
        return counts ? DecimalMark.POINT : DecimalMark.EITHER;
    }

    /** Whether numbers such as 1,200 stand among whole ones. Among decimals, they would be decimals too. */
    private static boolean groupsThousands(List<String> withCommas, TextSample sample) {
        double largestWhole = IntStream.range(0, Math.min(sample.width(), TextSample.MAX_CELLS))
                .mapToObj(column -> CellChecks.of(sample.data(), column))
                .filter(cells -> cells.stream()
                        .anyMatch(cell -> cell.kind().numeric() && cell.text().contains(",")))
                .flatMap(List::stream)
                .filter(cell -> cell.kind() == CellKind.INTEGER)
                .mapToDouble(cell -> Math.abs(cell.value()))
                .max()
                .orElse(0);
        // Whoever writes 2 for 2.000 would write 1,2 for 1.200.
        boolean padded = withCommas.stream().anyMatch(number -> number.endsWith("0"));
        return withCommas.stream().allMatch(THOUSANDS.asMatchPredicate()) && largestWhole >= (padded ? 1 : 10);
    }

    private static boolean fitsBetter(TextSample candidate, TextSample best) {
        if (best.quotingError()
                && candidate.delimiter() != CellReader.SPACES
                && candidate.lines().size() > best.lines().size()) {
            return true;
        }
        List<SampledLine> candidateLines = body(candidate);
        List<SampledLine> lines = body(best);
        if (candidateLines.stream().anyMatch(line -> line.cell(2).text().matches("\\{('.*)?}"))) {
            return lines.stream().noneMatch(line -> line.cell(2).text().startsWith("{"));
        }
        boolean swallowsTabs =
                candidateLines.stream().allMatch(line -> line.cell(0).text().matches(".+\\t.+\\t.+"));
        if (!hasUniformWidth(candidateLines) || swallowsTabs) {
            return false;
        }
        if (isNumeric(candidateLines, 0) && !isNumeric(lines, 0)) {
            return true;
        }
        if (best.delimiter() == ';' && candidate.delimiter() == ',' && listsNotes(lines)) {
            return true;
        }
        if (candidate.width() < 3 && candidate.delimiter() == CellReader.SPACES) {
            return false;
        }
        String mark = String.valueOf(candidate.delimiter());
        boolean delimiterInCells = lines.stream()
                .flatMap(line -> line.from(1).stream())
                .anyMatch(cell -> cell.isText() && cell.text().contains(mark));
        boolean headerUnsplit =
                best.data().get(0).size() == 1 && hasUniformWidth(candidate.data()) && best.width() == 2;
        return (delimiterInCells && isNumeric(candidateLines, 1))
                || (headerUnsplit && candidate.width() > 2 && isNumeric(candidateLines, 2));
    }

    /** Whether the semicolons only separate notes, after several cells that commas separate. */
    private static boolean listsNotes(List<SampledLine> lines) {
        return lines.stream()
                .allMatch(line -> !line.cell(0).quoted()
                        && line.cell(0).text().matches("[^,]*+,(?! )[^,]*+,.*")
                        && line.cell(0).isText());
    }

    /** The second half of the sampled lines, which is unlikely to hold titles or headers. */
    private static List<SampledLine> body(TextSample sample) {
        List<SampledLine> data = sample.data();
        return data.subList(data.size() / 2, data.size());
    }

    private static boolean hasUniformWidth(List<SampledLine> lines) {
        return lines.stream().mapToInt(SampledLine::size).distinct().count() == 1;
    }

    private static boolean isNumeric(List<SampledLine> lines, int fromColumn) {
        return lines.stream().flatMap(line -> line.from(fromColumn).stream()).noneMatch(SampledCell::isText);
    }
}
