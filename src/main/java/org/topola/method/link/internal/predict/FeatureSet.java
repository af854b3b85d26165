package org.topola.method.link.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;
import org.topola.method.link.internal.NodePairs;

/** All the features that suit a kind of network. {@link Size} predicts what {@link #of} builds, for plans. */
final class FeatureSet implements FeatureExtractor {
    private final List<Adjacency> graphs = new ArrayList<>();
    private final List<FeatureExtractor> parts = new ArrayList<>();
    private final Run run;
    private final int inverses;
    private int inverted;

    private FeatureSet(PreparedNetwork edges, Run run) {
        this.run = run;
        this.inverses = Size.inverses(edges.pairs().kind(), edges.weighted());
    }

    /** The feature set owns the network's matrix from here on, and closes it. */
    static FeatureSet of(PreparedNetwork edges, Run run) {
        FeatureSet features = new FeatureSet(edges, run);
        boolean undirected = edges.pairs().undirected();
        SparseMatrix pattern = edges.matrix();
        if (edges.weighted()) {
            features.addReconstruction(features.graph(edges.matrix(), undirected, true));
            pattern = edges.matrix().sparseCopy(run.arena());
            Arrays.fill(pattern.values(), 1);
        }
        Adjacency graph = features.graph(pattern, undirected, false);
        switch (edges.pairs().kind()) {
            case UNDIRECTED -> features.addUndirected(graph);
            case DIRECTED -> features.addDirected(graph);
            case TWO_MODE -> features.addWalks(graph);
        }
        return features;
    }

    @Override
    public int width() {
        return parts.stream().mapToInt(FeatureExtractor::width).sum();
    }

    @Override
    public Reader reader() {
        Reader[] readers = parts.stream().map(FeatureExtractor::reader).toArray(Reader[]::new);
        return new Reader() {
            @Override
            public void moveTo(int row) {
                for (Reader reader : readers) {
                    reader.moveTo(row);
                }
            }

            @Override
            public void describe(int column, double weight, FeatureBatch features) {
                for (Reader reader : readers) {
                    reader.describe(column, weight, features);
                }
            }
        };
    }

    @Override
    public void close() {
        parts.forEach(FeatureExtractor::close);
        graphs.forEach(Adjacency::close);
    }

    private void addUndirected(Adjacency graph) {
        addWalks(graph);
        parts.add(new CommonNeighbourFeatures(graph.byRow(), graph.byRow(), graph));
    }

    /** Describes senders and receivers as two modes, then the network without directions, then the four kinds of triangle. */
    private void addDirected(Adjacency graph) {
        addReconstruction(graph);
        Adjacency eitherWay = graph(MatrixOps.sum(graph.byRow(), graph.byColumn(), run.arena()), true, false);
        addWalks(eitherWay);
        parts.add(new ReciprocityFeature(graph));
        List<SparseMatrix> steps = List.of(graph.byRow(), graph.byColumn());
        steps.forEach(
                first -> steps.forEach(second -> parts.add(new CommonNeighbourFeatures(first, second, eitherWay))));
    }

    private void addWalks(Adjacency graph) {
        addReconstruction(graph);
        addResolvent(graph, ResolventKernel.walk());
    }

    private void addReconstruction(Adjacency graph) {
        parts.add(new DegreeFeatures(graph));
        addResolvent(graph, ResolventKernel.reconstruction(graph));
    }

    private void addResolvent(Adjacency graph, ResolventKernel kernel) {
        run.stage("gathering evidence", (double) inverted++ / inverses);
        parts.add(new ResolventFeatures(graph, kernel, run));
    }

    private Adjacency graph(SparseMatrix matrix, boolean undirected, boolean weighted) {
        Adjacency graph = new Adjacency(matrix, undirected, weighted, run.arena());
        graphs.add(graph);
        return graph;
    }

    /** The number of features, the number of dense inverses, and the memory of the inverses and the adjacency matrices. */
    record Size(int width, int inverses, double bytes) {
        static Size of(NodePairs pairs, Profile profile) {
            boolean weighted = PreparedNetwork.weighted(profile);
            int rows = Math.max(pairs.rows(), pairs.columns());
            int columns = Math.min(pairs.rows(), pairs.columns());
            int inverses = inverses(pairs.kind(), weighted);
            double inverseBytes = inverses * ResolventFeatures.bytes(columns);
            double adjacencyBytes =
                    (weighted ? 2 : 1) * Adjacency.bytes(rows, columns, profile.nonzeros(), pairs.undirected());
            if (pairs.kind() == NodePairs.Kind.DIRECTED) {
                long eitherWay = Math.min(pairs.count(), 2 * Math.min(profile.nonzeros(), Long.MAX_VALUE / 2));
                adjacencyBytes += Adjacency.bytes(rows, columns, eitherWay, true);
            }
            int extra = weighted ? DegreeFeatures.WIDTH + ResolventFeatures.width(pairs.undirected()) : 0;
            return new Size(width(pairs.kind()) + extra, inverses, inverseBytes + adjacencyBytes);
        }

        private static int inverses(NodePairs.Kind kind, boolean weighted) {
            return (kind == NodePairs.Kind.DIRECTED ? 3 : 2) + (weighted ? 1 : 0);
        }

        private static int width(NodePairs.Kind kind) {
            return switch (kind) {
                case UNDIRECTED ->
                    DegreeFeatures.WIDTH + 2 * ResolventFeatures.width(true) + CommonNeighbourFeatures.WIDTH;
                case DIRECTED ->
                    2 * DegreeFeatures.WIDTH
                            + ResolventFeatures.width(false)
                            + 2 * ResolventFeatures.width(true)
                            + ReciprocityFeature.WIDTH
                            + 4 * CommonNeighbourFeatures.WIDTH;
                case TWO_MODE -> DegreeFeatures.WIDTH + 2 * ResolventFeatures.width(false);
            };
        }
    }
}
