package org.topola.method.link.internal.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.MatrixOps;
import org.topola.method.internal.SparseEntries;
import org.topola.method.link.internal.NodePairs;

/**
 * A split of a network's pairs. Each fold has some of the edges as its answers. Non-edges are too many to list, so each
 * row gives its columns to the folds in turn, from a random offset.
 */
final class Folds implements AutoCloseable {
    static final int MAX_COUNT = 100;

    /** A fold with more pairs than this ranks a sample of its non-edges. */
    static final long MAX_PAIRS = 20_000_000;

    private static final byte NEVER_HIDDEN = -1;

    private final SparseMatrix network;
    private final NodePairs pairs;
    private final int count;
    private final int stride;
    private final Lease lease;
    private final byte[] foldOfEntry;
    private final int[] rowOffsets;
    private int edges;

    private Folds(
            SparseMatrix network, NodePairs pairs, int count, int thinning, SplittableRandom random, Arena arena) {
        this.network = network;
        this.pairs = pairs;
        this.count = count;
        this.stride = count * thinning;
        this.lease = arena.heap(bytes(pairs, network.entries()));
        this.foldOfEntry = new byte[network.entries()];
        this.rowOffsets = random.ints(pairs.rows(), 0, stride).toArray();
        Arrays.fill(foldOfEntry, NEVER_HIDDEN);
    }

    /**
     * Gives each fold an equal, random share of the edges. It takes over the network, which must store no zeros. One
     * non-edge in {@code thinning} is ranked.
     */
    static Folds random(SparseMatrix network, NodePairs pairs, int count, int thinning, long seed, Arena arena) {
        SplittableRandom random = new SplittableRandom(seed);
        Folds folds = new Folds(network, pairs, count, thinning, random, arena);
        folds.dealEdges(random);
        return folds;
    }

    /** One fold, whose answers are the links of {@code truth} that the known network lacks. The caller closes both. */
    static Folds against(
            SparseMatrix known, SparseMatrix truth, NodePairs pairs, int thinning, long seed, Arena arena) {
        SparseMatrix both;
        try (SparseMatrix answers = SparseEntries.select(
                truth, arena, (row, column, entry) -> !isLoop(pairs, row, column) && known.get(row, column) == 0)) {
            both = MatrixOps.sum(known, answers, arena);
        }
        Folds folds = new Folds(both, pairs, 1, thinning, new SplittableRandom(seed), arena);
        for (int row = 0; row < both.rows(); row++) {
            for (int entry = both.rowStarts()[row]; entry < both.rowStarts()[row + 1]; entry++) {
                int column = both.columnIndices()[entry];
                if (known.get(row, column) == 0) {
                    folds.foldOfEntry[entry] = 0;
                    folds.edges += pairs.contains(row, column) ? 1 : 0;
                }
            }
        }
        return folds;
    }

    static long bytes(NodePairs pairs, long entries) {
        return entries + (long) Integer.BYTES * pairs.rows();
    }

    /** The least thinning that keeps a fold within {@link #MAX_PAIRS}. */
    static int thinning(long pairs, int count) {
        return (int) Math.min(Integer.MAX_VALUE / MAX_COUNT, pairs / count / MAX_PAIRS + 1);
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

    /** The number of answers of all folds. */
    int edges() {
        return edges;
    }

    int edges(int fold) {
        return edges / count + (fold < edges % count ? 1 : 0);
    }

    /** A new matrix: the network without the fold's edges, in either direction. */
    SparseMatrix without(int fold, Arena arena) {
        return SparseEntries.select(network, arena, (row, column, entry) -> foldOfEntry[entry] != fold);
    }

    /** The columns of the fold's edges in one row, ascending. An undirected edge is in the rows of both its ends. */
    int[] answers(int fold, int row) {
        return IntStream.range(network.rowStarts()[row], network.rowStarts()[row + 1])
                .filter(entry -> foldOfEntry[entry] == fold)
                .map(entry -> network.columnIndices()[entry])
                .toArray();
    }

    /** Whether the pair could be a link, and the network {@link #without} the fold lacks it. */
    boolean isNew(int fold, int row, int column) {
        int entry = SparseEntries.find(network, row, column);
        return entry < 0 ? !isLoop(pairs, row, column) : foldOfEntry[entry] == fold;
    }

    /** Lists the columns of the fold's non-edges in one row, and returns their number. */
    int nonEdgeColumns(int fold, int row, NodePairs among, int[] columns) {
        int found = 0;
        for (long column = ((long) rowOffsets[row] + fold) % stride; column < among.endColumn(row); column += stride) {
            if (among.contains(row, (int) column) && SparseEntries.find(network, row, (int) column) < 0) {
                columns[found++] = (int) column;
            }
        }
        return found;
    }

    @Override
    public void close() {
        lease.close();
        network.close();
    }

    private static boolean isLoop(NodePairs pairs, int row, int column) {
        return row == column && !pairs.contains(row, column);
    }

    /** Each edge draws one of the places still free, which is a shuffle that needs no list of edges. */
    private void dealEdges(SplittableRandom random) {
        edges = pairs.edges(network);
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
