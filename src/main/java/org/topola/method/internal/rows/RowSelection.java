package org.topola.method.internal.rows;

import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Cost;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;
import org.topola.method.internal.Modes;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * The part of a result that a job keeps, from its parameters {@code nodes}, {@code top} and {@code pairs}. A method
 * supplies a {@link RowScorer}, and this plans and builds the result without ever holding the rows that it drops.
 */
public final class RowSelection {
    public static final Parameter<List<String>> NODES = Parameter.nodes(
            "nodes",
            "Compute only these nodes' rows, in this order. Most methods then need no full matrix, and work on the largest networks.");
    public static final Parameter<Integer> TOP = Parameter.integer(
            "top",
            Range.atLeast(1),
            "Keep only each node's own edges and this many of its best other links. The result is then sparse.");
    public static final Parameter<String> PAIRS = Parameter.network(
            "pairs", "Keep only the pairs that are edges of this network. The result is then sparse.");
    public static final List<Parameter<?>> PARAMETERS = List.of(NODES, TOP, PAIRS);

    /** Copying, transposing and merging a kept entry take as long as streaming this many. */
    private static final double STREAMS_PER_ENTRY = 20;

    private final Outline input;
    private final Labels columns;
    private final boolean inputAxes;
    private final boolean oneMode;
    private final boolean undirected;
    private final int @Nullable [] nodes;
    private final int top;
    private final @Nullable String pairs;

    private RowSelection(Outline input, Arguments arguments, boolean betweenRows, boolean undirected) {
        this.input = input;
        this.columns = betweenRows ? input.rowLabels() : input.columnLabels();
        this.inputAxes = !betweenRows || Modes.sameNodes(input);
        this.oneMode = betweenRows || Modes.sameNodes(input);
        this.nodes = arguments
                .find(NODES)
                .map(names -> positions(names, input.rowLabels()))
                .orElse(null);
        this.undirected = undirected;
        this.top = Math.min(arguments.find(TOP).orElse(0), columns.size());
        this.pairs = arguments.find(PAIRS).orElse(null);
        if (top > 0 && pairs != null) {
            throw Code.INVALID_PARAMETER.because("Give either 'top' or 'pairs', not both.");
        }
    }

    /** For a result with the axes of the input. */
    public static RowSelection of(Outline input, Arguments arguments) {
        return new RowSelection(input, arguments, false, Modes.undirected(input));
    }

    /** For a result that compares the input's rows with each other. It is undirected if the input is, or if asked. */
    public static RowSelection betweenRows(Outline input, Arguments arguments, boolean undirected) {
        return new RowSelection(input, arguments, true, undirected || Modes.undirected(input));
    }

    /** Whether {@code top} or {@code pairs} cuts the rows. */
    public boolean sparse() {
        return top > 0 || pairs != null;
    }

    /** How many new links each row keeps, or 0 without {@code top}. */
    public int top() {
        return top;
    }

    /** What to ask for when the result does not fit in memory. */
    public String advice() {
        return sparse()
                ? "Use a lower 'top', or ask for some 'nodes' at a time."
                : "Set 'top' to keep only each node's best links, or ask for some 'nodes' at a time.";
    }

    /** Whether every entry of the result is kept. */
    public boolean whole() {
        return nodes == null && !sparse();
    }

    /** Whether a kept pair is stored both ways with one value. */
    public boolean mirrored() {
        return undirected && nodes == null;
    }

    /** Whether the result's columns are those of the input. Otherwise they are the input's rows. */
    public boolean inputAxes() {
        return inputAxes;
    }

    public int rowCount() {
        return nodes == null ? input.rows() : nodes.length;
    }

    /** The rows of the input that the result has, in its order. */
    public int[] rows() {
        return nodes == null ? IntStream.range(0, input.rows()).toArray() : nodes;
    }

    /** The outline of a result with this profile. */
    public Outline outline(Profile profile) {
        return new Outline(profile, rowLabels(), columns, input.twoMode() && !oneMode);
    }

    public LabelledMatrix label(Matrix result) {
        return new LabelledMatrix(result, rowLabels(), columns, null, input.twoMode() && !oneMode);
    }

    /** The outline of what {@link #collect} returns. The entries of a sparse result are an upper bound. */
    public Outline result(Planning planning) {
        return outline(
                sparse()
                        ? Profile.sparse(rowCount(), columns.size(), (long) resultEntries(planning), mirrored())
                        : Profile.dense(rowCount(), columns.size(), false));
    }

    /** How many rows the scorer is asked for, at most. */
    public int scoredRows(Planning planning) {
        return pairs == null ? rowCount() : (int) Math.min(rowCount(), keptEntries(planning));
    }

    /** The cost of {@link #collect}, given that of the scorers, whose memory is free again once all rows are scored. */
    public Cost cost(Cost scoring, Planning planning) {
        if (!sparse()) {
            return scoring.holding((double) DenseMatrix.bytes(rowCount(), columns.size()));
        }
        double kept = sparseBytes(rowCount(), keptEntries(planning));
        double namedPairs = pairs == null ? 0 : NamedPairs.bytes(planning.network(pairs), input.rows(), mayMirror());
        double blocksAndMatrix = 2 * kept;
        double mirroring = mayMirror() ? 2 * kept + sparseBytes(rowCount(), resultEntries(planning)) : 0;
        double flops =
                STREAMS_PER_ENTRY * keptEntries(planning) * planning.backend().streamingFlops();
        return scoring.holdingOnHeap(namedPairs + kept)
                .then(new Cost(Math.max(blocksAndMatrix, mirroring), flops).onHeap());
    }

    /**
     * Scores the rows and returns the result.
     *
     * @param network the input, whose edges {@code top} keeps
     * @param scorers opens the scorers, given the most rows that they will be asked for. They are closed as soon as all
     *     rows are scored.
     */
    public LabelledMatrix collect(Matrix network, IntFunction<Scorers> scorers, Run run) {
        return label(sparse() ? collectSparse(network, scorers, run) : collectDense(scorers, run));
    }

    /** The first half of {@link #collect} for a sparse result: what computes its blocks. */
    public RowCutters cutters(Matrix network, IntFunction<Scorers> scorers, Run run) {
        SparseMatrix named =
                pairs == null ? null : NamedPairs.of(PAIRS.name(), pairs, input.rowLabels(), columns, undirected, run);
        Matrix required = named != null ? named : inputAxes ? network : null;
        return new RowCutters(
                scorers.apply(named == null ? rowCount() : Math.min(rowCount(), named.entries())),
                new RowCutter.Rule(required, top, columns.size(), oneMode, mirrored()),
                named);
    }

    /** The second half: the source hands over each block with its number, in any order and from any thread. */
    public SparseMatrix assemble(Consumer<ObjIntConsumer<RowBlock>> source, Arena arena) {
        @Nullable RowBlock[] blocks = new RowBlock[BlockRunner.blocks(rowCount())];
        Queue<Lease> leases = new ConcurrentLinkedQueue<>();
        source.accept((block, number) -> {
            leases.add(arena.heap(block.bytes()));
            blocks[number] = block;
        });
        SparseMatrix kept = RowBlock.join(blocks, rowCount(), columns.size(), arena);
        leases.forEach(Lease::close);
        if (!mirrored()) {
            return kept;
        }
        try (kept;
                SparseMatrix mirror = kept.transpose(arena)) {
            return MatrixOps.union(kept, mirror, arena);
        }
    }

    static double sparseBytes(int rows, double entries) {
        return SparseMatrix.bytes(rows, (long) Math.min(entries, 1e17));
    }

    private DenseMatrix collectDense(IntFunction<Scorers> open, Run run) {
        try (Scorers scorers = open.apply(rowCount())) {
            DenseMatrix result = run.arena().dense(rowCount(), columns.size());
            BlockRunner.Task<RowScorer> write = (scorer, block, rows) -> {
                AtomicInteger next = new AtomicInteger(block * BlockRunner.BLOCK_ROWS);
                scorer.score(rows, values -> {
                    run.checkCancelled();
                    int row = next.getAndIncrement();
                    for (int entry = 0; entry < values.size(); entry++) {
                        result.set(row, values.column(entry), values.value(entry));
                    }
                });
            };
            BlockRunner.run("scoring", rows(), scorers::newScorer, scorers.parallel(), write, run);
            return result;
        }
    }

    private SparseMatrix collectSparse(Matrix network, IntFunction<Scorers> open, Run run) {
        return assemble(
                sink -> {
                    try (RowCutters cutters = cutters(network, open, run)) {
                        BlockRunner.Task<RowCutter> cut =
                                (cutter, block, rows) -> sink.accept(cutter.cut(rows, run::checkCancelled), block);
                        BlockRunner.run("scoring", rows(), cutters::newCutter, cutters.parallel(), cut, run);
                    }
                },
                run.arena());
    }

    private Labels rowLabels() {
        return nodes == null ? input.rowLabels() : input.rowLabels().select(nodes);
    }

    /** A plan must also allow for the result of an earlier step, which may turn out symmetric. */
    private boolean mayMirror() {
        return mirrored() || (Modes.sameNodes(input) && input.profile().structure() == null);
    }

    /** The entries that the rows keep, before they are mirrored. */
    private double keptEntries(Planning planning) {
        double all = (double) rowCount() * columns.size();
        if (pairs != null) {
            return Math.min(all, NamedPairs.entries(planning.network(pairs), undirected || mayMirror()));
        }
        return Math.min(all, (inputAxes ? (double) input.profile().nonzeros() : 0) + (double) top * rowCount());
    }

    private double resultEntries(Planning planning) {
        boolean oneWayEdges =
                top > 0 && inputAxes && mirrored() && !input.profile().symmetric();
        double mirrors = (mayMirror() ? (double) top * rowCount() : 0)
                + (oneWayEdges ? (double) input.profile().nonzeros() : 0);
        return Math.min((double) rowCount() * columns.size(), keptEntries(planning) + mirrors);
    }

    private static int[] positions(List<String> names, Labels labels) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw Code.INVALID_PARAMETER.because(
                        "'nodes' names " + Wording.quote(name) + " twice. List each node once.");
            }
        }
        return labels.require(NODES.name(), names);
    }
}
