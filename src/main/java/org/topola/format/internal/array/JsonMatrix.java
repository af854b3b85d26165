package org.topola.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ReadContext;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a JSON array of rows, with or without labels. One pass measures it, and a second fills the matrix. */
public final class JsonMatrix {
    private static final Set<String> VALUES = Set.of("values", "data", "matrix");
    private static final Set<String> ROW_LABELS = Set.of("rowLabels", "index", "labels");
    private static final Set<String> COLUMN_LABELS = Set.of("columnLabels", "columns", "labels");

    private final ContainerIndex.Loader<JsonParser> parsers;
    private final ReadContext context;
    private @Nullable List<String> rowLabels;
    private @Nullable List<String> columnLabels;
    private @Nullable DenseMatrix matrix;
    private boolean found;
    private int rows;
    private int columns;

    public JsonMatrix(ContainerIndex.Loader<JsonParser> parsers, ReadContext context) {
        this.parsers = parsers;
        this.context = context;
    }

    /** Returns null if the file holds no array of rows. */
    public @Nullable LabelledMatrix read() throws IOException {
        scanFile();
        if (!found) {
            return null;
        }
        Labels rowAxis = labels(rowLabels, rows, "row");
        Labels columnAxis = labels(columnLabels, columns, "column");
        DenseMatrix values = context.arena.uninitialized(rows, columns);
        matrix = values;
        scanFile();
        return new LabelledMatrix(values, rowAxis, columnAxis);
    }

    private void scanFile() throws IOException {
        found = false;
        try (JsonParser json = parsers.load()) {
            if (json.nextToken() == JsonToken.START_ARRAY) {
                readRows(json);
            } else {
                for (String name = json.nextName(); name != null; name = json.nextName()) {
                    readMember(name, json);
                }
            }
        }
    }

    private void readMember(String name, JsonParser json) {
        boolean array = json.nextToken() == JsonToken.START_ARRAY;
        context.markTwoMode(name.equals("twoMode") && json.currentToken() == JsonToken.VALUE_TRUE);
        if (array && VALUES.contains(name) && !found) {
            readRows(json);
        } else if (array && matrix == null && (ROW_LABELS.contains(name) || COLUMN_LABELS.contains(name))) {
            List<String> names = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                names.add(context.keepLabel(json.getString()));
                json.skipChildren();
            }
            rowLabels = ROW_LABELS.contains(name) ? names : rowLabels;
            columnLabels = COLUMN_LABELS.contains(name) ? names : columnLabels;
        } else {
            json.skipChildren();
        }
    }

    private void readRows(JsonParser json) {
        int row = 0;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            if (token != JsonToken.START_ARRAY && !found) {
                json.skipChildren();
                continue;
            }
            int length = token == JsonToken.START_ARRAY ? readRow(row, json) : 0;
            if (found && length != columns) {
                throw Code.UNREADABLE_FILE.because("Row " + (row + 1) + " has " + length
                        + " values, where the first has " + columns + ". Give every row the same length.");
            }
            found = true;
            columns = length;
            rows = context.limits.checkDimension(++row);
        }
    }

    private int readRow(int row, JsonParser json) {
        int column = 0;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            if (token == JsonToken.START_ARRAY) {
                throw Code.UNSUPPORTED_DATA.because("The array is 3-D, and a network is 2-D. Save one slice.");
            }
            if (!token.isNumeric() && !token.isBoolean() && token != JsonToken.VALUE_NULL) {
                throw Code.UNREADABLE_FILE.because("In row " + (row + 1) + ", column " + (column + 1) + ", "
                        + Wording.quote(json.getString()) + " is not a number. Write numbers without quotes.");
            }
            if (matrix != null) {
                matrix.set(row, column, context.requireFinite(value(token, json), row, column));
            }
            column = context.limits.checkDimension(column + 1L);
        }
        return column;
    }

    private static double value(JsonToken token, JsonParser json) {
        if (token.isNumeric()) {
            return json.getDoubleValue();
        }
        return token == JsonToken.VALUE_NULL ? Double.NaN : token == JsonToken.VALUE_TRUE ? 1 : 0;
    }

    private static Labels labels(@Nullable List<String> names, int size, String axis) {
        if (names == null || names.isEmpty()) {
            return Labels.indexed(size);
        }
        if (names.size() != size) {
            throw Code.UNREADABLE_FILE.because("The file has " + names.size() + " " + axis + " labels for " + size + " "
                    + axis + "s. Give each one label.");
        }
        return Labels.of(names);
    }
}
