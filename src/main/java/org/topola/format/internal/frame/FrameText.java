package org.topola.format.internal.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.CsvQuoting;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.TextFile;
import org.topola.format.internal.table.DelimitedReader;
import org.topola.format.internal.table.TableHints;

/** A data frame written out as tab-separated text, so that one set of rules finds the layout of every table. */
final class FrameText implements Closeable {
    static final String MISSING = "";

    private final ReadContext context;
    private final Path path;
    private final Writer out;
    private boolean header;
    private boolean index;

    FrameText(ReadContext context) throws IOException {
        this.context = context;
        this.path = context.scratchFile();
        this.out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path), UTF_8));
    }

    /** The cell for a label, which stays text whatever it looks like. */
    static String label(String name) {
        return CsvQuoting.quote(name);
    }

    /** The cell for a label that is a number if it looks like one, because its format allows only text. */
    static String key(String name) {
        return name.matches("0|[1-9]\\d{0,14}") ? name : label(name);
    }

    /** The cell for a value. A dash is left bare, as the placeholder that it usually is. */
    String text(String value) {
        return value.equals("-") && !context.hasExactNames() ? value : label(value);
    }

    /** @param indexName the name of a first column that labels the rows, or null if there is none */
    void header(@Nullable String indexName, List<String> names) {
        header = true;
        index = indexName != null;

        Stream<String> corner = Stream.ofNullable(indexName).map(name -> name.isEmpty() ? MISSING : label(name));
        row(Stream.concat(corner, names.stream().map(FrameText::key)).toList());
    }

    /** Throws an unchecked exception, so that a failure of our disk is not reported as a damaged file. */
    void row(List<String> cells) {
        try {
            for (int column = 0; column < cells.size(); column++) {
                context.countUnpacked(cells.get(column).length() + 1L);
                out.append(cells.get(column)).append(column + 1 < cells.size() ? '\t' : '\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @param edges whether the file suggests that the rows are edges */
    ParseResult read(String format, boolean edges) throws IOException {
        out.flush();
        ParseResult table =
                DelimitedReader.readTabs(new TextFile(path, context), new TableHints(header, index, edges), context);
        return new ParseResult(table.network(), format, table.fromEdges());
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
