package org.topola.network.stored;

import java.io.IOException;
import org.topola.matrix.Arena;
import org.topola.matrix.Row;
import org.topola.matrix.RowSource;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Window;
import org.topola.store.ObjectStore;

/** A sparse matrix inside a stored object: where each row starts, then a column and a value for each entry. */
record StoredSparse(ObjectStore store, String key, Header header) {
    private static final int ROWS_PER_READ = 1 << 18;

    void scan(Window window, RowSource.Visitor visitor) throws IOException {
        int[] columns = {};
        double[] values = {};
        Row row = new Row();
        for (int done = 0; done < window.rows(); ) {
            int[] starts = new int[Math.min(ROWS_PER_READ, window.rows() - done) + 1];
            readStarts(window.rowStart() + done, starts, starts.length);
            try (CheckedInput in = openEntries(starts[0], starts[starts.length - 1])) {
                for (int i = 1; i < starts.length; i++) {
                    int size = starts[i] - starts[i - 1];
                    if (size > columns.length) {
                        columns = new int[size];
                        values = new double[size];
                    }
                    readEntries(in, columns, values, size);
                    visitor.visit(row.sparse(done++, columns, values, 0, size, window));
                }
            }
        }
    }

    SparseMatrix load(Arena arena) {
        SparseMatrix matrix = SparseMatrix.allocate(arena, header.rows(), header.columns(), header.entries());
        readStarts(0, matrix.rowStarts(), header.rows() + 1);
        try (CheckedInput in = openEntries(0, matrix.entries())) {
            readEntries(in, matrix.columnIndices(), matrix.values(), matrix.entries());
        }
        return matrix;
    }

    private void readStarts(int firstRow, int[] starts, int count) {
        long offset = Header.BYTES + (long) firstRow * Integer.BYTES;
        try (CheckedInput in = CheckedInput.open(store, key, offset, (long) count * Integer.BYTES)) {
            in.readInts(starts, count);
        }
    }

    private CheckedInput openEntries(long from, long to) {
        return CheckedInput.open(
                store, key, header.entriesOffset() + from * Header.ENTRY_BYTES, (to - from) * Header.ENTRY_BYTES);
    }

    private static void readEntries(CheckedInput in, int[] columns, double[] values, int count) {
        for (int entry = 0; entry < count; entry++) {
            columns[entry] = in.readInt();
            values[entry] = in.readDouble();
        }
    }
}
