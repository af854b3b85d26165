package org.topola.method.enhance;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.internal.rows.BlockRunner;

/** Samples whose inner products come from dense products, in tiles that fit the processor's cache. */
final class DenseSamples implements Samples {
    private static final int TILE = 256;

    private final DenseMatrix table;
    private final DenseMatrix centred;
    private final double scale;
    private final Linalg linalg;
    private final Queue<DenseMatrix> owned = new ConcurrentLinkedQueue<>();

    DenseSamples(Matrix source, double scale, Linalg linalg) {
        this.scale = scale;
        this.linalg = linalg;
        table = source instanceof DenseMatrix dense ? dense : own(linalg.denseCopy(source));
        centred = own(linalg.denseCopy(table));
        centred.map(value -> scale * value);
        RowDistances.centre(centred, linalg);
    }

    static Cost cost(Profile table, int readers) {
        int copies = table.storage() == Storage.DENSE ? 1 : 2;
        int height = Math.min(BlockRunner.BLOCK_ROWS, table.rows());
        double copy = (double) DenseMatrix.bytes(table.rows(), table.columns());
        double blockAndTile = (double) DenseMatrix.bytes(height, (long) table.columns() + Math.min(TILE, table.rows()));
        return new Cost(copies * copy + readers * blockAndTile, 2.0 * table.rows() * table.columns());
    }

    @Override
    public Matrix table() {
        return table;
    }

    @Override
    public double[] squaredLengths() {
        double[] lengths = new double[centred.rows()];
        double[] values = new double[centred.columns()];
        for (int row = 0; row < lengths.length; row++) {
            centred.getRow(row, values);
            lengths[row] = FactoredMatrix.dot(values, 0, values, 0, values.length);
        }
        return lengths;
    }

    @Override
    public Reader newReader() {
        return new TileReader();
    }

    @Override
    public void close() {
        owned.forEach(DenseMatrix::close);
    }

    private DenseMatrix own(DenseMatrix matrix) {
        owned.add(matrix);
        return matrix;
    }

    private final class TileReader implements Reader {
        private final int height = Math.min(BlockRunner.BLOCK_ROWS, table.rows());
        private final DenseMatrix block = own(linalg.arena().uninitialized(height, table.columns()));
        private final DenseMatrix tile = own(linalg.arena().uninitialized(height, Math.min(TILE, table.rows())));
        private final double[] products = new double[TILE];
        private final double[] one = new double[table.columns()];
        private final double[] another = new double[table.columns()];

        @Override
        public void products(int[] rows, ProductVisitor visitor) {
            for (int index = 0; index < rows.length; index++) {
                centred.getRow(rows[index], one);
                block.setRow(index, one);
            }
            DenseMatrix left = block.rowBlock(0, rows.length);
            int tiles = (table.rows() - 1) / TILE + 1;
            for (int step = 0; step < tiles; step++) {
                // In a sorted table the nearest samples are in the rows' own tile, so the search starts there.
                int first = (rows[0] / TILE + step) % tiles * TILE;
                int count = Math.min(TILE, table.rows() - first);
                DenseMatrix target = tile.block(0, rows.length, 0, count);
                linalg.multiply(1, left, Form.PLAIN, centred.rowBlock(first, count), Form.TRANSPOSED, 0, target);
                for (int index = 0; index < rows.length; index++) {
                    target.getRow(index, 0, products, 0, count);
                    visitor.visit(index, first, products, count);
                }
            }
        }

        @Override
        public double distance(int row, int other) {
            table.getRow(row, one);
            table.getRow(other, another);
            for (int column = 0; column < one.length; column++) {
                one[column] = scale * one[column] - scale * another[column];
            }
            return Math.sqrt(FactoredMatrix.dot(one, 0, one, 0, one.length));
        }
    }
}
