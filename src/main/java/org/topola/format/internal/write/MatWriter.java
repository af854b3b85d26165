package org.topola.format.internal.write;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.topola.format.internal.array.Mat5;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;
import org.topola.matrix.SparseMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Writes MATLAB level 5: the variable {@code Matrix}, and cell arrays of the row and column labels. */
public final class MatWriter implements MatrixWriter {
    private static final String VARIABLE = "Matrix";

    private static final int DESCRIPTION_BYTES = 116;

    /** MATLAB cannot load a variable of 2 GB from this format. The margin leaves room for the variable's header. */
    private static final long MAX_DATA_BYTES = Integer.MAX_VALUE - 256;

    @Override
    public void check(RowSource source) {
        if (DenseMatrix.bytes(source.rows(), source.columns()) <= MAX_DATA_BYTES / 2) {
            return;
        }
        try {
            long bytes = source.sparse()
                    ? SparseMatrix.bytes(source.columns(), Nonzeros.count(source))
                    : DenseMatrix.bytes(source.rows(), source.columns());
            if (bytes > MAX_DATA_BYTES) {
                throw Code.OUTPUT_TOO_LARGE.because("A .mat variable holds less than 2 GB, and this matrix takes "
                        + Wording.bytes(bytes) + ". Use format=npy or format=mtx, or cut a window with 'rows'.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long bufferBytes(RowSource source) throws IOException {
        return ColumnOrder.bytes(source);
    }

    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        String description = markTwoMode ? Mat5.TWO_MODE_DESCRIPTION : Mat5.DESCRIPTION;
        out.text(description + " ".repeat(DESCRIPTION_BYTES - description.length()));
        out.bytes(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'});
        if (source.sparse()) {
            writeSparse(source, out);
        } else {
            long bytes = DenseMatrix.bytes(source.rows(), source.columns());
            new ArrayPrefix(VARIABLE, Mat5.DOUBLE_CLASS, source.rows(), source.columns(), 0)
                    .write(elementBytes(bytes), out);
            tag(Mat5.DOUBLE, bytes, out);
            ColumnOrder.dense(source, out::float64);
        }
        writeLabels("rowLabels", rows, out);
        writeLabels("columnLabels", columns, out);
    }

    private static void writeSparse(RowSource source, OutputBuffer out) throws IOException {
        long[] starts = ColumnOrder.starts(source);
        long entries = starts[source.columns()];
        long rowBytes = entries * Integer.BYTES;
        long startBytes = (long) starts.length * Integer.BYTES;
        long valueBytes = entries * Double.BYTES;
        int capacity = Math.toIntExact(Math.max(1, entries));
        new ArrayPrefix(VARIABLE, Mat5.SPARSE_CLASS, source.rows(), source.columns(), capacity)
                .write(elementBytes(rowBytes) + elementBytes(startBytes) + elementBytes(valueBytes), out);
        tag(Mat5.INT32, rowBytes, out);
        ColumnOrder.sparse(source, starts, (rows, values, count) -> {
            for (int entry = 0; entry < count; entry++) {
                out.int32(rows[entry]);
            }
        });
        pad(rowBytes, out);
        tag(Mat5.INT32, startBytes, out);
        for (long start : starts) {
            out.int32((int) start);
        }
        pad(startBytes, out);
        tag(Mat5.DOUBLE, valueBytes, out);
        ColumnOrder.sparse(source, starts, (rows, values, count) -> out.float64(values, count));
    }

    private static void writeLabels(String variable, Labels labels, OutputBuffer out) throws IOException {
        if (!labels.named()) {
            return;
        }
        long bytes = 0;
        for (String name : labels.names()) {
            bytes += Mat5.TAG_BYTES + textPrefix(name).bytes() + elementBytes(encode(name).length);
        }
        new ArrayPrefix(variable, Mat5.CELL_CLASS, labels.size(), 1, 0).write(bytes, out);
        for (String name : labels.names()) {
            byte[] text = encode(name);
            textPrefix(name).write(elementBytes(text.length), out);
            element(fitsUtf16(name) ? Mat5.UTF16 : Mat5.UTF32, text, out);
        }
    }

    private static ArrayPrefix textPrefix(String text) {
        return new ArrayPrefix("", Mat5.CHAR_CLASS, text.isEmpty() ? 0 : 1, text.codePointCount(0, text.length()), 0);
    }

    /** Readers disagree on the length of a surrogate pair, so text that has one goes as UTF-32. */
    private static boolean fitsUtf16(String text) {
        return text.codePointCount(0, text.length()) == text.length();
    }

    private static byte[] encode(String text) {
        return text.getBytes(fitsUtf16(text) ? UTF_16LE : Charset.forName("UTF-32LE"));
    }

    private static long elementBytes(long dataBytes) {
        return Mat5.TAG_BYTES + dataBytes + Mat5.padding(dataBytes);
    }

    private static void element(int type, byte[] data, OutputBuffer out) throws IOException {
        tag(type, data.length, out);
        pad(data.length, out.bytes(data));
    }

    private static void tag(int type, long bytes, OutputBuffer out) throws IOException {
        out.int32(type).int32(Math.toIntExact(bytes));
    }

    private static void pad(long bytes, OutputBuffer out) throws IOException {
        out.bytes(new byte[Mat5.padding(bytes)]);
    }

    /** The flags, shape and name that begin every array. */
    private record ArrayPrefix(String name, int arrayClass, int rows, int columns, int capacity) {
        long bytes() {
            return 2 * elementBytes(2L * Integer.BYTES) + elementBytes(name.length());
        }

        void write(long contentBytes, OutputBuffer out) throws IOException {
            tag(Mat5.MATRIX, bytes() + contentBytes, out);
            tag(Mat5.UINT32, 2L * Integer.BYTES, out);
            out.int32(arrayClass).int32(capacity);
            tag(Mat5.INT32, 2L * Integer.BYTES, out);
            out.int32(rows).int32(columns);
            element(Mat5.INT8, name.getBytes(US_ASCII), out);
        }
    }
}
