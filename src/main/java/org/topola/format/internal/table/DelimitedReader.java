package org.topola.format.internal.table;

import java.io.IOException;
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
            throw Code.UNREADABLE_FILE.because("The file is XML, but not GraphML. Export it as GraphML.");
        }
        Character delimiter = context.options.delimiter();
        return read(
                file,
                delimiter == null ? DialectSniffer.sample(file) : TextSample.take(file, delimiter),
                input.name().matches("(?s).*\\.(edges|edgelist|ncol)"),
                context);
    }

    static ParseResult read(TextFile file, TextSample sample, boolean namedAsEdges, ReadContext context)
            throws IOException {
        TextGrid grid = new TextGrid(file, sample, context);
        EdgeLayout edges = "table".equals(context.options.format()) ? null : EdgeLayout.guess(grid, namedAsEdges);
        return edges == null
                ? ParseResult.matrix(new TableReader(grid, TableLayout.guess(grid)).read(), "table")
                : ParseResult.edges(new EdgeListReader(grid, edges).read(), "edges");
    }
}
