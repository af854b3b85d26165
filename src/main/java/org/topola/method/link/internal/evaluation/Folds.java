package org.topola.method.link.internal.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.link.internal.NodePairs;

/**
 * A random split of a network's pairs. Each fold gets an equal share of the edges. Non-edges are too many to list, so
 * each row gives its columns to the folds in turn, from a random offset.
 */
final class Folds implements AutoCloseable {
    static final int MAX_COUNT = 100;

    /** A fold with more pairs than this ranks a sample of its non-edges. */
    static final long MAX_PAIRS = 20_000_000;

    private static final byte NEVER_HIDDEN = -1;

    private final SparseMatrix network;
    private final NodePairs pairs;
    private final int count;
    private final int edges;
    private final int stride;
    private final Lease lease;
    private final byte[] foldOfEntry;
    private final int[] rowOffsets;

    /** The network must store no zeros, and the caller closes it. One non-edge in {@code thinning} is ranked. */
    Folds(SparseMatrix network, NodePairs pairs, int count, int thinning, long seed, Arena arena) {
        this.network = network;
        this.pairs = pairs;
        this.count = count;
        this.edges = pairs.edges(network);
        this.stride = count * thinning;
        this.lease = arena.heap(bytes(pairs, network.entries()));
        this.foldOfEntry = new byte[network.entries()];
        SplittableRandom random = new SplittableRandom(seed);
        this.rowOffsets = random.ints(pairs.rows(), 0, stride).toArray();
        dealEdges(random);
    }

    static long bytes(NodePairs pairs, long entries) {
        return entries + (long) Integer.BYTES * pairs.rows();
    }

    /** The least thinning that keeps a fold within {@link #MAX_PAIRS}. */
    static int thinning(NodePairs pairs, int count) {
        return (int) Math.min(Integer.MAX_VALUE / MAX_COUNT, pairs.count() / count / MAX_PAIRS + 1);
    }

    NodePairs pairs() {
        return pairs;
    }

    int count() {
        return count;
    }

    int thinning() {
        return stride / count;
    }

    int edges(int fold) {
        return edges / count + (fold < edges % count ? 1 : 0);
    }

    /** A new matrix: the network without the fold's edges, in either direction. */
    SparseMatrix without(int fold, Arena arena) {
        return SparseEntries.select(network, arena, (row, column, entry) -> foldOfEntry[entry] != fold);
    }

    /** Lists the columns of the fold's edges in one row, and returns their number. */
    int edgeColumns(int fold, int row, int[] columns) {
        int found = 0;
        for (int entry = network.rowStarts()[row]; entry < network.rowStarts()[row + 1]; entry++) {
            if (foldOfEntry[entry] == fold && pairs.contains(row, network.columnIndices()[entry])) {
                columns[found++] = network.columnIndices()[entry];
            }
        }
        return found;
    }

    /** Lists the columns of the fold's non-edges in one row, and returns their number. */
    int nonEdgeColumns(int fold, int row, int[] columns) {
        int found = 0;
        for (long column = ((long) rowOffsets[row] + fold) % stride; column < pairs.endColumn(row); column += stride) {
            if (pairs.contains(row, (int) column) && SparseEntries.find(network, row, (int) column) < 0) {
                columns[found++] = (int) column;
            }
        }
        return found;
    }

    @Override
    public void close() {
        lease.close();
    }

    /** Each edge draws one of the places still free, which is a shuffle that needs no list of edges. */
    private void dealEdges(SplittableRandom random) {
        Arrays.fill(foldOfEntry, NEVER_HIDDEN);
        int[] free = new int[count];
        Arrays.setAll(free, this::edges);
        int left = edges;
        for (int row = 0; row < pairs.rows(); row++) {
            for (int entry = network.rowStarts()[row]; entry < network.rowStarts()[row + 1]; entry++) {
                int column = network.columnIndices()[entry];
                if (pairs.contains(row, column)) {
                    foldOfEntry[entry] = take(free, random.nextInt(left--));
                    int mirror =
                            pairs.undirected() ? SparseEntries.find(network, /* row= */ column, /* column= */ row) : -1;
                    if (mirror >= 0) {
                        foldOfEntry[mirror] = foldOfEntry[entry];
                    }
                }
            }
        }
    }

    private static byte take(int[] free, int place) {
        int fold = 0;
        for (int rest = place; rest >= free[fold]; fold++) {
            rest -= free[fold];
        }
        free[fold]--;
        return (byte) fold;
    }
}
