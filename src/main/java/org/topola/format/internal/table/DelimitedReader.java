package org.topola.format.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.problem.Code;

/** Reads delimited text, such as CSV, after deciding whether it is a table or an edge list. */
public final class DelimitedReader {
    private DelimitedReader() {}

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        TextFile file = input.text();
        if (file.head().stripLeading().startsWith("<?xml")) {
            throw Code.UNREADABLE_FILE.because("The file is XML, but neither GraphML nor XGMML. Export it as GraphML.");
        }
        Character delimiter = context.options.delimiter();
        return read(
                file,
                delimiter == null ? DialectSniffer.sample(file) : TextSample.take(file, delimiter),
                new TableHints(false, false, input.name().matches("(?s).*\\.(edges|edgelist|ncol)")),
                context);
    }

    /** Reads tab-separated text that we wrote from a table in another format. */
    public static ParseResult readTabs(TextFile file, TableHints hints, ReadContext context) throws IOException {
        return read(file, TextSample.take(file, '\t'), hints, context);
    }

    /** Whether columns of these names may well be an edge list, whatever they hold. */
    public static boolean suggestsEdges(List<String> names) {
        return EdgeHeader.suggestsEdges(names);
    }

    private static ParseResult read(TextFile file, TextSample sample, TableHints hints, ReadContext context)
            throws IOException {
        TextGrid grid = new TextGrid(file, sample, hints, context);
        boolean header = Objects.requireNonNullElse(grid.header, EdgeListGuess.hasHeader(grid));
        context.show(grid.head(header ? grid.topWithCorner().texts() : List.of(), -1, -1, -1));
        EdgeLayout edges = "table".equals(context.options.format()) ? null : EdgeListGuess.of(grid, hints.edges());
        if (edges != null) {
            return ParseResult.edges(new EdgeListReader(grid, edges).read(), "edges");
        }
        TableLayout table = TableLayout.guess(grid);
        context.show(grid.head(table.header() ? grid.topWithCorner().texts() : List.of(), -1, -1, -1));
        return ParseResult.matrix(new TableReader(grid, table).read(), "table");
    }
}
