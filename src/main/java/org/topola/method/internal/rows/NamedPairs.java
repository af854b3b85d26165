package org.topola.method.internal.rows;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Finds the edges of the network that {@code pairs} names among the pairs of a result, by the names of their ends. */
final class NamedPairs {
    private NamedPairs() {}

    /** The memory of {@link #of}: the named network, a key for each of its entries, and the returned matrix. */
    static double bytes(Profile named, int rows, boolean mirrored) {
        double entries = entries(named, mirrored);
        return named.bytes() + Long.BYTES * entries + RowSelection.sparseBytes(rows, entries);
    }

    static double entries(Profile named, boolean mirrored) {
        return (mirrored && !named.symmetric() ? 2.0 : 1.0) * (double) named.nonzeros();
    }

    /** Returns a new matrix with a 1 at each named pair, in both directions if it is mirrored. */
    static SparseMatrix of(String id, Labels rows, Labels columns, boolean mirrored, Run run) {
        LabelledMatrix named = run.network(id);
        try (Matrix edges = named.matrix()) {
            Profile profile =
                    named.profile() != null ? named.profile() : run.linalg().profile(edges);
            int[] sources = rows.indicesOf(named.rowLabels().names());
            int[] targets = columns.indicesOf(named.columnLabels().names());
            boolean addMirror = mirrored && !profile.symmetric();
            try (Lease _keys = run.arena().heap((long) (Long.BYTES * entries(profile, mirrored)))) {
                LongStream.Builder keys = LongStream.builder();
                long[] unknown = {0};
                edges.forEachRow(row -> {
                    int source = sources[row.index()];
                    for (int entry = 0; entry < row.size(); entry++) {
                        int target = targets[row.column(entry)];
                        if (row.value(entry) == 0) {
                            continue;
                        }
                        if (source >= 0 && target >= 0) {
                            keys.add(key(source, target));
                            if (addMirror) {
                                keys.add(key(target, source));
                            }
                        } else if (!profile.symmetric()
                                || !Modes.sameNodes(named)
                                || isLostBothWays(row.index(), row.column(entry), sources, targets)) {
                            unknown[0]++;
                        }
                    }
                });
                long[] sorted = keys.build().toArray();
                report(sorted.length, unknown[0], run);
                return toMatrix(sorted, rows.size(), columns.size(), run.arena());
            }
        }
    }

    /** An undirected list of users and items holds each pair twice. It is lost only if neither way fits, and counts once. */
    private static boolean isLostBothWays(int row, int column, int[] sources, int[] targets) {
        return row <= column && (sources[column] < 0 || targets[row] < 0);
    }

    private static void report(int found, long unknown, Run run) {
        if (found == 0) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "No edge of 'pairs' joins two nodes of the input. Nodes are matched by name, so give both networks the same labels.");
        }
        if (unknown > 0) {
            run.warn("Left out " + Wording.count(unknown)
                    + " of the edges of 'pairs', because the input lacks one of their ends.");
        }
    }

    private static long key(int source, int target) {
        return (long) source << Integer.SIZE | target;
    }

    private static SparseMatrix toMatrix(long[] keys, int rows, int columns, Arena arena) {
        Arrays.sort(keys);
        int distinct = 1;
        for (long key : keys) {
            if (key != keys[distinct - 1]) {
                keys[distinct++] = key;
            }
        }
        SparseMatrix pairs = SparseMatrix.allocate(arena, rows, columns, distinct);
        for (int entry = 0; entry < distinct; entry++) {
            pairs.rowStarts()[(int) (keys[entry] >>> Integer.SIZE) + 1]++;
            pairs.columnIndices()[entry] = (int) keys[entry];
        }
        Arrays.parallelPrefix(pairs.rowStarts(), Integer::sum);
        Arrays.fill(pairs.values(), 1);
        return pairs;
    }
}
