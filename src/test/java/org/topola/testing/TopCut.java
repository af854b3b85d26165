package org.topola.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.matrix.Storage;

/** What {@code top} keeps of a dense result, by sorting every row. */
public final class TopCut {
    private TopCut() {}

    /** The edges are the input, or null if the result does not have its axes. */
    public static double[][] of(double[][] dense, double[][] edges, int top, boolean oneMode, boolean undirected) {
        boolean[][] kept = new boolean[dense.length][dense[0].length];
        for (int i = 0; i < dense.length; i++) {
            int row = i;
            IntPredicate edge = column -> edges != null && edges[row][column] != 0;
            int[] columns = IntStream.range(0, dense[row].length)
                    .filter(column -> !oneMode || column != row)
                    .toArray();
            IntStream.of(columns).filter(edge).forEach(column -> kept[row][column] = true);
            IntStream.of(columns)
                    .filter(edge.negate())
                    .boxed()
                    .sorted(Comparator.comparingDouble(column -> 0.0 - dense[row][column]))
                    .limit(top)
                    .forEach(column -> kept[row][column] = dense[row][column] != 0);
        }
        return Plain.of(dense)
                .map((i, j, value) -> {
                    boolean mirrored = undirected && kept[j][i];
                    if (kept[i][j]) {
                        return mirrored ? value / 2 + dense[j][i] / 2 : value;
                    }
                    return mirrored ? dense[j][i] : 0;
                })
                .toArray();
    }

    public static void assertEqual(Runner.Result actual, double[][] expected) {
        assertThat(actual.storage).isEqualTo(Storage.SPARSE);
        assertThat(Matrices.relativeError(actual.values, expected)).isBetween(0.0, 1e-8);
    }
}
