package org.topola.method.link.internal.predict;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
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
 * Supervised link prediction. It describes pairs of nodes by features, trains an {@link Mlp} to find the
 * {@link TrainingLinks}, and gives each pair the probability that it is a missing link. The features come from the {@link GlobalPredictor} or the {@link LocalPredictor}.
 */
public final class Predict implements RowMethod {
    static final String NAME = "predict";
    static final String GLOBAL = "global";
    static final String LOCAL = "local";

    // The shares of a run's time that pass before the first row is cut.
    private static final double GLOBAL_SHARE = 0.95;
    private static final double TRAINING_SHARE = 0.2;

    /** With {@code top} or {@code pairs}, {@code auto} is global up to this many rows × columns. */
    private static final double MAX_GLOBAL_ENTRIES = 6_000.0 * 6_000;

    static final Parameter<String> EVIDENCE = Parameter.choice(
                    "evidence",
                    List.of(GLOBAL, LOCAL),
                    "'global' uses walks of every length, and dense matrices. 'local' looks only near each node, and takes a network of any size."
                            + " 'auto' is 'local' for a large network with 'top' or 'pairs'.")
            .orAuto();
    static final Parameter<Long> SEED = Parameter.seed();

    /** The parameters that decide the model. */
    static final List<Parameter<?>> MODEL_PARAMETERS = List.of(SEED, EVIDENCE, TrainingLinks.TRUTH);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "The link predictor to try first. It learns from the network itself how far to trust NR, random walks,"
                + " shared neighbours and degrees, and gives each pair the probability that it is a missing link.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(MODEL_PARAMETERS.stream(), RowSelection.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        NodePairs pairs = NodePairs.of(input);
        pairs.requireEdgesAndNonEdges(NAME, profile);
        RowSelection selection = RowSelection.of(input, arguments);
        boolean local = evidence(input, selection.sparse(), arguments).equals(LOCAL);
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
        RowSelection selection = selection(input, arguments);
        return cost(
                input,
                arguments,
                evidence(input, selection.sparse(), arguments),
                selection.scoredRows(planning),
                threads,
                planning);
    }

    /** The cost of training the model, and of scoring so many rows with it. */
    static Cost cost(Outline input, Arguments arguments, String evidence, int rows, int threads, Planning planning) {
        NodePairs pairs = NodePairs.of(input);
        boolean truth = arguments.find(TrainingLinks.TRUTH).isPresent();
        Cost cost = evidence.equals(LOCAL)
                ? LocalPredictor.cost(input.profile(), pairs, truth, rows, threads, planning.backend())
                        .onHeap()
                : GlobalPredictor.cost(input.profile(), pairs, planning.backend());
        return cost.holdingOnHeap(TrainingLinks.bytes(input, arguments, planning));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = selection(outline, arguments);
        if (!selection.whole()
                || evidence(outline, selection.sparse(), arguments).equals(LOCAL)) {
            return RowMethod.super.run(input, arguments, run);
        }
        Matrix result = global(input.matrix(), outline, arguments, run);
        return Outcome.of(input.with(result), arguments.with(EVIDENCE, GLOBAL));
    }

    @Override
    public RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = selection(outline, arguments);
        String evidence = evidence(outline, selection.sparse(), arguments);
        Arguments used = arguments.with(EVIDENCE, evidence);
        if (evidence.equals(GLOBAL)) {
            IntFunction<Scorers> scorers =
                    rows -> Scorers.reading(global(input.matrix(), outline, arguments, run.part(0, GLOBAL_SHARE)));
            return new RowWork(used, selection, scorers, GLOBAL_SHARE, 0);
        }
        if (selection.top() > LocalCandidates.SURE_COUNT && outline.columns() > LocalCandidates.MAX_COUNT) {
            run.warn("Local evidence scores at most " + LocalCandidates.MAX_COUNT
                    + " new links of a node, and often far fewer, so lists may be shorter than 'top'.");
        }
        PreparedNetwork network =
                PreparedNetwork.of(input.matrix(), NodePairs.of(outline), outline.profile(), false, run.arena());
        Lease workers = LocalPredictor.reserveWorkers(outline.profile(), run.arena());
        Mlp model = memo.once("model", () -> {
            try (TrainingLinks links = TrainingLinks.of(network, outline, arguments, run)) {
                return LocalPredictor.train(links, arguments.get(SEED), run.part(0, TRAINING_SHARE));
            }
        });
        IntFunction<Scorers> scorers =
                rows -> LocalPredictor.scorers(network, model, run).alsoClosing(workers::close);
        return new RowWork(used, selection, scorers, TRAINING_SHARE, 0);
    }

    private static Matrix global(Matrix input, Outline outline, Arguments arguments, Run run) {
        PreparedNetwork network =
                PreparedNetwork.of(input, NodePairs.of(outline), outline.profile(), true, run.arena());
        try (TrainingLinks links = TrainingLinks.of(network, outline, arguments, run)) {
            return GlobalPredictor.run(links, arguments.get(SEED), run);
        }
    }

    static String evidence(Outline input, boolean sparseResult, Arguments arguments) {
        boolean large = (double) input.rows() * input.columns() > MAX_GLOBAL_ENTRIES;
        return arguments.find(EVIDENCE).orElse(sparseResult && large ? LOCAL : GLOBAL);
    }
}
