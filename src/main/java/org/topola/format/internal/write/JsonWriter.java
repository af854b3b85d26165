package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** Writes {@code {rowLabels, columnLabels, values}}, with null for an axis that has no labels. */
public final class JsonWriter implements MatrixWriter {
    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        writeLabels(rows, out.text("{\"rowLabels\":"));
        writeLabels(columns, out.text(",\"columnLabels\":"));
        out.text(markTwoMode ? ",\"twoMode\":true" : "").text(",\"values\":[");
        double[] values = new double[source.columns()];
        source.scan(row -> {
            row.copyTo(values);
            out.text(row.index() == 0 ? "\n[" : ",\n[");
            for (int column = 0; column < values.length; column++) {
                if (column > 0) {
                    out.character(',');
                }
                out.decimal(values[column]);
            }
            out.character(']');
        });
        out.text("]}\n");
    }

    private static void writeLabels(Labels labels, OutputBuffer out) throws IOException {
        if (!labels.named()) {
            out.text("null");
            return;
        }
        out.character('[');
        for (int index = 0; index < labels.size(); index++) {
            out.text(index == 0 ? "" : ",").jsonString(labels.name(index));
        }
        out.character(']');
    }
}
