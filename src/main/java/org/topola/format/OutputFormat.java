package org.topola.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.topola.format.internal.write.JsonWriter;
import org.topola.format.internal.write.MatWriter;
import org.topola.format.internal.write.MatrixMarketWriter;
import org.topola.format.internal.write.MatrixWriter;
import org.topola.format.internal.write.NpyWriter;
import org.topola.format.internal.write.NpzWriter;
import org.topola.format.internal.write.OutputBuffer;
import org.topola.format.internal.write.TableWriter;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/** The formats that a network can be written in. {@link NetworkFiles} reads each of them back the same. */
public enum OutputFormat {
    CSV("text/csv", new TableWriter(',')),
    TSV("text/tab-separated-values", new TableWriter('\t')),
    JSON("application/json", new JsonWriter()),
    NPY("application/x-npy", new NpyWriter()),
    MTX("text/x-matrix-market", new MatrixMarketWriter()),
    MAT("application/x-matlab-data", new MatWriter()),
    NPZ("application/x-npz", new NpzWriter());

    private final String mediaType;

    @SuppressWarnings("ImmutableEnumChecker") // Writers keep no state.
    private final MatrixWriter writer;

    OutputFormat(String mediaType, MatrixWriter writer) {
        this.mediaType = mediaType;
        this.writer = writer;
    }

    /** The name that clients use, which is also the file extension. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /** Refuses a matrix that the format cannot hold. Call it before the first byte of an answer is sent. */
    public void check(RowSource source) {
        writer.check(source);
    }

    /** The memory that {@link #write} takes to reorder the values. It is 0 for a format that goes row by row. */
    public long bufferBytes(RowSource source) throws IOException {
        return writer.bufferBytes(source);
    }

    /** Streams the matrix in bounded memory, scanning it as often as the format needs. The stream stays open. */
    public void write(RowSource source, Labels rows, Labels columns, OutputStream out) throws IOException {
        write(source, rows, columns, false, out);
    }

    /**
     * As {@link #write(RowSource, Labels, Labels, OutputStream)}, for a network whose labels may not show that it is
     * two-mode. If it is, and both axes have the same labels, every format except {@link #NPY} records the fact.
     */
    public void write(RowSource source, Labels rows, Labels columns, boolean twoMode, OutputStream out)
            throws IOException {
        OutputBuffer output = new OutputBuffer(out);
        writer.write(source, rows, columns, twoMode && rows.equals(columns), output);
        output.flush();
    }
}
