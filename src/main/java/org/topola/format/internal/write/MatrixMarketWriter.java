package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.format.internal.array.MatrixMarketReader;
import org.topola.matrix.Labels;
import org.topola.matrix.Row;
import org.topola.matrix.RowSource;

/** Writes Matrix Market: coordinates for a sparse matrix, an array for a dense one, and labels in comments. */
public final class MatrixMarketWriter implements MatrixWriter {

    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        out.text("%%MatrixMarket matrix " + (source.sparse() ? "coordinate" : "array") + " real general\n");
        out.text(markTwoMode ? MatrixMarketReader.TWO_MODE + "\n" : "");
        writeLabels(MatrixMarketReader.ROW_LABEL, rows, out);
        writeLabels(MatrixMarketReader.COLUMN_LABEL, columns, out);
        out.integer(source.rows()).character(' ').integer(source.columns());
        if (source.sparse()) {
            out.character(' ')
                    .integer(ColumnOrder.starts(source)[source.columns()])
                    .character('\n');
            source.scan(row -> writeCoordinates(row, out));
            return;
        }
        out.character('\n');
        ColumnOrder.dense(source, (values, count) -> {
            for (int entry = 0; entry < count; entry++) {
                out.decimal(values[entry]).character('\n');
            }
        });
    }

    private static void writeCoordinates(Row row, OutputBuffer out) throws IOException {
        for (int entry = 0; entry < row.size(); entry++) {
            if (row.value(entry) != 0) {
                out.integer(row.index() + 1L).character(' ');
                out.integer(row.column(entry) + 1L).character(' ');
                out.decimal(row.value(entry)).character('\n');
            }
        }
    }

    private static void writeLabels(String prefix, Labels labels, OutputBuffer out) throws IOException {
        if (labels.named()) {
            for (String name : labels.names()) {
                out.text(prefix).jsonString(name).character('\n');
            }
        }
    }
}
