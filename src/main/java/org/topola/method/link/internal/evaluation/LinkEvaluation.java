package org.topola.method.link.internal.evaluation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
import org.topola.method.Run;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.internal.rows.NamedPairs;
import org.topola.method.link.internal.NodePairs;
import org.topola.method.link.internal.evaluation.FoldRanking.Figures;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * Measures how well each candidate finds links that it was not shown: the edges of a fold, as in the TopoLa paper's
 * cross-validation, or the links of another network.
 */
public final class LinkEvaluation implements Method, Reporting {
    /** The members that the report adds to each candidate. */
    public static final Set<String> MEASUREMENTS =
            Set.of("auc", "aupr", "recall", "ndcg", "aucStd", "auprStd", "recallStd", "seconds");

    private static final String NAME = "link-evaluation";

    private static final Parameter<Candidates> CANDIDATES = Parameter.of(
                    Candidates.NAME,
                    "The predictors to compare, each {method, parameters} or {steps}. A list as the value of lambda,"
                            + " lambdaQuantile, rank, alpha or score expands into a grid. By default, a set that suits the"
                            + " network's shape and size.",
                    Candidates.KIND)
            .orAuto();
    private static final Parameter<String> BY = Parameter.choice(
                    "by",
                    List.of("aupr", "recall"),
                    "The figure that chooses 'best': 'aupr' for one list of links, 'recall' for a list for each node.")
            .orElse("aupr");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Finds which method and parameters predict this network's links best, by cross-validation or against links that you know."
                + " The best candidate can be submitted as a job as it stands.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CANDIDATES, Protocol.FOLDS, Protocol.TRUTH, Protocol.K, BY, Protocol.SAMPLE, Protocol.SEED);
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
                                ReportMember.number(
                                        "recall",
                                        "The mean share of a node's answers that are among its 'k' best new links."),
                                ReportMember.number(
                                        "ndcg", "The mean normalised discounted cumulative gain of those lists."),
                                ReportMember.number("aucStd", "The standard deviation of 'auc' over the folds."),
                                ReportMember.number("auprStd", "The standard deviation of 'aupr' over the folds."),
                                ReportMember.number("recallStd", "The standard deviation of 'recall' over the folds."),
                                ReportMember.number("seconds", "The mean time of one run."))
                        .list(),
                ReportMember.integer("best", "The index of the best candidate."),
                ReportMember.text("by", "The figure that chose the best candidate."),
                ReportMember.integer("k", "The length of each node's list."),
                ReportMember.integer("links", "The number of links that there were to find."),
                ReportMember.flag("sampled", "Whether the figures come from a sample of the nodes."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        NodePairs pairs = NodePairs.of(input);
        Protocol protocol = Protocol.of(pairs, arguments);
        pairs.requireEdgesAndNonEdges(NAME, input.profile());
        requireAnEdgePerFold(pairs.maxEdges(input.profile()), protocol.folds());
        List<Pipeline> candidates = candidates(arguments, protocol, 1).pipelines(planning.catalogue());
        return new EvaluationCost(input, protocol, planning).of(candidates);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Protocol protocol = Protocol.of(NodePairs.of(Outlines.of(input, run.linalg())), arguments);
        double norm = run.linalg().frobeniusNorm(input.matrix());
        int shorterSide = Math.min(input.matrix().rows(), input.matrix().columns());
        List<Pipeline> candidates =
                candidates(arguments, protocol, norm * norm / shorterSide).pipelines(run.catalogue());
        List<CandidateTrial> trials = IntStream.range(0, candidates.size())
                .mapToObj(index -> new CandidateTrial(index, candidates.get(index)))
                .toList();

        try (Folds folds = split(input, protocol, run)) {
            warnOfEstimates(protocol, run);
            for (int fold = 0; fold < folds.count(); fold++) {
                Run part = run.part((double) fold / folds.count(), (fold + 1.0) / folds.count());
                runFold(input, Fold.of(protocol, folds, fold), trials, part);
            }
            Candidates used =
                    Candidates.parse(candidates.stream().map(Candidates::toJson).toList());
            return Outcome.ofReport(
                    report(trials, protocol, folds.edges(), arguments.get(BY)),
                    arguments.with(CANDIDATES, used).with(Protocol.SAMPLE, protocol.sample()));
        }
    }

    private static Candidates candidates(Arguments arguments, Protocol protocol, double meanSquare) {
        return arguments
                .find(CANDIDATES)
                .filter(given -> !given.list().isEmpty())
                .orElseGet(() -> DefaultCandidates.of(protocol, meanSquare));
    }

    private static Folds split(LabelledMatrix input, Protocol protocol, Run run) {
        NodePairs pairs = protocol.pairs();
        SparseMatrix network = input.matrix().sparseCopy(run.arena());
        int edges = pairs.edges(network);
        pairs.requireEdgesAndNonEdges(NAME, edges);
        requireAnEdgePerFold(edges, protocol.folds());
        if (protocol.truth() == null) {
            return Folds.random(network, pairs, protocol.folds(), protocol.thinning(), protocol.seed(), run.arena());
        }
        try (network;
                SparseMatrix truth = NamedPairs.of(
                        Protocol.TRUTH.name(),
                        protocol.truth(),
                        input.rowLabels(),
                        input.columnLabels(),
                        pairs.undirected(),
                        run)) {
            Folds folds = Folds.against(network, truth, pairs, protocol.thinning(), protocol.seed(), run.arena());
            if (folds.edges() == 0) {
                throw Code.UNSUITABLE_MATRIX.because(
                        "The input already has every link of 'truth', so there is nothing to"
                                + " find. Give links that it lacks, or leave 'truth' out to hide some of its own.");
            }
            return folds;
        }
    }

    private static void warnOfEstimates(Protocol protocol, Run run) {
        if (protocol.sampled()) {
            run.warn("Each figure is measured on at most " + Wording.count(protocol.sample()) + " nodes"
                    + (protocol.truth() == null ? " a fold" : "")
                    + ", drawn from those with a link to find. Raise 'sample' for more.");
        }
        if (protocol.thinning() > 1) {
            run.warn("A fold has more than " + Wording.count(Folds.MAX_PAIRS) + " pairs, so AUC and AUPR are estimated"
                    + " from all its edges and one in " + Wording.count(protocol.thinning())
                    + " of its unlinked pairs.");
        }
    }

    private static void runFold(LabelledMatrix input, Fold fold, List<CandidateTrial> trials, Run run) {
        try (Matrix training = fold.folds().without(fold.index(), run.arena())) {
            for (int index = 0; index < trials.size(); index++) {
                Run part = run.part((double) index / trials.size(), (index + 1.0) / trials.size());
                trials.get(index).run(input.with(training), fold, part);
            }
        }
    }

    private static Map<String, Object> report(List<CandidateTrial> trials, Protocol protocol, int links, String by) {
        if (!trials.get(0).measured()) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "This network has too few unlinked pairs to rank its edges against. Set its weak entries to 0.");
        }
        ToDoubleFunction<Figures> figure = by.equals("recall") ? Figures::recall : Figures::aupr;
        int best = 0;
        for (int index = 1; index < trials.size(); index++) {
            best = trials.get(index).mean(figure) > trials.get(best).mean(figure) ? index : best;
        }
        Map<String, Object> report = new LinkedHashMap<>();
        report.put(Candidates.NAME, trials.stream().map(CandidateTrial::toJson).toList());
        report.put("best", best);
        report.put(BY.name(), by);
        report.put(Protocol.K.name(), protocol.k());
        report.put("links", links);
        report.put("sampled", protocol.sampled());
        return report;
    }

    private static void requireAnEdgePerFold(long edges, int folds) {
        if (edges < folds) {
            throw Code.UNSUITABLE_MATRIX.because("'" + NAME + "' needs an edge for each of its " + folds
                    + " folds, and this network has no more than " + edges + ". Lower 'folds'.");
        }
    }
}
