package org.topola.format.internal.read;

import java.util.Arrays;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Builds a CSR matrix from entries in any order: it sorts them into rows, adds up repeats, and drops zeros. */
public final class SparseBuilder {
    private final ReadContext context;

    /** The matrix so far. Its arrays may have unused room at the end, and may hold zeros. */
    private final SparseMatrix draft;

    private final Repeats repeats;
    private int repeatedRow = -1;
    private int repeatedColumn;

    /** Entries that can be visited twice. */
    public interface EntrySource {
        void forEach(CooEntries.EntryVisitor visitor);
    }

    /** What becomes of the values of an entry that is listed more than once. */
    public enum Repeats {
        ADD,
        KEEP_LARGEST
    }

    public SparseBuilder(int rows, int columns, EntrySource source, ReadContext context) {
        this(rows, columns, source, Repeats.ADD, context);
    }

    public SparseBuilder(int rows, int columns, EntrySource source, Repeats repeats, ReadContext context) {
        this.context = context;
        this.repeats = repeats;
        try (Lease _counts = context.arena.heap((long) Integer.BYTES * rows)) {
            int[] next = new int[rows];
            long[] total = {0};
            source.forEach((row, column, value) -> {
                next[row]++;
                total[0]++;
            });
            draft = SparseMatrix.allocate(context.arena, rows, columns, total[0]);
            int[] starts = draft.rowStarts();
            for (int row = 0; row < rows; row++) {
                starts[row + 1] = starts[row] + next[row];
                next[row] = starts[row];
            }
            int[] indices = draft.columnIndices();
            double[] values = draft.values();
            source.forEach((row, column, value) -> {
                indices[next[row]] = column;
                values[next[row]++] = value;
            });
        }
        sortAndMerge();
    }

    /** Builds the matrix of the entries as they are listed, and closes them. */
    public static SparseMatrix build(int rows, int columns, CooEntries entries, ReadContext context) {
        SparseBuilder builder = new SparseBuilder(rows, columns, entries::forEach, context);
        entries.close();
        return builder.finish(Labels.indexed(rows), Labels.indexed(columns));
    }

    /** Yields each entry, and its mirror image times the sign. A diagonal entry is yielded once. */
    public static EntrySource mirrored(EntrySource source, double sign) {
        return visitor -> source.forEach((from, to, value) -> {
            visitor.visit(from, to, value);
            if (from != to) {
                visitor.visit(to, from, sign * value);
            }
        });
    }

    /** Whether some pair of different nodes is listed both ways. */
    public boolean hasReciprocalPair() {
        for (int row = 0; row < draft.rows(); row++) {
            for (int entry = draft.rowStarts()[row]; entry < draft.rowStarts()[row + 1]; entry++) {
                int column = draft.columnIndices()[entry];
                if (column > row && find(column, row) >= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether every entry is also listed the other way, with the same value times the sign. */
    public boolean isMirrorImage(double sign) {
        for (int node = 0; node < draft.rows(); node++) {
            for (int entry = draft.rowStarts()[node]; entry < draft.rowStarts()[node + 1]; entry++) {
                int opposite = find(draft.columnIndices()[entry], node);
                if (opposite < 0 || (opposite != entry && draft.values()[opposite] != sign * draft.values()[entry])) {
                    return false;
                }
            }
        }
        return true;
    }

    public void discard() {
        draft.close();
    }

    public SparseMatrix finish(Labels rows, Labels columns) {
        if (repeatedRow >= 0) {
            context.warn("Repeated edges " + (repeats == Repeats.ADD ? "were added up" : "kept their largest weight")
                    + ", such as the one from " + Wording.quote(rows.name(repeatedRow)) + " to "
                    + Wording.quote(columns.name(repeatedColumn)) + ".");
        }
        boolean exact = draft.rowStarts()[draft.rows()] == draft.entries();
        for (int entry = 0; exact && entry < draft.entries(); entry++) {
            exact = draft.values()[entry] != 0;
        }
        if (exact) {
            return draft;
        }
        try (draft) {
            return draft.sparseCopy(context.arena);
        }
    }

    private int find(int from, int to) {
        return Arrays.binarySearch(draft.columnIndices(), draft.rowStarts()[from], draft.rowStarts()[from + 1], to);
    }

    private void sortAndMerge() {
        int[] starts = draft.rowStarts();
        int longest = 0;
        for (int row = 0; row < draft.rows(); row++) {
            longest = Math.max(longest, starts[row + 1] - starts[row]);
        }
        try (Lease _scratch = context.arena.heap((long) (Long.BYTES + Double.BYTES) * longest)) {
            long[] keys = new long[longest];
            double[] values = new double[longest];
            int from = 0;
            for (int row = 0; row < draft.rows(); row++) {
                int count = starts[row + 1] - from;
                for (int entry = 0; entry < count; entry++) {
                    keys[entry] = ((long) draft.columnIndices()[from + entry] << Integer.SIZE) | entry;
                    values[entry] = draft.values()[from + entry];
                }
                Arrays.sort(keys, 0, count);
                from += count;
                starts[row + 1] = merge(row, keys, values, count);
            }
        }
    }

    /** Writes a sorted row back and returns its new end. A key packs a column and the index of its value. */
    private int merge(int row, long[] keys, double[] unsorted, int count) {
        int[] columns = draft.columnIndices();
        double[] values = draft.values();
        int end = draft.rowStarts()[row];
        for (int entry = 0; entry < count; entry++) {
            int column = (int) (keys[entry] >>> Integer.SIZE);
            double value = unsorted[(int) keys[entry]];
            if (entry == 0 || columns[end - 1] != column) {
                columns[end] = column;
                values[end++] = value;
            } else {
                values[end - 1] = repeats == Repeats.ADD ? values[end - 1] + value : Math.max(values[end - 1], value);
                if (Double.isInfinite(values[end - 1])) {
                    throw Code.UNREADABLE_FILE.because("The sum of the repeated entries in row " + (row + 1)
                            + ", column " + (column + 1) + " is infinite. Scale the weights down.");
                }
                if (repeatedRow < 0) {
                    repeatedRow = row;
                    repeatedColumn = column;
                }
            }
        }
        return end;
    }
}
