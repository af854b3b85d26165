package org.topola.method.link.internal.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Linalg;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.DegreeNormalization;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.local.SimilarityIndex;
import org.topola.method.internal.rows.TopK;
import org.topola.method.link.internal.NodePairs;

/** A network prepared for {@link LocalFeatures}. It is read-only, and shared by all threads. */
final class LocalNetwork implements AutoCloseable {
    static final int HUBS = 40;

    private static final double NORMALIZE = 0.25;
    private static final double LAMBDA_OVER_MEAN_SQUARE = 4;

    private final NodePairs.Kind kind;
    private final SparseMatrix normalized;
    private final @Nullable SparseMatrix incoming;
    private final SimilarityIndex index;
    private final Lease lease;
    private final int[] columnDegrees;
    private final double[] columnNorms;
    private final int[] hubs;

    /** Takes over the matrix, which has no self-loops, and replaces its values. */
    LocalNetwork(SparseMatrix edges, NodePairs.Kind kind, Linalg linalg) {
        this.kind = kind;
        this.normalized = edges;
        this.lease = linalg.arena().heap((long) (Integer.BYTES + Double.BYTES) * edges.columns());
        this.columnDegrees = new int[edges.columns()];
        this.columnNorms = new double[edges.columns()];
        // The model says whether a link exists, so the sign of a weight is no evidence against one.
        SparseEntries.update(edges, (row, column, weight) -> Math.abs(weight));
        DegreeNormalization.apply(edges, NORMALIZE, 1, linalg);
        for (int entry = 0; entry < edges.entries(); entry++) {
            columnDegrees[edges.columnIndices()[entry]]++;
            columnNorms[edges.columnIndices()[entry]] += edges.values()[entry] * edges.values()[entry];
        }
        double meanSquare = Arrays.stream(columnNorms).sum() / Math.min(edges.rows(), edges.columns());
        this.index = new SimilarityIndex(edges, LAMBDA_OVER_MEAN_SQUARE * meanSquare, 0, linalg.arena());
        this.incoming = kind == NodePairs.Kind.DIRECTED ? edges.transpose(linalg.arena()) : null;
        TopK largest = new TopK();
        largest.reset(HUBS, 0);
        IntStream.range(0, edges.columns()).forEach(column -> largest.offer(column, columnDegrees[column]));
        this.hubs = IntStream.range(0, largest.finish()).map(largest::id).toArray();
    }

    /** The most memory that it takes, its matrix included. */
    static double bytes(Profile network, NodePairs.Kind kind) {
        double matrix = SparseMatrix.bytes(network.rows(), network.nonzeros());
        double index = SimilarityIndex.bytes(network);
        double incoming = kind == NodePairs.Kind.DIRECTED ? index : 0;
        double degrees = (double) (Integer.BYTES + Double.BYTES) * network.columns();
        return matrix + degrees + Math.max(SimilarityIndex.buildingBytes(network), index + incoming);
    }

    boolean oneMode() {
        return kind != NodePairs.Kind.TWO_MODE;
    }

    NodePairs.Kind kind() {
        return kind;
    }

    SparseMatrix edges() {
        return normalized;
    }

    /** The transpose of a directed network. */
    @Nullable
    SparseMatrix incoming() {
        return incoming;
    }

    SimilarityIndex index() {
        return index;
    }

    int rowDegree(int row) {
        return SparseEntries.count(normalized, row);
    }

    int columnDegree(int column) {
        return columnDegrees[column];
    }

    double columnNorm(int column) {
        return columnNorms[column];
    }

    /** The columns with the most edges. */
    int[] hubs() {
        return hubs;
    }

    @Override
    public void close() {
        normalized.close();
        index.close();
        lease.close();
        if (incoming != null) {
            incoming.close();
        }
    }
}
