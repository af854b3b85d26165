package org.topola.method.enhance;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.PairKeys;
import org.topola.method.internal.SparseEntries;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The method {@code prune}: cuts a matrix of scores back to a sparse network, in one pass over its pairs. */
final class Prune implements Method {
    /** Placing a kept pair in a heap and sorting it take as long as streaming this many entries. */
    private static final double STREAMS_PER_KEPT_PAIR = 100;

    private static final Parameter<Integer> EDGES = Parameter.integer(
                    "edges",
                    Range.atLeast(0),
                    "How many edges to keep. 'auto' is as many as the job's input has, so set it when 'prune' is the only step.")
            .orAuto();
    private static final Parameter<Integer> PER_NODE = Parameter.integer(
                    "perNode",
                    Range.atLeast(0),
                    "Each node keeps this many of its strongest edges. They count among 'edges'.")
            .orElse(1);
    private static final Parameter<Double> MIN =
            Parameter.number("min", Range.atLeast(0), "No edge weaker than this is kept.");

    @Override
    public String name() {
        return "prune";
    }

    @Override
    public String summary() {
        return "Keeps only the strongest pairs. After an enhancer, it gives a cleaner network with as many edges as the input.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EDGES, PER_NODE, MIN);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Outline original = planning.jobInput(input);
        long edges = original.profile().nonzeros() / (Modes.undirected(original) ? 2 : 1);
        Cut cut = Cut.of(input, original, arguments, edges);
        boolean averaged = cut.undirected() && !input.profile().symmetric();
        double entries = (double) input.profile().nonzeros() * (averaged ? 2 : 1);
        // The result of an earlier step may turn out symmetric, and then each kept pair is stored both ways.
        boolean mayMirror =
                cut.undirected() || (cut.oneMode() && input.profile().structure() == null);
        double kept = Math.min(entries, (mayMirror ? 2.0 : 1.0) * Math.max(cut.edges(), cut.reserved()));
        Profile result = Profile.sparse(input.rows(), input.columns(), (long) kept, cut.undirected());
        double streams = entries * (4 + input.profile().rank()) + STREAMS_PER_KEPT_PAIR * kept;
        Cost cost = new Cost(
                        cut.bytes() + (double) result.bytes(),
                        streams * planning.backend().streamingFlops())
                .onHeap();
        if (averaged) {
            cost = Symmetrize.cost(input.profile()).then(cost.holding(Symmetrize.profile(input.profile())));
        }
        return Plan.of(cost, input.with(result)).orElse("Lower 'edges' or 'perNode'.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline scores = Outlines.of(input, run.linalg());
        Outline original = Outlines.of(run.jobInput(input), run.linalg());
        Cut cut = Cut.of(scores, original, arguments, edges(run.jobInput(input).matrix(), original));
        boolean averaged = cut.undirected() && !scores.profile().symmetric();
        try (Matrix mean = averaged ? Symmetrize.mean(input.matrix(), run.linalg()) : null;
                Lease _lists = run.arena().heap((long) cut.bytes())) {
            SparseMatrix kept = cut.apply(mean == null ? input.matrix() : mean, run);
            return Outcome.of(input.with(kept), arguments.with(EDGES, cut.edges()));
        }
    }

    /** Counts an undirected edge once, and no self-loop. */
    private static long edges(Matrix network, Outline outline) {
        long entries = outline.profile().nonzeros();
        if (Modes.sameNodes(outline)) {
            for (int node = 0; node < network.rows(); node++) {
                entries -= network.get(node, node) == 0 ? 0 : 1;
            }
        }
        return Modes.undirected(outline) ? entries / 2 : entries;
    }

    /** What to keep. The nodes of a two-mode network are its rows and then its columns. */
    private record Cut(boolean oneMode, boolean undirected, int nodes, int edges, int perNode, double min) {
        static Cut of(Outline scores, Outline original, Arguments arguments, long originalEdges) {
            boolean oneMode = Modes.sameNodes(scores);
            long edges = arguments.find(EDGES).map(Long::valueOf).orElse(originalEdges);
            int mostPerNode = oneMode ? 2 * scores.rows() : Math.max(scores.rows(), scores.columns());
            Cut cut = new Cut(
                    oneMode,
                    Modes.undirected(scores) || (oneMode && Modes.undirected(original)),
                    scores.rows() + (oneMode ? 0 : scores.columns()),
                    (int) Math.min(Math.min(edges, scores.profile().nonzeros()), Integer.MAX_VALUE),
                    Math.min(arguments.get(PER_NODE), mostPerNode),
                    arguments.find(MIN).orElse(0.0));
            if (cut.keys() > SparseMatrix.MAX_ENTRIES) {
                throw Code.INVALID_PARAMETER.because(
                        "'prune' would keep more edges than a sparse network holds. Lower 'edges' or 'perNode'.");
            }
            return cut;
        }

        /** The most pairs that {@code perNode} keeps. */
        long reserved() {
            return (long) nodes * perNode;
        }

        /** Room for the pairs of all lists, in both directions. */
        long keys() {
            return 2 * (edges + reserved());
        }

        double bytes() {
            return StrongestPairs.bytes(1, edges) + StrongestPairs.bytes(nodes, perNode) + (double) Long.BYTES * keys();
        }

        SparseMatrix apply(Matrix scores, Run run) {
            StrongestPairs overall = new StrongestPairs(1, edges);
            StrongestPairs byNode = new StrongestPairs(nodes, perNode);
            offerPairs(scores, overall, byNode, run);

            LongBuffer keys = LongBuffer.allocate((int) keys());
            byNode.forEach(keys::put);
            int reserved = PairKeys.sortDistinct(keys.array(), keys.position());
            keys.position(reserved);
            makeRoom(overall, keys.array(), reserved, run);
            overall.forEach(keys::put);
            for (int index = undirected ? keys.position() - 1 : -1; index >= 0; index--) {
                keys.put(PairKeys.mirror(keys.get(index)));
            }

            SparseMatrix kept =
                    PairKeys.toMatrix(keys.array(), keys.position(), scores.rows(), scores.columns(), run.arena());
            SparseEntries.update(
                    kept,
                    (row, column, one) -> undirected
                            ? scores.get(Math.min(row, column), Math.max(row, column))
                            : scores.get(row, column));
            if (kept.entries() == 0) {
                run.warn("'prune' kept no edge. It keeps only positive pairs, and none below 'min'.");
            }
            return kept;
        }

        private void offerPairs(Matrix scores, StrongestPairs overall, StrongestPairs byNode, Run run) {
            int firstColumnNode = nodes - scores.columns();
            run.stage("ranking pairs", 0);
            scores.forEachRow(row -> {
                run.checkCancelled();
                for (int entry = 0; entry < row.size(); entry++) {
                    int column = row.column(entry);
                    double value = row.value(entry);
                    boolean pair = undirected ? column > row.index() : !oneMode || column != row.index();
                    if (pair && value > 0 && value >= min) {
                        long key = PairKeys.of(row.index(), column);
                        overall.offer(0, key, value);
                        byNode.offer(row.index(), key, value);
                        byNode.offer(firstColumnNode + column, key, value);
                    }
                }
            });
        }

        /** Drops the weakest pairs until they and the sorted, reserved pairs together number no more than {@code edges}. */
        private void makeRoom(StrongestPairs overall, long[] keys, int reserved, Run run) {
            long[] surplus = {(long) reserved - edges};
            overall.forEach(key -> surplus[0] += Arrays.binarySearch(keys, 0, reserved, key) < 0 ? 1 : 0);
            while (surplus[0] > 0 && overall.size(0) > 0) {
                surplus[0] -= Arrays.binarySearch(keys, 0, reserved, overall.removeWeakest(0)) < 0 ? 1 : 0;
            }
            if (reserved > edges && edges > 0) {
                run.warn("'perNode' alone keeps " + Wording.count(reserved) + " edges, which is more than the "
                        + Wording.count(edges) + " of 'edges'. Lower it to keep fewer.");
            }
        }
    }
}
