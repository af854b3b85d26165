package org.topola.method.link.internal.predict;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.RowWork;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.link.internal.NodePairs;

/**
 * Supervised link prediction. It describes pairs of nodes by features, trains an {@link Mlp} on the network's own edges,
 * and gives each pair a probability. The features come from the {@link GlobalPredictor} or the {@link LocalPredictor}.
 */
public final class Predict implements RowMethod {
    private static final String NAME = "predict";
    private static final String GLOBAL = "global";
    private static final String LOCAL = "local";
    private static final int FEW_EDGES = 50;

    // The shares of a run's time that pass before the first row is cut.
    private static final double GLOBAL_SHARE = 0.95;
    private static final double TRAINING_SHARE = 0.2;

    /** With {@code top} or {@code pairs}, {@code auto} is global up to this many rows × columns. */
    private static final double MAX_GLOBAL_ENTRIES = 6_000.0 * 6_000;

    private static final Parameter<String> EVIDENCE = Parameter.choice(
                    "evidence",
                    List.of(GLOBAL, LOCAL),
                    "'global' uses walks of every length, and dense matrices. 'local' looks only near each node, and takes a network of any size."
                            + " 'auto' is 'local' for a large network with 'top' or 'pairs'.")
            .orAuto();
    private static final Parameter<Long> SEED = Parameter.seed();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The link predictor to try first. It learns from the network itself how far to trust NR, random walks,"
                + " shared neighbours and degrees, and gives each pair the probability that it is linked.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(SEED, EVIDENCE), RowSelection.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        NodePairs pairs = NodePairs.of(input);
        pairs.requireEdgesAndNonEdges(NAME, profile);
        RowSelection selection = RowSelection.of(input, arguments);
        boolean local = evidence(input, selection, arguments).equals(LOCAL);
        Cost cost = scoringCost(input, arguments, BlockRunner.workers(input.rows()), planning);
        Outline result = input.with(Profile.dense(pairs.rows(), pairs.columns(), pairs.undirected()));
        if (local || !selection.whole()) {
            cost = selection.cost(cost, planning);
            result = selection.result(planning);
        }
        String advice = selection.sparse()
                ? (local ? selection.advice() : "Set 'evidence' to 'local', which needs no dense matrix.")
                : "Set 'top', such as 20, to keep only each node's best links; 'predict' then takes a network of any size, as does the quicker 'localnr'."
                        + " For some 'nodes' without 'top', set 'evidence' to 'local'.";
        return Plan.of(cost, result).orElse(advice);
    }

    @Override
    public Cost scoringCost(Outline input, Arguments arguments, int threads, Planning planning) {
        NodePairs pairs = NodePairs.of(input);
        RowSelection selection = selection(input, arguments);
        return evidence(input, selection, arguments).equals(LOCAL)
                ? LocalPredictor.cost(
                                input.profile(), pairs, selection.scoredRows(planning), threads, planning.backend())
                        .onHeap()
                : GlobalPredictor.cost(input.profile(), pairs, planning.backend());
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = selection(outline, arguments);
        if (!selection.whole() || evidence(outline, selection, arguments).equals(LOCAL)) {
            return RowMethod.super.run(input, arguments, run);
        }
        Matrix result = global(input.matrix(), outline, arguments, run);
        return Outcome.of(input.with(result), arguments.with(EVIDENCE, GLOBAL));
    }

    @Override
    public RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = selection(outline, arguments);
        String evidence = evidence(outline, selection, arguments);
        Arguments used = arguments.with(EVIDENCE, evidence);
        if (evidence.equals(GLOBAL)) {
            IntFunction<Scorers> scorers =
                    rows -> Scorers.reading(global(input.matrix(), outline, arguments, run.part(0, GLOBAL_SHARE)));
            return new RowWork(used, selection, scorers, GLOBAL_SHARE, 0);
        }
        IntFunction<Scorers> scorers = LocalPredictor.prepare(
                input.matrix(),
                outline.profile(),
                NodePairs.of(outline),
                selection,
                arguments.get(SEED),
                memo,
                run.part(0, TRAINING_SHARE));
        return new RowWork(used, selection, scorers, TRAINING_SHARE, 0);
    }

    private static Matrix global(Matrix network, Outline outline, Arguments arguments, Run run) {
        return GlobalPredictor.run(network, outline.profile(), NodePairs.of(outline), arguments.get(SEED), run);
    }

    /** Refuses a network with nothing to learn from, and warns of one with little. */
    static void checkEdges(PreparedNetwork network, Run run) {
        network.pairs().requireEdgesAndNonEdges(NAME, network.count());
        if (network.count() < FEW_EDGES) {
            run.warn("'predict' has fewer than " + FEW_EDGES + " edges to learn from, so its scores are rough.");
        }
    }

    private static String evidence(Outline input, RowSelection selection, Arguments arguments) {
        boolean large = (double) input.rows() * input.columns() > MAX_GLOBAL_ENTRIES;
        return arguments.find(EVIDENCE).orElse(selection.sparse() && large ? LOCAL : GLOBAL);
    }
}
