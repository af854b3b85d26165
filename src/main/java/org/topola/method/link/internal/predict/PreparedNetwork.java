package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.Arena;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.MatrixOps;
import org.topola.method.internal.SparseEntries;
import org.topola.method.link.internal.NodePairs;

/**
 * A network as the predictor sees it: without self-loops, and with its weights on a logarithmic scale around 1.
 *
 * @param matrix closed by the {@link Adjacency} or {@link LocalNetwork} that is made from it
 * @param transposed whether it is the transpose of the input
 */
record PreparedNetwork(SparseMatrix matrix, NodePairs pairs, int count, boolean weighted, boolean transposed) {
    /** Keeps a very light edge from rounding to a non-edge. */
    private static final double MIN_WEIGHT = 1e-6;

    /** {@code makeTall} transposes a wide network, because the inverses of global evidence are as large as it is wide. */
    static PreparedNetwork of(Matrix input, NodePairs given, Profile profile, boolean makeTall, Arena arena) {
        SparseMatrix matrix = linkedPairs(input, given, arena);
        int count = matrix.entries();
        boolean weighted = weighted(profile);
        if (weighted) {
            compress(matrix.values());
        } else {
            Arrays.fill(matrix.values(), 1);
        }
        boolean transposed = makeTall && given.columns() > given.rows();
        if (given.undirected() || transposed) {
            matrix = mirrored(matrix, given.undirected(), arena);
        }
        return new PreparedNetwork(
                matrix, new NodePairs(given.kind(), matrix.rows(), matrix.columns()), count, weighted, transposed);
    }

    /** The same nodes, with other edges. */
    PreparedNetwork with(SparseMatrix edges) {
        return new PreparedNetwork(edges, pairs, pairs.edges(edges), weighted, transposed);
    }

    /** False only if all non-zeros are known to be equal. */
    static boolean weighted(Profile profile) {
        double ifEqual = profile.maxAbs() * (double) profile.nonzeros();
        return !(profile.maxAbs() > 0 && Math.abs(profile.sum() / ifEqual - 1) < 1e-9);
    }

    private static SparseMatrix linkedPairs(Matrix input, NodePairs pairs, Arena arena) {
        try (SparseMatrix whole = input.sparseCopy(arena)) {
            return SparseEntries.select(whole, arena, (row, column, entry) -> pairs.contains(row, column));
        }
    }

    /** Replaces the matrix by its transpose, or by the sum of the two. */
    static SparseMatrix mirrored(SparseMatrix matrix, boolean keepBoth, Arena arena) {
        try (matrix) {
            SparseMatrix mirror = matrix.transpose(arena);
            if (!keepBoth) {
                return mirror;
            }
            try (mirror) {
                return MatrixOps.sum(matrix, mirror, arena);
            }
        }
    }

    /** w becomes ±log₂(1 + |w| / the geometric mean), so neither the unit nor a few huge weights matter. */
    private static void compress(double[] weights) {
        double meanLog = 0;
        for (double weight : weights) {
            meanLog += StrictMath.log(Math.abs(weight)) / weights.length;
        }
        for (int i = 0; i < weights.length; i++) {
            double log = StrictMath.log(Math.abs(weights[i])) - meanLog;
            double size = (Math.max(log, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(log)))) / StrictMath.log(2);
            weights[i] = Math.copySign(Math.max(size, MIN_WEIGHT), weights[i]);
        }
    }
}
