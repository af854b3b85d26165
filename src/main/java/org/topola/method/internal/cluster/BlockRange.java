package org.topola.method.internal.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.topola.matrix.Matrix;
import org.topola.method.internal.rows.BlockRunner;

/**
 * The blocks of rows that one task scores. They are the same blocks as in one process, because the last bits of a
 * row that is solved together with others depend on those others.
 *
 * @param share its part of the expected work of all blocks
 */
public record BlockRange(int from, int to, double share) implements Serializable {
    /** The methods read a longer column only in part, or in one quick pass. */
    private static final int LONG_COLUMN = 10_000;

    /** Cuts the rows into about so many ranges of equal expected work. The heaviest come first, so that none ends late. */
    static List<BlockRange> cut(Matrix network, int[] rows, int count) {
        double[] work = expectedWork(network, rows);
        double total = Arrays.stream(work).sum();
        List<BlockRange> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < work.length; from = to) {
            double sum = work[to++];
            while (to < work.length && sum + work[to] / 2 <= total / count) {
                sum += work[to++];
            }
            ranges.add(new BlockRange(from, to, sum / total));
        }
        ranges.sort(Comparator.comparingDouble(BlockRange::share).reversed());
        return ranges;
    }

    /** Of each block. Half of all work is taken to be the same for every row, and half to follow its paths of two steps. */
    private static double[] expectedWork(Matrix network, int[] rows) {
        int[] columnDegrees = new int[network.columns()];
        network.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                columnDegrees[row.column(entry)]++;
            }
        });
        float[] paths = new float[network.rows()];
        network.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                paths[row.index()] += Math.min(columnDegrees[row.column(entry)], LONG_COLUMN);
            }
        });
        double each = 1 + Arrays.stream(rows).mapToDouble(row -> paths[row]).sum() / rows.length;
        double[] work = new double[BlockRunner.blocks(rows.length)];
        for (int place = 0; place < rows.length; place++) {
            work[place / BlockRunner.BLOCK_ROWS] += each + paths[rows[place]];
        }
        return work;
    }
}
