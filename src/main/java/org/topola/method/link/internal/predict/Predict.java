package org.topola.method.link.internal.predict;

import java.util.List;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.Scorers;
import org.topola.method.link.internal.NodePairs;

/**
 * Supervised link prediction. It describes pairs of nodes by features, trains an {@link Mlp} on the network's own edges,
 * and gives each pair a probability. The features come from the {@link GlobalPredictor} or the {@link LocalPredictor}.
 */
public final class Predict implements Method {
    private static final String NAME = "predict";
    private static final String GLOBAL = "global";
    private static final String LOCAL = "local";
    private static final int FEW_EDGES = 50;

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
        Cost cost = local
                ? LocalPredictor.cost(profile, pairs, selection.scoredRows(planning), planning.backend())
                        .onHeap()
                : GlobalPredictor.cost(profile, pairs, planning.backend());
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
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        Profile profile = outline.profile();
        NodePairs pairs = NodePairs.of(outline);
        RowSelection selection = RowSelection.of(outline, arguments);
        String evidence = evidence(outline, selection, arguments);
        long seed = arguments.get(SEED);
        Matrix network = input.matrix();
        LabelledMatrix result;
        if (evidence.equals(LOCAL)) {
            result = LocalPredictor.run(network, profile, pairs, selection, seed, run);
        } else if (selection.whole()) {
            result = input.with(GlobalPredictor.run(network, profile, pairs, seed, run));
        } else {
            result = selection.collect(
                    network,
                    rows -> Scorers.reading(GlobalPredictor.run(network, profile, pairs, seed, run.part(0, 0.95))),
                    run.part(0.95, 1));
        }
        return Outcome.of(result, arguments.with(EVIDENCE, evidence));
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
