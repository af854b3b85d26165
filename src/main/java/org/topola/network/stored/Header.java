package org.topola.network.stored;

import java.io.IOException;
import java.util.List;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.problem.Code;

/**
 * The start of a stored network, from which the place of everything else follows. The values come next, then the row
 * labels, then the column labels.
 *
 * @param entries the number of entries of a sparse matrix, or else 0
 * @param rank the rank of a factored matrix, or else 0
 * @param symmetricFactors whether a factored matrix is symmetric
 * @param rowLabelBytes 0 when the rows have no names
 * @param columnLabelBytes 0 when the columns have no names, or {@link #SAME_AS_ROWS}
 */
record Header(
        Storage storage,
        int rows,
        int columns,
        long entries,
        int rank,
        boolean symmetricFactors,
        long rowLabelBytes,
        long columnLabelBytes) {
    static final int BYTES = 56;
    static final long SAME_AS_ROWS = -1;
    static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

    private static final int VERSION = 1;
    /** "TOPOLA\r\n" in little-endian order. */
    private static final long MAGIC = 0x0A0D414C4F504F54L;
    /** A storage is written as its index in this list, so the order must never change. */
    private static final List<Storage> STORAGES = List.of(Storage.DENSE, Storage.SPARSE, Storage.FACTORED);

    static Header of(LabelledMatrix network) {
        Matrix matrix = network.matrix();
        return new Header(
                matrix.storage(),
                matrix.rows(),
                matrix.columns(),
                matrix instanceof SparseMatrix sparse ? sparse.entries() : 0,
                matrix instanceof FactoredMatrix factored ? factored.rank() : 0,
                matrix instanceof FactoredMatrix factored && factored.symmetric(),
                bytes(network.rowLabels()),
                network.columnLabels().equals(network.rowLabels()) ? SAME_AS_ROWS : bytes(network.columnLabels()));
    }

    static Header read(CheckedInput in) {
        if (in.readLong() != MAGIC) {
            throw in.damaged("it is not a network");
        }
        int version = in.readInt();
        if (version != VERSION) {
            throw Code.DAMAGED_OBJECT.because(
                    "The network is stored in format " + version + ", which needs a newer TopoLa than this one.");
        }
        return new Header(
                STORAGES.get(in.readInt()),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readInt(),
                in.readInt() != 0,
                in.readLong(),
                in.readLong());
    }

    void write(CheckedOutput out) throws IOException {
        out.writeLong(MAGIC);
        out.writeInt(VERSION);
        out.writeInt(STORAGES.indexOf(storage));
        out.writeInt(rows);
        out.writeInt(columns);
        out.writeLong(entries);
        out.writeInt(rank);
        out.writeInt(symmetricFactors ? 1 : 0);
        out.writeLong(rowLabelBytes);
        out.writeLong(columnLabelBytes);
    }

    /** Where the entries of a sparse matrix start, which is after its row starts. */
    long entriesOffset() {
        return BYTES + (rows + 1L) * Integer.BYTES;
    }

    /** Where the right factor of a factored matrix starts. */
    long rightFactorOffset() {
        return BYTES + DenseMatrix.bytes(rows, rank);
    }

    long labelsOffset() {
        return switch (storage) {
            case DENSE -> BYTES + DenseMatrix.bytes(rows, columns);
            case SPARSE -> entriesOffset() + entries * ENTRY_BYTES;
            case FACTORED -> rightFactorOffset() + DenseMatrix.bytes(columns, rank);
        };
    }

    long labelBytes() {
        return rowLabelBytes + Math.max(0, columnLabelBytes);
    }

    long totalBytes() {
        return labelsOffset() + labelBytes();
    }

    private static long bytes(Labels labels) {
        return labels.named()
                ? labels.names().stream().mapToLong(CheckedOutput::textBytes).sum()
                : 0;
    }
}
