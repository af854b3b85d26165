package org.topola.method.enhance;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Run;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.RowScorer;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.ScoredRow;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.internal.rows.TopK;

/**
 * Rows of {@link Affinity} without its n × n matrix. One pass over all pairs finds each sample's radius, and a second
 * finds its largest similarities. In both, inner products give a lower bound on each distance, and the exact value is
 * computed only if that bound could put the pair among the best so far.
 */
final class AffinityRows implements Scorers {
    /** A {@link TopK} has an id and three numbers in each place, and this many places beyond twice its k. */
    private static final int SPARE_PLACES = 64;

    private static final int BYTES_PER_PLACE = Integer.BYTES + 3 * Double.BYTES;
    /** About this many pairs are measured exactly for each that is kept. */
    private static final double MEASURED_PER_KEPT = 12;

    private final Samples samples;
    private final int size;
    private final double sigma;
    private final RowSelection selection;
    private final boolean keepsEdges;
    private final Lease lease;
    /** The squared lengths, lowered by more than the rounding error of a squared distance from inner products. */
    private final double[] lengths;

    private final double[] radii;

    /** Finds the radii. With {@code keepsEdges}, the table's own edges take none of the {@code top} places. */
    AffinityRows(Matrix table, int neighbors, double sigma, RowSelection selection, boolean keepsEdges, Run run) {
        this.size = table.rows();
        this.sigma = sigma;
        this.selection = selection;
        this.keepsEdges = keepsEdges;
        lease = run.arena().heap((long) heapBytes(size, Math.max(neighbors, selection.top())));
        samples = Samples.of(table, run.linalg());
        double rounding = 4 * (table.columns() + 8.0) * Math.ulp(1.0);
        lengths = samples.squaredLengths();
        Arrays.setAll(lengths, row -> (1 - rounding) * lengths[row] - Double.MIN_NORMAL);
        radii = new double[size];
        BlockRunner.run(
                "measuring neighbourhoods",
                IntStream.range(0, size).toArray(),
                samples::newReader,
                true,
                (reader, block, rows) -> findRadii(reader, rows, neighbors),
                run);
    }

    static Cost cost(Profile table, int neighbors, RowSelection selection, int scoredRows, Backend backend) {
        int size = table.rows();
        int top = selection.top();
        Cost samples =
                Samples.cost(table, BlockRunner.workers(size) + BlockRunner.workers(selection.rowCount()), backend);
        double searches = size + (top > 0 ? (double) scoredRows : 0);
        double searchFlops = samples.flops() + size * backend.streamingFlops();
        double measured = MEASURED_PER_KEPT * ((double) size * neighbors + (double) scoredRows * top)
                + (selection.sparse() ? 0 : (double) scoredRows * size);
        double measureFlops = (double) table.nonzeros() / size * backend.streamingFlops();
        return new Cost(samples.bytes(), searches * searchFlops + measured * measureFlops, samples.heapBytes())
                .holdingOnHeap(heapBytes(size, Math.max(neighbors, top)));
    }

    private static double heapBytes(int size, int kept) {
        double lengthsAndRadii = (double) DenseMatrix.bytes(2, size);
        double rowBuffers = (double) DenseMatrix.bytes(2, size);
        double lists = Math.min(BlockRunner.BLOCK_ROWS, size) * (2.0 * kept + SPARE_PLACES) * BYTES_PER_PLACE;
        return lengthsAndRadii + BlockRunner.workers(size) * (rowBuffers + lists);
    }

    @Override
    public RowScorer newScorer() {
        Samples.Reader reader = samples.newReader();
        if (selection.top() > 0) {
            return (rows, sink) -> scoreBest(reader, rows, sink);
        }
        if (selection.sparse()) {
            return RowScorer.perRow(row -> scored(reader, row, new int[0], new double[0]));
        }
        double[] values = new double[size];
        return RowScorer.perRow(row -> {
            Arrays.setAll(values, other -> similarity(reader, row, other));
            return ScoredRow.dense(values);
        });
    }

    @Override
    public void close() {
        samples.close();
        lease.close();
    }

    private void findRadii(Samples.Reader reader, int[] rows, int neighbors) {
        Search[] searches = new Search[rows.length];
        Arrays.setAll(searches, index -> new NearestSearch(reader, rows[index], neighbors));
        reader.products(rows, (index, first, products, count) -> searches[index].scan(first, products, count));
        for (Search search : searches) {
            radii[search.row] = -Arrays.stream(search.values()).sorted().sum() / neighbors;
        }
    }

    private void scoreBest(Samples.Reader reader, int[] rows, Consumer<ScoredRow> sink) {
        Search[] searches = new Search[rows.length];
        Arrays.setAll(searches, index -> new SimilarSearch(reader, rows[index]));
        reader.products(rows, (index, first, products, count) -> searches[index].scan(first, products, count));
        for (Search search : searches) {
            sink.accept(scored(reader, search.row, search.ids(), search.values()));
        }
    }

    private ScoredRow scored(Samples.Reader reader, int row, int[] ids, double[] values) {
        return ScoredRow.sparse(ids.length, ids, values, other -> similarity(reader, row, other));
    }

    private double similarity(Samples.Reader reader, int row, int other) {
        return Affinity.kernel(reader.distance(row, other), sigma * (radii[row] + radii[other]));
    }

    /** The best other samples of one row, among those seen so far. */
    private abstract static class Search {
        final Samples.Reader reader;
        final int row;
        final TopK best = new TopK();
        private final int wanted;
        private int offers;

        Search(Samples.Reader reader, int row, int wanted, double floor) {
            this.reader = reader;
            this.row = row;
            this.wanted = wanted;
            best.reset(wanted, floor);
        }

        abstract void scan(int first, double[] products, int count);

        /** From now on, only a pair that reaches this value can be kept. */
        abstract void tighten(double worst);

        final void offer(int other, double value) {
            best.offer(other, value);
            if (++offers % wanted == 0 && best.finish() == wanted) {
                double worst = best.value(0);
                for (int index = 1; index < wanted; index++) {
                    worst = Math.min(worst, best.value(index));
                }
                tighten(worst);
            }
        }

        final int[] ids() {
            return IntStream.range(0, best.finish()).map(best::id).toArray();
        }

        final double[] values() {
            return IntStream.range(0, best.finish()).mapToDouble(best::value).toArray();
        }
    }

    /** Ranks by the negated distance. */
    private final class NearestSearch extends Search {
        private double maxSquare = Double.POSITIVE_INFINITY;

        NearestSearch(Samples.Reader reader, int row, int neighbors) {
            super(reader, row, neighbors, Double.NEGATIVE_INFINITY);
        }

        @Override
        void scan(int first, double[] products, int count) {
            for (int k = next(first, products, 0, count); k < count; k = next(first, products, k + 1, count)) {
                // The second test spares measuring the further copies of a sample that has enough of them.
                if (first + k != row && best.mayKeep(first + k, 0)) {
                    offer(first + k, -reader.distance(row, first + k));
                }
            }
        }

        @Override
        void tighten(double worst) {
            maxSquare = worst * worst;
        }

        /** Finds the next pair that may be near enough. Nearly all the time goes here, so the loop has no calls. */
        private int next(int first, double[] products, int from, int count) {
            double limit = maxSquare - lengths[row];
            for (int k = from; k < count; k++) {
                if (lengths[first + k] - 2 * products[k] <= limit) {
                    return k;
                }
            }
            return count;
        }
    }

    /** Ranks by the similarity. */
    private final class SimilarSearch extends Search {
        /** Beyond this exponent, the kernel rounds to 0. */
        private static final double UNDERFLOW = 746;
        /** Covers the rounding of the kernel, so that a pair which may tie with the worst is still measured. */
        private static final double MARGIN = 1e-12;

        /** The limit on (distance / sum of the radii)². It stays finite, because the radii may be 0. */
        private double maxRatio = ratio(UNDERFLOW);

        SimilarSearch(Samples.Reader reader, int row) {
            super(reader, row, selection.top(), 0);
        }

        @Override
        void scan(int first, double[] products, int count) {
            for (int k = next(first, products, 0, count); k < count; k = next(first, products, k + 1, count)) {
                int other = first + k;
                if (other != row
                        && best.mayKeep(other, 1)
                        && !(keepsEdges && samples.table().get(row, other) != 0)) {
                    offer(other, similarity(reader, row, other));
                }
            }
        }

        @Override
        void tighten(double worst) {
            maxRatio = ratio(Math.min(UNDERFLOW, -Math.log(Math.nextDown(worst)) * (1 + MARGIN) + MARGIN));
        }

        private double ratio(double exponent) {
            return Math.min(Double.MAX_VALUE, sigma * sigma * exponent);
        }

        private int next(int first, double[] products, int from, int count) {
            double length = lengths[row];
            double radius = radii[row];
            for (int k = from; k < count; k++) {
                double width = radius + radii[first + k];
                if (length + lengths[first + k] - 2 * products[k] <= maxRatio * width * width) {
                    return k;
                }
            }
            return count;
        }
    }
}
