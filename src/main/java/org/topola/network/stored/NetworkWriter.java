package org.topola.network.stored;

import java.io.IOException;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.SparseMatrix;
import org.topola.store.ObjectStore;

/** Puts a network into the store, in the form that {@link StoredNetwork} reads. */
public record NetworkWriter(LabelledMatrix network, Header header) {
    public NetworkWriter(LabelledMatrix network) {
        this(network, Header.of(network));
    }

    public long storedBytes() {
        return header.totalBytes() + Blocks.count(header.totalBytes()) * Blocks.CHECKSUM_BYTES;
    }

    /** Writes the object. The checkpoint runs between rows, and may throw to cancel the writing. */
    public void put(ObjectStore store, String key, Runnable checkpoint) {
        CheckedOutput.put(store, key, storedBytes(), out -> {
            header.write(out);
            if (network.matrix() instanceof DenseMatrix dense) {
                write(dense, out, checkpoint);
            } else if (network.matrix() instanceof SparseMatrix sparse) {
                write(sparse, out);
            } else if (network.matrix() instanceof FactoredMatrix factored) {
                write(factored.left(), out, checkpoint);
                write(factored.right(), out, checkpoint);
            }
            write(network.rowLabels(), out);
            if (header.columnLabelBytes() != Header.SAME_AS_ROWS) {
                write(network.columnLabels(), out);
            }
        });
    }

    private static void write(DenseMatrix matrix, CheckedOutput out, Runnable checkpoint) throws IOException {
        double[] values = new double[matrix.columns()];
        for (int row = 0; row < matrix.rows(); row++) {
            checkpoint.run();
            matrix.getRow(row, values);
            out.writeDoubles(values);
        }
    }

    /** Writes each column index next to its value, so that a range of rows is one range of bytes. */
    private static void write(SparseMatrix matrix, CheckedOutput out) throws IOException {
        out.writeInts(matrix.rowStarts(), matrix.rows() + 1);
        for (int entry = 0; entry < matrix.entries(); entry++) {
            out.writeInt(matrix.columnIndices()[entry]);
            out.writeDouble(matrix.values()[entry]);
        }
    }

    private static void write(Labels labels, CheckedOutput out) throws IOException {
        if (labels.named()) {
            for (String name : labels.names()) {
                out.writeText(name);
            }
        }
    }
}
