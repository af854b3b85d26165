package org.topola.format.internal.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.ContainerIndex;
import org.topola.format.internal.read.HeapCharge;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.NodeInterner;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a table from JSON in any {@link JsonLayout}. */
final class JsonFrame {
    private static final int BYTES_PER_CELL = 56;

    /** Rows that share few members would make a table of this many more cells than the file has bytes. */
    private static final int MAX_CELLS_PER_BYTE = 8;

    private final ContainerIndex.Loader<JsonParser> parsers;
    private final JsonLayout layout;
    private final InputFile input;
    private final ReadContext context;
    private final FrameText table;
    private final HeapCharge memory;

    private JsonFrame(
            ContainerIndex.Loader<JsonParser> parsers,
            JsonLayout layout,
            InputFile input,
            FrameText table,
            HeapCharge memory) {
        this.parsers = parsers;
        this.layout = layout;
        this.input = input;
        this.context = input.context();
        this.table = table;
        this.memory = memory;
    }

    static ParseResult read(ContainerIndex.Loader<JsonParser> parsers, JsonLayout layout, InputFile input)
            throws IOException {
        try (FrameText table = new FrameText(input.context())) {
            try (HeapCharge memory = new HeapCharge(input.context().arena)) {
                new JsonFrame(parsers, layout, input, table, memory).write();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            ParseResult result = table.read("json", "edges".equals(layout.member()) || "links".equals(layout.member()));
            if (layout.kind() == JsonLayout.Kind.COLUMNS
                    && !result.fromEdges()
                    && !input.context().options.transpose()) {
                input.context()
                        .warn(
                                "The outer names were read as columns, as pandas writes them. Set transpose=true if they are rows.");
            }
            return result;
        }
    }

    private void write() throws IOException {
        switch (layout.kind()) {
            case LINES, ROWS -> writeRows();
            case SPLIT -> writeSplit();
            case COLUMNS -> writeColumns();
            case NEIGHBOURS -> writeNeighbours();
        }
    }

    /** A first pass finds the columns, because a row may leave out any of its members. */
    private void writeRows() throws IOException {
        try (NodeInterner columns = new NodeInterner(context)) {
            long[] rows = {0};
            boolean[] named = {false};
            forEachIn(layout.member(), (position, json) -> {
                named[0] |= json.currentToken() == JsonToken.START_OBJECT;
                rows[0]++;
                forEachChild(json, (name, cell) -> columns.number(name));
            });
            checkSize(rows[0], columns.names().size());
            if (named[0]) {
                table.header(null, columns.names());
            }
            forEachIn(layout.member(), (position, json) -> {
                List<String> cells =
                        new ArrayList<>(Collections.nCopies(columns.names().size(), FrameText.MISSING));
                forEachChild(json, (name, cell) -> cells.set(columns.number(name), cell(cell)));
                table.row(cells);
            });
        }
    }

    private void writeSplit() throws IOException {
        List<String> names = new ArrayList<>();
        List<String> index = new ArrayList<>();
        forEachIn("columns", (position, json) -> names.add(context.keepLabel(json.getString())));
        forEachIn("index", (position, json) -> index.add(context.keepLabel(cell(json))));
        boolean indexed = !isCount(index);
        table.header(indexed ? "" : null, names);
        Iterator<String> labels = index.iterator();
        forEachIn("data", (position, json) -> {
            List<String> cells = new ArrayList<>();
            if (indexed) {
                cells.add(labels.hasNext() ? labels.next() : FrameText.MISSING);
            }
            forEachChild(json, (column, cell) -> {
                if (Integer.parseInt(column) >= names.size()) {
                    throw ParseErrors.damaged("JSON", "a row has more values than there are columns");
                }
                cells.add(cell(cell));
            });
            table.row(cells);
        });
    }

    private void writeColumns() throws IOException {
        List<String> names = new ArrayList<>();
        List<List<String>> columns = new ArrayList<>();
        try (NodeInterner rows = new NodeInterner(context)) {
            forEachIn(null, (name, json) -> {
                List<String> cells = new ArrayList<>();
                names.add(context.keepLabel(name));
                columns.add(cells);
                forEachChild(json, (key, value) -> {
                    int row = rows.number(key);
                    String cell = cell(value);
                    memory.add(
                            BYTES_PER_CELL + 2L * cell.length() + (long) Long.BYTES * Math.max(0, row - cells.size()));
                    while (cells.size() <= row) {
                        cells.add(FrameText.MISSING);
                    }
                    cells.set(row, cell);
                });
            });
            checkSize(rows.names().size(), names.size());
            boolean indexed = !isCount(rows.names());
            table.header(indexed ? "" : null, names);
            for (int row = 0; row < rows.names().size(); row++) {
                List<String> cells = new ArrayList<>(
                        indexed ? List.of(FrameText.key(rows.names().get(row))) : List.of());
                for (List<String> column : columns) {
                    cells.add(row < column.size() ? column.get(row) : FrameText.MISSING);
                }
                table.row(cells);
            }
        }
    }

    private void writeNeighbours() throws IOException {
        table.header(null, List.of("source", "target", "weight"));
        forEachIn(null, (node, neighbours) -> {
            String source = FrameText.key(node);
            boolean list = neighbours.currentToken() == JsonToken.START_ARRAY;
            boolean[] alone = {true};
            forEachChild(neighbours, (key, json) -> {
                alone[0] = false;
                table.row(list ? List.of(source, cell(json), "1") : List.of(source, FrameText.key(key), weight(json)));
            });
            if (alone[0]) {
                table.row(List.of(source, FrameText.MISSING, FrameText.MISSING));
            }
        });
    }

    /** A neighbour has a number, or an object of attributes. */
    private String weight(JsonParser json) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return cell(json);
        }
        String[] weight = {"1"};
        forEachChild(json, (name, value) -> weight[0] = name.equals("weight") ? cell(value) : weight[0]);
        return weight[0];
    }

    private String cell(JsonParser json) {
        JsonToken token = json.currentToken();
        if (token == JsonToken.VALUE_STRING) {
            return table.text(json.getString());
        }
        return token.isNumeric() || token.isBoolean() ? json.getString() : FrameText.MISSING;
    }

    /** Whether the labels are 0, 1, 2 and so on, which pandas gives to rows that have none. */
    private static boolean isCount(List<String> labels) {
        return IntStream.range(0, labels.size()).allMatch(row -> labels.get(row).equals(Integer.toString(row)));
    }

    private void checkSize(long rows, long columns) {
        if ((double) rows * columns > (double) MAX_CELLS_PER_BYTE * input.size()) {
            throw Code.UNREADABLE_FILE.because(
                    "The JSON is no table: its rows share too few members. Send edges that have a source and a target.");
        }
    }

    /** Visits the children of a member of the outermost object or, without a member, those of the whole file. */
    private void forEachIn(@Nullable String member, BiConsumer<String, JsonParser> visitor) throws IOException {
        try (JsonParser json = parsers.load()) {
            while (json.nextToken() != null) {
                if (layout.kind() == JsonLayout.Kind.LINES) {
                    visitor.accept("", json);
                } else if (member == null) {
                    forEachChild(json, visitor);
                } else {
                    forEachChild(json, (name, value) -> {
                        if (name.equals(member)) {
                            forEachChild(value, visitor);
                        }
                    });
                }
            }
        }
    }

    /** Visits an object's members under their names, or an array's items under their positions. */
    private static void forEachChild(JsonParser json, BiConsumer<String, JsonParser> visitor) {
        boolean object = json.currentToken() == JsonToken.START_OBJECT;
        if (!json.currentToken().isStructStart()) {
            throw Code.UNREADABLE_FILE.because(
                    "At line " + json.currentLocation().getLineNr() + ", " + Wording.quote(json.getString())
                            + " stands where an object or an array belongs.");
        }
        int position = 0;
        for (JsonToken token = json.nextToken(); !token.isStructEnd(); token = json.nextToken()) {
            if (token != JsonToken.PROPERTY_NAME) {
                visitor.accept(object ? json.currentName() : Integer.toString(position++), json);
                json.skipChildren();
            }
        }
    }
}
