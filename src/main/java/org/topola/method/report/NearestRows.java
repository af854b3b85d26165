package org.topola.method.report;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.Run;
import org.topola.method.enhance.Selection;
import org.topola.method.internal.MatrixOps;

/** Each row's nearest other rows, found exactly, a band of rows at a time. Distances are in an arbitrary unit. */
final class NearestRows {
    private static final int MAX_BAND = 128;
    private static final int BAND_ENTRIES = 1 << 23;
    private static final int PASSES = 8;
    private static final double TIE_BREAK_NOISE = 1e-12;

    private final Matrix rows;
    private final int count;
    private final Linalg linalg;
    private final double scale;
    private final double[] squaredLengths;
    final int[][] indices;
    final double[][] squaredDistances;

    private NearestRows(Matrix rows, int count, Linalg linalg) {
        this.rows = rows;
        this.count = count;
        this.linalg = linalg;
        scale = Math.scalb(1.0, -Math.getExponent(linalg.frobeniusNorm(rows)));
        squaredLengths = new double[rows.rows()];
        indices = new int[rows.rows()][];
        squaredDistances = new double[rows.rows()][];
        rows.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                double value = scale * row.value(entry);
                squaredLengths[row.index()] += value * value;
            }
        });
    }

    /** The cost of {@link #find}, without the neighbour lists, which the caller counts. */
    static Cost cost(Profile input, Backend backend) {
        if (input.storage() == Storage.FACTORED) {
            Profile coordinates = RowCoordinates.profile(input);
            return RowCoordinates.cost(input).then(cost(coordinates, backend).holding((double) coordinates.bytes()));
        }
        int size = input.rows();
        int band = band(size, input.columns());
        double queries = (double) DenseMatrix.bytes(input.columns(), band);
        double productsAndTranspose = 2.0 * DenseMatrix.bytes(size, band);
        double flops = MatrixOps.multiplyFlops(input, size, backend) + PASSES * backend.streamingFlops() * size * size;
        return new Cost(queries + productsAndTranspose, flops);
    }

    static NearestRows find(Matrix rows, int count, Run run) {
        if (rows instanceof FactoredMatrix factored) {
            try (DenseMatrix coordinates = RowCoordinates.of(factored, run.linalg())) {
                return find(coordinates, count, run);
            }
        }
        NearestRows nearest = new NearestRows(rows, count, run.linalg());
        int band = band(rows.rows(), rows.columns());
        for (int top = 0; top < rows.rows(); top += band) {
            run.stage("finding nearest rows", (double) top / rows.rows());
            nearest.search(top, Math.min(band, rows.rows() - top));
        }
        return nearest;
    }

    private static int band(int rows, int columns) {
        return Math.max(1, Math.min(Math.min(MAX_BAND, rows), BAND_ENTRIES / Math.max(rows, columns)));
    }

    private void search(int top, int height) {
        try (DenseMatrix queries = linalg.arena().dense(rows.columns(), height);
                DenseMatrix products = linalg.arena().uninitialized(rows.rows(), height)) {
            rows.forEachRow(top, top + height, row -> {
                for (int entry = 0; entry < row.size(); entry++) {
                    queries.set(row.column(entry), row.index(), scale * row.value(entry));
                }
            });
            MatrixOps.multiply(scale, rows, queries, 0, products, linalg);
            try (DenseMatrix byQuery = linalg.transpose(products)) {
                linalg.updateRows(byQuery, (query, values) -> select(top + query, values));
            }
        }
    }

    private void select(int row, double[] products) {
        // Unweighted networks have many ties. Breaking them by index would make the layout show the node order.
        SplittableRandom tieBreaks = new SplittableRandom(row);
        for (int other = 0; other < products.length; other++) {
            double squared = Math.max(0, squaredLengths[row] + squaredLengths[other] - 2 * products[other]);
            products[other] = squared * (1 + TIE_BREAK_NOISE * tieBreaks.nextDouble());
        }
        products[row] = Double.POSITIVE_INFINITY;
        indices[row] = Selection.smallest(products, count);
        squaredDistances[row] =
                IntStream.of(indices[row]).mapToDouble(other -> products[other]).toArray();
    }
}
