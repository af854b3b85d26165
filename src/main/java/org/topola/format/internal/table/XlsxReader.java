package org.topola.format.internal.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.read.CsvQuoting;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NumberParser;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.format.internal.read.ZipArchive;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Reads Excel workbooks. The chosen sheet is written out as text, and then read like any table or edge list. */
public final class XlsxReader {
    /** The bytes of heap that the library's strings and styles take for each byte of their XML. */
    private static final int MEMORY_PER_BYTE = 4;

    private static final List<String> USUAL_SHEETS = Stream.of(
                    List.of("network"), ContainerIndex.USUAL_NAMES, List.of("edges", "links"))
            .flatMap(List::stream)
            .toList();
    private static final Pattern COMMENT = Pattern.compile("[#%] .*");
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]\\[]*+]|[\\\\_*].|(?i)general");

    private XlsxReader() {}

    public static boolean recognises(InputFile input) throws IOException {
        return ZipArchive.members(input).stream().anyMatch(name -> name.matches("(?i)xl[/\\\\]workbook\\d*\\.xml"));
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        Path text = context.scratchFile();
        try (Lease _library = context.arena.heap(MEMORY_PER_BYTE * verify(input));
                Writer file = new BufferedWriter(
                        new OutputStreamWriter(Files.newOutputStream(text), StandardCharsets.UTF_8))) {
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(input.path().toFile(), new ReadingOptions(true, false))) {
                return readSheet(workbook, text, file, context);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            } catch (IOException | RuntimeException e) {
                throw ParseErrors.damaged(".xlsx", e);
            }
        }
    }

    private static ParseResult readSheet(ReadableWorkbook workbook, Path text, Writer out, ReadContext context)
            throws IOException {
        ContainerIndex container = new ContainerIndex(context);
        List<ParseResult> parsed = new ArrayList<>();
        List<String> textSheets = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            UsedRange range = UsedRange.of(sheet);
            if (range.columns == 0) {
                continue;
            }
            boolean likely = range.numbers > 1
                    || range.namesEndpoints
                    || USUAL_SHEETS.stream().anyMatch(sheet.getName()::equalsIgnoreCase);
            if (!likely && range.columns > 1 && range.rows() > 1) {
                textSheets.add(Wording.quote(sheet.getName()));
            }
            ContainerIndex.Likelihood likelihood =
                    likely ? ContainerIndex.Likelihood.MATRIX : ContainerIndex.Likelihood.MINOR;
            container.add(sheet.getName(), new long[] {range.rows(), range.columns}, likelihood, () -> {
                if (likely && !textSheets.isEmpty() && context.options.variable() == null) {
                    context.warn("Sheets of text were passed over: " + ParseErrors.list(textSheets)
                            + ". Set 'variable' to read one as an edge list.");
                }
                write(sheet, range, out, context);
                TextFile table = new TextFile(text, context);
                parsed.add(DelimitedReader.readTabs(table, TableHints.NONE, context));
                return parsed.get(0).network();
            });
        }
        return new ParseResult(
                container.load(USUAL_SHEETS), "xlsx", parsed.get(0).fromEdges());
    }

    /** Checks every part against the unpacking limit. Returns the size of the parts that the library keeps. */
    private static long verify(InputFile input) throws IOException {
        long kept = 0;
        try (ZipArchive zip = new ZipArchive(input)) {
            for (String name : zip.names()) {
                zip.copy(name, OutputStream.nullOutputStream());
                kept += name.matches("(?is).*(sharedStrings|styles|workbook).*") ? zip.size(name) : 0;
            }
        }
        return kept;
    }

    private static void write(Sheet sheet, UsedRange range, Writer out, ReadContext context) throws IOException {
        // A few cells far apart make a huge table, which is refused here if it cannot fit.
        context.arena.heap(DenseMatrix.bytes(range.rows(), range.columns)).close();
        context.countUnpacked((long) range.lastRow + (long) range.rows() * range.columns);
        try (Stream<Row> rows = sheet.openStream()) {
            int written = 0;
            for (Iterator<Row> each = rows.iterator(); each.hasNext() && written < range.lastRow; ) {
                Row row = each.next();
                for (; written < Math.min(row.getRowNum() - 1, range.lastRow); written++) {
                    writeLine(written + 1 < range.firstRow ? "" : "\t".repeat(range.columns - 1), out);
                }
                if (written < range.lastRow) {
                    writeLine(++written < range.firstRow ? "" : line(row, range.columns), out);
                }
            }
        }
        out.flush();
    }

    /** Throws an unchecked exception, so that a failure of our disk is not reported as a damaged workbook. */
    private static void writeLine(String line, Writer out) {
        try {
            out.append(line).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String line(Row row, int columns) {
        List<Cell> filled = filled(row);
        if (filled.size() == 1 && COMMENT.matcher(filled.get(0).getText()).matches()) {
            return filled.get(0).getText();
        }
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < columns; column++) {
            Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
            line.append(column == 0 ? "" : "\t").append(cell == null ? "" : text(cell));
        }
        return line.toString();
    }

    private static List<Cell> filled(Row row) {
        return row.stream()
                .filter(cell -> cell != null
                        && (cell.getType() == CellType.FORMULA
                                || !cell.getText().isBlank()))
                .toList();
    }

    private static String text(Cell cell) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.FORMULA && value == null) {
            throw Code.UNREADABLE_FILE.because("The formula in cell " + cell.getAddress()
                    + " has no saved result. Open the workbook in a spreadsheet, and save it again.");
        }
        if (value instanceof BigDecimal number) {
            return isDate(cell) ? cell.asDate().toLocalDate().toString() : number.toString();
        }
        String text = value == null ? "" : NumberParser.trim(value.toString());
        return text.isEmpty() || NumberParser.isValue(text) ? text : CsvQuoting.quote(text);
    }

    private static boolean isDate(Cell cell) {
        Integer builtIn = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (builtIn == null || builtIn == 0 || cell.getType() != CellType.NUMBER) {
            return false;
        }
        return (builtIn >= 14 && builtIn <= 17)
                || builtIn == 22
                || (format != null
                        && FORMAT_LITERALS.matcher(format).replaceAll("").matches("(?is).*(d|y|mmm).*"));
    }

    /** The filled part of a sheet. Rows count from 1. */
    private static final class UsedRange {
        int firstRow;
        int lastRow;
        int columns;
        long numbers;

        /** Whether the first filled row is the header of an edge list. */
        boolean namesEndpoints;

        static UsedRange of(Sheet sheet) throws IOException {
            UsedRange range = new UsedRange();
            try (Stream<Row> rows = sheet.openStream()) {
                rows.forEach(range::include);
            }
            return range;
        }

        int rows() {
            return lastRow - firstRow + 1;
        }

        private void include(Row row) {
            List<Cell> filled = filled(row);
            for (Cell cell : filled) {
                firstRow = firstRow == 0 ? row.getRowNum() : firstRow;
                lastRow = Math.max(lastRow, row.getRowNum());
                columns = Math.max(columns, cell.getColumnIndex() + 1);
                numbers += cell.getValue() instanceof BigDecimal ? 1 : 0;
            }
            if (row.getRowNum() == firstRow) {
                namesEndpoints = EdgeHeader.namesEndpoints(
                        filled.stream().map(Cell::getText).toList());
            }
        }
    }
}
