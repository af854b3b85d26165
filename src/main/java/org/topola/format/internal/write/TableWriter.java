package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.format.internal.read.CsvQuoting;
import org.topola.format.internal.table.TableLabels;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** Writes CSV and TSV. If only one axis has labels, the other gets the unquoted 0…n−1 that pandas writes. */
public record TableWriter(char delimiter) implements MatrixWriter {
    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        boolean labelled = rows.named() || columns.named() || markTwoMode;
        if (labelled) {
            out.text(markTwoMode || TableLabels.wouldAlign(rows, columns) ? TableLabels.TWO_MODE_CORNER : "");
            for (int column = 0; column < columns.size(); column++) {
                out.character(delimiter).text(cell(columns, column));
            }
            out.character('\n');
        }
        double[] values = new double[source.columns()];
        source.scan(row -> {
            row.copyTo(values);
            if (labelled) {
                out.text(cell(rows, row.index()));
            }
            for (int column = 0; column < values.length; column++) {
                if (labelled || column > 0) {
                    out.character(delimiter);
                }
                out.decimal(values[column]);
            }
            out.character('\n');
        });
    }

    private static String cell(Labels labels, int index) {
        return labels.named() ? CsvQuoting.quote(labels.name(index)) : labels.name(index);
    }
}
