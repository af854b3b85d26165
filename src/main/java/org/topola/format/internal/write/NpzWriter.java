package org.topola.format.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.topola.format.internal.array.NumpyReader;
import org.topola.matrix.Labels;
import org.topola.matrix.RowSource;

/**
 * Writes the CSR arrays that {@code scipy.sparse.load_npz} opens. The labels are two more arrays, which SciPy ignores and
 * {@code numpy.load} reads without pickle.
 */
public final class NpzWriter implements MatrixWriter {
    @Override
    public void write(RowSource source, Labels rows, Labels columns, boolean markTwoMode, OutputBuffer out)
            throws IOException {
        try (NpzArchive archive = new NpzArchive(out.asStream())) {
            archive.array("format", "|S3", "()").text("csr");
            archive.vector("shape", "<i8", 2).int64(source.rows()).int64(source.columns());
            long entries = writeRowStarts(source, archive.vector("indptr", "<i8", source.rows() + 1L));
            OutputBuffer indices = archive.vector("indices", "<i4", entries);
            Nonzeros.scan(source, (row, column, value) -> indices.int32(column));
            OutputBuffer data = archive.vector("data", "<f8", entries);
            Nonzeros.scan(source, (row, column, value) -> data.int64(Double.doubleToRawLongBits(value)));
            writeLabels("rowLabels", rows, archive);
            writeLabels("columnLabels", columns, archive);
            if (markTwoMode) {
                archive.array(NumpyReader.TWO_MODE, "|b1", "()").character('\1');
            }
            archive.end();
        }
    }

    /** Returns the number of non-zeros. */
    private static long writeRowStarts(RowSource source, OutputBuffer out) throws IOException {
        long[] entries = {0};
        out.int64(0);
        source.scan(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                entries[0] += row.value(entry) != 0 ? 1 : 0;
            }
            out.int64(entries[0]);
        });
        return entries[0];
    }

    /** NumPy's strings are UTF-32, padded with zeros to the length of the longest. */
    private static void writeLabels(String name, Labels labels, NpzArchive archive) throws IOException {
        if (!labels.named()) {
            return;
        }
        int width = labels.names().stream()
                .mapToInt(label -> label.codePointCount(0, label.length()))
                .reduce(1, Math::max);
        OutputBuffer out = archive.vector(name, "<U" + width, labels.size());
        for (String label : labels.names()) {
            for (int codePoint : Arrays.copyOf(label.codePoints().toArray(), width)) {
                out.int32(codePoint);
            }
        }
    }

    /** A zip archive of {@code .npy} files, which are written one after the other. */
    private static final class NpzArchive extends ZipOutputStream {
        private final OutputBuffer member = new OutputBuffer(this);

        NpzArchive(OutputStream out) {
            super(out);
            setLevel(Deflater.BEST_SPEED);
        }

        OutputBuffer vector(String name, String type, long length) throws IOException {
            return array(name, type, "(" + length + ",)");
        }

        /** Ends the array before, and returns the buffer for this one's values. */
        OutputBuffer array(String name, String type, String shape) throws IOException {
            member.flush();
            ZipEntry entry = new ZipEntry(name + ".npy");
            // A fixed time, so that the same matrix always gives the same bytes.
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            putNextEntry(entry);
            NpyWriter.writeHeader(type, shape, member);
            return member;
        }

        void end() throws IOException {
            member.flush();
            finish();
        }

        /** Only frees the compressor. Writing the archive's index would make a failed download look whole. */
        @Override
        public void close() {
            def.end();
        }
    }
}
