package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** Writes a matrix and its labels in one file format. */
public interface MatrixWriter {
    default void check(RowSource source) {}

    default long bufferBytes(RowSource source) throws IOException {
        return 0;
    }

    /** With {@code markTwoMode}, the file must say that it is two-mode, because its labels do not show it. */
    void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out) throws IOException;
}
