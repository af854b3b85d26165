package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.format.internal.array.MatrixMarketReader;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** Writes Matrix Market: coordinates for a sparse matrix, an array for a dense one, and labels in comments. */
public final class MatrixMarketWriter implements MatrixWriter {

    @Override
    public long bufferBytes(RowSource source) throws IOException {
        return source.sparse() ? 0 : ColumnOrder.bytes(source);
    }

    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        out.text("%%MatrixMarket matrix " + (source.sparse() ? "coordinate" : "array") + " real general\n");
        out.text(markTwoMode ? MatrixMarketReader.TWO_MODE + "\n" : "");
        writeLabels(MatrixMarketReader.ROW_LABEL, rows, out);
        writeLabels(MatrixMarketReader.COLUMN_LABEL, columns, out);
        out.integer(source.rows()).character(' ').integer(source.columns());
        if (source.sparse()) {
            out.character(' ').integer(Nonzeros.count(source)).character('\n');
            Nonzeros.scan(source, (row, column, value) -> {
                out.integer(row + 1L).character(' ').integer(column + 1L).character(' ');
                out.decimal(value).character('\n');
            });
            return;
        }
        out.character('\n');
        ColumnOrder.dense(source, (values, count) -> {
            for (int entry = 0; entry < count; entry++) {
                out.decimal(values[entry]).character('\n');
            }
        });
    }

    private static void writeLabels(String prefix, Labels labels, OutputBuffer out) throws IOException {
        if (labels.named()) {
            for (String name : labels.names()) {
                out.text(prefix).jsonString(name).character('\n');
            }
        }
    }
}
