package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * Walks of every length between the ends, and from each end back to itself: the entries of (T − εA)⁻¹, for a diagonal T
 * that grows with the degree and the ε of {@link WalkCounts}. The even part is G = (T − ε²·AᵀT⁻¹A)⁻¹ and the odd part T⁻¹AG.
 *
 * <p>Removing an edge changes only its own 2 × 2 block of T − εA. So one inverse tells, exactly, what each edge would
 * look like if it alone were hidden.
 */
final class ResolventFeatures implements FeatureExtractor {
    private final Adjacency graph;
    private final ResolventKernel kernel;
    private final DenseMatrix even;
    private final Lease lease;
    private final End[] targets;

    ResolventFeatures(Adjacency graph, ResolventKernel kernel, Run run) {
        int size = graph.byRow().columns();
        this.graph = graph;
        this.kernel = kernel;
        this.even = run.arena().uninitialized(size, size);
        this.lease = run.arena().heap(End.BYTES * size);
        this.targets = new End[size];
        run.linalg().forEachRange(size, this::fillSystem);
        run.linalg().cholesky(even).orElseThrow(ResolventFeatures::singular).invert();
        Arrays.setAll(targets, this::target);
    }

    static int width(boolean undirected) {
        return undirected ? 10 : 5;
    }

    static double bytes(int columns) {
        return (double) DenseMatrix.bytes(columns, columns) + (double) End.BYTES * columns;
    }

    @Override
    public int width() {
        return width(graph.undirected());
    }

    @Override
    public Reader reader() {
        return new RowReader();
    }

    @Override
    public void close() {
        even.close();
        lease.close();
    }

    private static ProblemException singular() {
        return Code.NUMERICAL_FAILURE.because(
                "'predict' could not solve for this network's walks. Bring its weights closer together and try again.");
    }

    private void fillSystem(int from, int to) {
        SparseMatrix byColumn = graph.byColumn();
        int[] starts = graph.byRow().rowStarts();
        int[] columns = graph.byRow().columnIndices();
        double[] weights = graph.byRow().values();
        double[] line = new double[even.columns()];
        for (int node = from; node < to; node++) {
            Arrays.fill(line, 0);
            line[node] = kernel.diagonal(graph.columnDegree(node));
            for (int first = byColumn.rowStarts()[node]; first < byColumn.rowStarts()[node + 1]; first++) {
                int middle = byColumn.columnIndices()[first];
                double step = -kernel.sign() * byColumn.values()[first] / kernel.diagonal(graph.rowDegree(middle));
                for (int second = starts[middle]; second < starts[middle + 1]; second++) {
                    line[columns[second]] += step * weights[second];
                }
            }
            even.setRow(node, line);
        }
    }

    private End target(int node) {
        SparseMatrix edges = graph.byRow();
        double diagonal = kernel.diagonal(graph.columnDegree(node));
        double odd = 0;
        if (graph.undirected()) {
            for (int entry = edges.rowStarts()[node]; entry < edges.rowStarts()[node + 1]; entry++) {
                odd += edges.values()[entry] * even.get(node, edges.columnIndices()[entry]) / diagonal;
            }
        }
        return End.of(diagonal, new WalkCounts(even.get(node, node), odd));
    }

    private final class RowReader implements Reader {
        private final double[] evenRow = new double[even.columns()];
        private final double[] oddRow = new double[even.columns()];
        private final double[] scratch = new double[even.columns()];
        private double degree;
        private End source = targets[0];

        @Override
        public void moveTo(int row) {
            degree = graph.rowDegree(row);
            double diagonal = kernel.diagonal(degree);
            SparseMatrix edges = graph.byRow();
            Arrays.fill(oddRow, 0);
            for (int entry = edges.rowStarts()[row]; entry < edges.rowStarts()[row + 1]; entry++) {
                even.getRow(edges.columnIndices()[entry], scratch);
                double step = edges.values()[entry] / diagonal;
                for (int column = 0; column < oddRow.length; column++) {
                    oddRow[column] += step * scratch[column];
                }
            }
            if (graph.undirected()) {
                even.getRow(row, evenRow);
                source = targets[row];
                return;
            }
            double roundTrips = 0;
            for (int entry = edges.rowStarts()[row]; entry < edges.rowStarts()[row + 1]; entry++) {
                roundTrips += edges.values()[entry] * oddRow[edges.columnIndices()[entry]];
            }
            source = End.of(diagonal, new WalkCounts((1 + kernel.sign() * roundTrips) / diagonal, 0));
        }

        /** Nearly every pair is unlinked, and is described without allocating. */
        @Override
        public void describe(int column, double weight, FeatureBatch features) {
            if (weight == 0) {
                put(evenRow[column], oddRow[column], source, targets[column], features);
            } else {
                describeEdge(column, graph.share(weight), features);
            }
        }

        private void describeEdge(int column, double share, FeatureBatch features) {
            End target = targets[column];
            double from = kernel.diagonal(Adjacency.without(degree, share));
            double to = kernel.diagonal(Adjacency.without(graph.columnDegree(column), share));
            WalkCounts.Block hidden = new WalkCounts.Block(
                            source.returns(), new WalkCounts(evenRow[column], oddRow[column]), target.returns())
                    .afterChange(from - source.diagonal(), share, to - target.diagonal(), kernel.sign());
            WalkCounts between = hidden.between();
            put(between.even(), between.odd(), End.of(from, hidden.source()), End.of(to, hidden.target()), features);
        }

        private void put(double evenWalks, double oddWalks, End from, End to, FeatureBatch features) {
            double scale = from.scale() * to.scale();
            double cosine = from.cosine() * to.cosine();
            features.about(kernel.sign() > 0 ? Evidence.WALKS : Evidence.SIMILAR_NODES);
            putBetween(oddWalks * scale, cosine, features);
            features.about(Evidence.DEGREES);
            features.putEnds(from.evenFeature(), to.evenFeature());
            if (graph.undirected()) {
                features.about(kernel.sign() > 0 ? Evidence.WALKS : Evidence.SIMILAR_ENDS);
                putBetween(evenWalks * scale, cosine, features);
                features.about(Evidence.DEGREES);
                features.putEnds(from.oddFeature(), to.oddFeature());
            }
        }

        /** Close pairs differ in the leading digits and distant ones in the exponent, so the value is given at two scales. */
        private void putBetween(double walks, double cosine, FeatureBatch features) {
            features.put(FeatureBatch.squash(walks * kernel.coarseGain()));
            features.put(FeatureBatch.squash(walks * kernel.fineGain()));
            features.put(walks * cosine);
        }
    }

    /** A node's entries of T and of the inverse, with the factors and features that follow from those alone. */
    private record End(
            double diagonal, WalkCounts returns, double scale, double cosine, double evenFeature, double oddFeature) {
        /** The heap size of one end, with its walk counts and its reference in an array. */
        static final long BYTES = 104;

        /** Keeps the cosine of a pair with an isolated end finite. */
        private static final double MIN_RETURN = 0.01;

        static End of(double diagonal, WalkCounts returns) {
            double returned = Math.abs(returns.even() * diagonal - 1);
            return new End(
                    diagonal,
                    returns,
                    Math.sqrt(diagonal),
                    1 / Math.sqrt(returned + MIN_RETURN),
                    FeatureBatch.squash(returned),
                    returns.odd() * diagonal);
        }
    }
}
