package org.topola.method.enhance;

import java.util.Arrays;
import org.topola.matrix.DenseMatrix;
import org.topola.method.Run;

/** L1 distances between all columns of a matrix. */
final class ManhattanDistances {
    private static final int TILE = 128;
    private static final int WIDTH = 512;
    /** How many rows are read for each pass over the running totals. */
    private static final int DEPTH = 4;

    private ManhattanDistances() {}

    /** Returns the distances as a new, exactly symmetric matrix. */
    static DenseMatrix betweenColumns(DenseMatrix vectors, Run run) {
        int size = vectors.columns();
        DenseMatrix distances = run.arena().uninitialized(size, size);
        for (int left = 0; left < size; left += WIDTH) {
            run.stage("comparing diffusion states", 1 - Math.pow(1 - (double) left / size, 2));
            int first = left;
            run.linalg().forEachRange((size - left + TILE - 1) / TILE, (from, to) -> {
                for (int tile = from; tile < to; tile++) {
                    run.checkCancelled();
                    int top = first + tile * TILE;
                    fillTile(vectors, top, Math.min(TILE, size - top), first, distances);
                }
            });
        }
        run.linalg().mirrorLower(distances);
        return distances;
    }

    private static void fillTile(DenseMatrix vectors, int top, int height, int left, DenseMatrix distances) {
        int width = Math.min(WIDTH, top + height - left);
        double[][] totals = new double[height][width];
        double[][] own = new double[DEPTH][height];
        double[][] others = new double[DEPTH][width];
        for (int row = 0; row < vectors.rows(); row += DEPTH) {
            for (int k = 0; k < DEPTH; k++) {
                read(vectors, row + k, top, own[k]);
                read(vectors, row + k, left, others[k]);
            }
            for (int i = 0; i < height; i++) {
                accumulate(totals[i], others[0], own[0][i], others[1], own[1][i]);
                accumulate(totals[i], others[2], own[2][i], others[3], own[3][i]);
            }
        }
        for (int i = 0; i < height; i++) {
            distances.setRow(top + i, left, totals[i], 0, width);
        }
    }

    private static void read(DenseMatrix vectors, int row, int firstColumn, double[] target) {
        if (row < vectors.rows()) {
            vectors.getRow(row, firstColumn, target, 0, target.length);
        } else {
            Arrays.fill(target, 0);
        }
    }

    /** Keeps one total for each pair and no sum across the loop, so that the JIT can use vector instructions. */
    private static void accumulate(double[] totals, double[] first, double a, double[] second, double b) {
        for (int j = 0; j < totals.length; j++) {
            totals[j] += Math.abs(first[j] - a) + Math.abs(second[j] - b);
        }
    }
}
