package org.topola.format.internal.write;

import java.io.IOException;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** Writes NumPy's {@code .npy}, version 1.0, as row-major doubles. The format has no place for labels. */
public final class NpyWriter implements MatrixWriter {
    private static final int PREAMBLE_BYTES = 10;

    /** Leaves room for the header of any shape, and aligns the data to 64 bytes, as the format requires. */
    private static final int DATA_OFFSET = 128;

    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        writeHeader("<f8", "(" + source.rows() + ", " + source.columns() + ")", out);
        double[] values = new double[source.columns()];
        source.scan(row -> {
            row.copyTo(values);
            out.float64(values, values.length);
        });
    }

    /** Starts an array of this NumPy type. The shape is a Python tuple. */
    static void writeHeader(String type, String shape, OutputBuffer out) throws IOException {
        int length = DATA_OFFSET - PREAMBLE_BYTES;
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }";
        out.bytes(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) length, 0});
        out.text(header + " ".repeat(length - header.length() - 1) + "\n");
    }
}
