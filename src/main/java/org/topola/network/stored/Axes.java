package org.topola.network.stored;

import java.util.stream.IntStream;
import org.topola.matrix.Labels;

/** The labels of a network's rows and columns. */
public record Axes(Labels rows, Labels columns) {
    /** Whether every row's label is also a column's, as it must be in a one-mode network. */
    public boolean rowsAmongColumns() {
        return rows.equals(columns)
                || (rows.named()
                        && IntStream.of(columns.indicesOf(rows.names())).allMatch(column -> column >= 0));
    }
}
