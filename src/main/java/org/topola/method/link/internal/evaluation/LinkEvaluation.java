package org.topola.method.link.internal.evaluation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The TopoLa paper's cross-validation: hide a fold's edges, and see how well each candidate finds them again. */
public final class LinkEvaluation implements Method, Reporting {
    /** The members that the report adds to each candidate. */
    public static final Set<String> MEASUREMENTS = Set.of("auc", "aupr", "aucStd", "auprStd", "seconds");

    private static final String NAME = "link-evaluation";

    private static final Parameter<Candidates> CANDIDATES = Parameter.of(
                    Candidates.NAME,
                    "The predictors to compare, each {method, parameters} or {steps}. A list as the value of lambda,"
                            + " lambdaQuantile, rank or alpha expands into a grid. By default, a set that suits the"
                            + " network's shape and size.",
                    Candidates.KIND)
            .orAuto();
    private static final Parameter<Integer> FOLDS = Parameter.integer(
                    "folds",
                    Range.atLeast(2).atMost(Folds.MAX_COUNT),
                    "How many parts the pairs are split into. Each candidate runs once for each part.")
            .orElse(10);
    private static final Parameter<Long> SEED = Parameter.seed();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Finds which method and parameters predict this network's links best, by cross-validated AUC and AUPR."
                + " The best candidate can be submitted as a job as it stands.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CANDIDATES, FOLDS, SEED);
    }

    @Override
    public boolean givesMatrix() {
        return false;
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.pipeline(
                                Candidates.NAME,
                                "Each candidate with its figures. With 'network' added, it is a job.",
                                ReportMember.number("auc", "The chance that a hidden edge outranks an unlinked pair."),
                                ReportMember.number("aupr", "The average precision."),
                                ReportMember.number("aucStd", "The standard deviation of 'auc' over the folds."),
                                ReportMember.number("auprStd", "The standard deviation of 'aupr' over the folds."),
                                ReportMember.number("seconds", "The mean time of one run."))
                        .list(),
                ReportMember.integer("best", "The index of the best candidate."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        NodePairs pairs = NodePairs.of(input);
        int folds = arguments.get(FOLDS);
        pairs.requireEdgesAndNonEdges(NAME, input.profile());
        requireAnEdgePerFold(pairs.maxEdges(input.profile()), folds);
        List<Pipeline> candidates = candidates(arguments, pairs, 1).pipelines(planning.catalogue());
        return new EvaluationCost(input, folds, planning).of(candidates);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        try (SparseMatrix network = input.matrix().sparseCopy(run.arena())) {
            NodePairs pairs = NodePairs.of(Outlines.of(input, run.linalg()));
            double norm = run.linalg().frobeniusNorm(network);
            List<Pipeline> candidates = candidates(
                            arguments, pairs, norm * norm / Math.min(network.rows(), network.columns()))
                    .pipelines(run.catalogue());
            List<CandidateTrial> trials = IntStream.range(0, candidates.size())
                    .mapToObj(index -> new CandidateTrial(index, candidates.get(index)))
                    .toList();

            try (Folds folds = split(network, pairs, arguments, run)) {
                for (int fold = 0; fold < folds.count(); fold++) {
                    Run part = run.part((double) fold / folds.count(), (fold + 1.0) / folds.count());
                    runFold(input, folds, fold, trials, part);
                }
            }
            Candidates used =
                    Candidates.parse(candidates.stream().map(Candidates::toJson).toList());
            return Outcome.ofReport(report(trials), arguments.with(CANDIDATES, used));
        }
    }

    private static Candidates candidates(Arguments arguments, NodePairs pairs, double meanSquare) {
        return arguments
                .find(CANDIDATES)
                .filter(given -> !given.list().isEmpty())
                .orElseGet(() -> DefaultCandidates.of(pairs, meanSquare));
    }

    private static Folds split(SparseMatrix network, NodePairs pairs, Arguments arguments, Run run) {
        int folds = arguments.get(FOLDS);
        int edges = pairs.edges(network);
        pairs.requireEdgesAndNonEdges(NAME, edges);
        requireAnEdgePerFold(edges, folds);
        int thinning = Folds.thinning(pairs, folds);
        if (thinning > 1) {
            run.warn("A fold has more than " + Wording.count(Folds.MAX_PAIRS) + " pairs, so AUC and AUPR are estimated"
                    + " from all its edges and one in " + Wording.count(thinning) + " of its unlinked pairs.");
        }
        return new Folds(network, pairs, folds, thinning, arguments.get(SEED), run.arena());
    }

    private static void runFold(LabelledMatrix input, Folds folds, int fold, List<CandidateTrial> trials, Run run) {
        try (Matrix training = folds.without(fold, run.arena())) {
            for (int index = 0; index < trials.size(); index++) {
                Run part = run.part((double) index / trials.size(), (index + 1.0) / trials.size());
                trials.get(index).run(input.with(training), folds, fold, part);
            }
        }
    }

    private static Map<String, Object> report(List<CandidateTrial> trials) {
        if (!trials.get(0).measured()) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "This network has too few unlinked pairs to rank its edges against. Set its weak entries to 0.");
        }
        int best = 0;
        for (int index = 1; index < trials.size(); index++) {
            best = trials.get(index).aupr() > trials.get(best).aupr() ? index : best;
        }
        Map<String, Object> report = new LinkedHashMap<>();
        report.put(Candidates.NAME, trials.stream().map(CandidateTrial::toJson).toList());
        report.put("best", best);
        return report;
    }

    private static void requireAnEdgePerFold(long edges, int folds) {
        if (edges < folds) {
            throw Code.UNSUITABLE_MATRIX.because("'" + NAME + "' needs an edge for each of its " + folds
                    + " folds, and this network has no more than " + edges + ". Lower 'folds'.");
        }
    }
}
