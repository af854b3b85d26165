package org.topola.method.enhance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Window;
import org.topola.method.Run;

/**
 * Euclidean distances between all rows, scaled so that their squares cannot overflow. They come from a Gram matrix,
 * which is fast but loses digits for close pairs, so those pairs are summed again directly. The input is read in bands
 * of columns, so a wide sparse table is never dense as a whole.
 */
final class RowDistances {
    private static final int BAND = 512;
    private static final int STRIP = 1024;
    /** A squared distance below this share of the squared lengths has lost five digits or more. */
    private static final double CLOSE = 1e-5;

    private final Matrix samples;
    private final Linalg linalg;
    private final double scale;
    private final DenseMatrix buffer;
    /** Until the end, the lower triangle holds the sums and the upper one marks the close pairs. */
    private final DenseMatrix table;

    private RowDistances(Matrix samples, Linalg linalg) {
        this.samples = samples;
        this.linalg = linalg;
        scale = scale(samples, linalg);
        buffer = linalg.arena().uninitialized(samples.rows(), Math.min(BAND, samples.columns()));
        table = linalg.arena().dense(samples.rows(), samples.rows());
    }

    static double bytes(int rows, int columns) {
        double table = (double) DenseMatrix.bytes(rows, rows);
        double buffer = (double) DenseMatrix.bytes(rows, Math.min(BAND, columns));
        return table + buffer;
    }

    /** Returns the distances as a new, exactly symmetric matrix. */
    static DenseMatrix of(Matrix samples, Run run) {
        RowDistances distances = new RowDistances(samples, run.linalg());
        distances.forEachBand(run.part(0, 0.8), distances::addProducts);
        if (distances.productsToSquares()) {
            distances.forEachBand(run.part(0.8, 1), distances::addCloseSquares);
        }
        distances.buffer.close();
        run.linalg().mirrorLower(distances.table);
        distances.table.map(Math::sqrt);
        return distances.table;
    }

    /** A power of two that brings the samples' norm near 1. */
    static double scale(Matrix samples, Linalg linalg) {
        return Math.scalb(1.0, -Math.getExponent(linalg.frobeniusNorm(samples)));
    }

    /** Subtracts each column's mean. That moves no distance, and leaves far fewer pairs close. */
    static void centre(DenseMatrix band, Linalg linalg) {
        double[] means = new double[band.columns()];
        band.forEachRow(row -> Arrays.setAll(means, column -> means[column] + row.value(column) / band.rows()));
        linalg.updateRows(band, (row, values) -> Arrays.setAll(values, column -> values[column] - means[column]));
    }

    private void forEachBand(Run run, Consumer<DenseMatrix> action) {
        for (int left = 0; left < samples.columns(); left += BAND) {
            run.stage("measuring distances", (double) left / samples.columns());
            double[] values = new double[Math.min(BAND, samples.columns() - left)];
            DenseMatrix band = buffer.block(0, samples.rows(), 0, values.length);
            try {
                samples.scan(new Window(0, samples.rows(), left, left + values.length), row -> {
                    row.copyTo(values);
                    Arrays.setAll(values, column -> scale * values[column]);
                    band.setRow(row.index(), values);
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            action.accept(band);
        }
    }

    private void addProducts(DenseMatrix band) {
        centre(band, linalg);
        for (int top = 0; top < band.rows(); top += STRIP) {
            int end = Math.min(band.rows(), top + STRIP);
            DenseMatrix strip = table.block(top, end - top, 0, end);
            linalg.multiply(
                    1, band.rowBlock(top, end - top), Form.PLAIN, band.rowBlock(0, end), Form.TRANSPOSED, 1, strip);
        }
    }

    /** Turns the Gram matrix into squared distances, marks the close pairs, and returns whether there are any. */
    private boolean productsToSquares() {
        double[] lengths = new double[table.rows()];
        Arrays.setAll(lengths, row -> table.get(row, row));
        boolean anyClose = false;
        for (int row = 0; row < lengths.length; row++) {
            for (int other = 0; other < row; other++) {
                double square = lengths[row] + lengths[other] - 2 * table.get(row, other);
                boolean close = square <= CLOSE * (lengths[row] + lengths[other]);
                table.set(row, other, close ? 0 : square);
                table.set(other, row, close ? 1 : 0);
                anyClose |= close;
            }
            table.set(row, row, 0);
        }
        return anyClose;
    }

    private void addCloseSquares(DenseMatrix band) {
        linalg.forEachRange(band.rows(), (from, to) -> {
            double[] own = new double[band.columns()];
            double[] theirs = new double[band.columns()];
            for (int row = from; row < to; row++) {
                band.getRow(row, own);
                for (int other = row + 1; other < band.rows(); other++) {
                    if (table.get(row, other) != 0) {
                        band.getRow(other, theirs);
                        table.add(other, row, squaredDistance(own, theirs));
                    }
                }
            }
        });
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }
}
