package org.topola.method.enhance;

import java.io.Reader;
import java.util.Arrays;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;

/** Samples that stay sparse. A row's inner products add up the columns of the features that it has. */
final class SparseSamples implements Samples {
    /** Some features are far more common than others, so rows share more of them than an even spread would give. */
    private static final double UNEVENNESS = 4;

    private final SparseMatrix table;
    private final SparseMatrix features;
    private final double scale;
    private final Linalg linalg;

    SparseSamples(SparseMatrix table, double scale, Linalg linalg) {
        this.table = table;
        this.scale = scale;
        this.linalg = linalg;
        features = table.transpose(linalg.arena());
        double[] values = features.values();
        Arrays.setAll(values, entry -> scale * values[entry]);
    }

    static Cost cost(Profile table, Backend backend) {
        double entries = (double) table.nonzeros();
        double shared = Math.min(entries, UNEVENNESS * entries / table.rows() * entries / table.columns());
        return new Cost(
                        (double) SparseMatrix.bytes(table.columns(), table.nonzeros()),
                        (table.rows() + shared) * backend.streamingFlops())
                .onHeap();
    }

    @Override
    public Matrix table() {
        return table;
    }

    @Override
    public double[] squaredLengths() {
        double[] lengths = new double[table.rows()];
        for (int entry = 0; entry < features.entries(); entry++) {
            lengths[features.columnIndices()[entry]] += features.values()[entry] * features.values()[entry];
        }
        return lengths;
    }

    @Override
    public Reader newReader() {
        double[] products = new double[table.rows()];
        return new Reader() {
            @Override
            public void products(int[] rows, ProductVisitor visitor) {
                for (int index = 0; index < rows.length; index++) {
                    linalg.checkCancelled();
                    multiply(rows[index], products);
                    visitor.visit(index, 0, products, products.length);
                }
            }

            @Override
            public double distance(int row, int other) {
                return Math.sqrt(squaredDistance(row, other));
            }
        };
    }

    @Override
    public void close() {
        features.close();
    }

    private void multiply(int row, double[] products) {
        Arrays.fill(products, 0);
        int[] samples = features.columnIndices();
        double[] values = features.values();
        for (int own = table.rowStarts()[row]; own < table.rowStarts()[row + 1]; own++) {
            int feature = table.columnIndices()[own];
            double factor = scale * table.values()[own];
            int end = features.rowStarts()[feature + 1];
            for (int entry = features.rowStarts()[feature]; entry < end; entry++) {
                products[samples[entry]] += factor * values[entry];
            }
        }
    }

    private double squaredDistance(int row, int other) {
        int[] columns = table.columnIndices();
        double[] values = table.values();
        int own = table.rowStarts()[row];
        int theirs = table.rowStarts()[other];
        int ownEnd = table.rowStarts()[row + 1];
        int theirEnd = table.rowStarts()[other + 1];
        double sum = 0;
        while (own < ownEnd || theirs < theirEnd) {
            int ownColumn = own < ownEnd ? columns[own] : Integer.MAX_VALUE;
            int theirColumn = theirs < theirEnd ? columns[theirs] : Integer.MAX_VALUE;
            double difference = (ownColumn <= theirColumn ? scale * values[own++] : 0)
                    - (theirColumn <= ownColumn ? scale * values[theirs++] : 0);
            sum += difference * difference;
        }
        return sum;
    }
}
