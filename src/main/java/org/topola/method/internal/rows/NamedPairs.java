package org.topola.method.internal.rows;

import java.nio.LongBuffer;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Outline;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.PairKeys;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Finds the edges of the network that a parameter names among the pairs of a result, by the names of their ends. */
public final class NamedPairs {
    private NamedPairs() {}

    /** The memory of {@link #of}: the named network, a key for each of its entries, and the returned matrix. */
    public static double bytes(Outline named, int rows, boolean mirrored) {
        double entries = entries(named, mirrored);
        return named.profile().bytes() + Long.BYTES * entries + RowSelection.sparseBytes(rows, entries);
    }

    public static double entries(Outline named, boolean mirrored) {
        return (mirrored && !Modes.undirected(named) ? 2.0 : 1.0)
                * (double) named.profile().nonzeros();
    }

    /** Returns a new matrix with a 1 at each named pair, in both directions if it is mirrored. */
    public static SparseMatrix of(String parameter, String id, Labels rows, Labels columns, boolean mirrored, Run run) {
        LabelledMatrix network = run.network(id);
        Outline named = Outlines.of(network, run.linalg());
        boolean undirected = Modes.undirected(named);
        int[] sources = rows.indicesOf(named.rowLabels().names());
        int[] targets = columns.indicesOf(named.columnLabels().names());
        int capacity = (int) Math.min(SparseMatrix.MAX_ENTRIES, entries(named, mirrored));
        try (Matrix edges = network.matrix();
                Lease _keys = run.arena().heap((long) Long.BYTES * capacity)) {
            LongBuffer keys = LongBuffer.allocate(capacity);
            long[] unknown = {0};
            edges.forEachRow(row -> {
                int source = sources[row.index()];
                for (int entry = 0; entry < row.size(); entry++) {
                    int target = targets[row.column(entry)];
                    if (row.value(entry) == 0) {
                        continue;
                    }
                    if (source >= 0 && target >= 0) {
                        keys.put(PairKeys.of(source, target));
                        if (mirrored && !undirected) {
                            keys.put(PairKeys.of(target, source));
                        }
                    } else if (!undirected || isLostBothWays(row.index(), row.column(entry), sources, targets)) {
                        unknown[0]++;
                    }
                }
            });
            report(parameter, keys.position(), unknown[0], run);
            return PairKeys.toMatrix(keys.array(), keys.position(), rows.size(), columns.size(), run.arena());
        }
    }

    /** An undirected list of users and items holds each pair twice. It is lost only if neither way fits, and counts once. */
    private static boolean isLostBothWays(int row, int column, int[] sources, int[] targets) {
        return row <= column && (sources[column] < 0 || targets[row] < 0);
    }

    private static void report(String parameter, int found, long unknown, Run run) {
        if (found == 0) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "No edge of '" + parameter
                            + "' joins two nodes of the input. Nodes are matched by name, so give both networks the same labels.");
        }
        if (unknown > 0) {
            run.warn("Left out " + Wording.count(unknown) + " of the edges of '" + parameter
                    + "', because the input lacks one of their ends.");
        }
    }
}
