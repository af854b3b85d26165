package org.topola.method.link.internal.predict;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;

/** Explains the score that {@link Predict} gives one pair. Training is repeatable, so it trains the same model again. */
public final class ExplainPredict implements Method, Reporting {
    private static final Parameter<String> SOURCE =
            Parameter.node("source", "The row node.").required();
    private static final Parameter<String> TARGET =
            Parameter.node("target", "The column node.").required();

    @Override
    public String name() {
        return "explain-predict";
    }

    @Override
    public String summary() {
        return "Shows why 'predict' scores one pair as it does: how much each kind of evidence raises or lowers its odds.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(SOURCE, TARGET), Predict.MODEL_PARAMETERS.stream())
                .toList();
    }

    @Override
    public boolean givesMatrix() {
        return false;
    }

    @Override
    public List<ReportMember> reportMembers() {
        return Stream.concat(
                        Stream.of(
                                ReportMember.text("source", "The row node."),
                                ReportMember.text("target", "The column node."),
                                ReportMember.number("score", "The probability that the pair is a missing link."),
                                ReportMember.number("typicalScore", "The score of a typical pair that is not linked."),
                                ReportMember.object(
                                                "evidence",
                                                "Each kind of evidence that the model used, the most favourable first.",
                                                ReportMember.text("name", "The kind."),
                                                ReportMember.text("meaning", "The kind in words."),
                                                ReportMember.number(
                                                        "factor", "What it multiplies the typical odds by."))
                                        .list()),
                        PairFacts.MEMBERS.stream())
                .toList();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        NodePairs.of(input).requireEdgesAndNonEdges(Predict.NAME, input.profile());
        int source = position(SOURCE, input.rowLabels(), arguments);
        if (source == position(TARGET, input.columnLabels(), arguments) && Modes.sameNodes(input)) {
            throw Code.INVALID_PARAMETER.because(
                    "'source' and 'target' are one node, and 'predict' scores no self-loops.");
        }
        String evidence = Predict.evidence(input, true, arguments);
        return Plan.of(Predict.cost(input, arguments, evidence, 2, BlockRunner.workers(input.rows()), planning), null);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        int source = position(SOURCE, input.rowLabels(), arguments);
        int target = position(TARGET, input.columnLabels(), arguments);
        String evidence = Predict.evidence(outline, true, arguments);
        List<Attribution> sides =
                attribute(input, outline, evidence.equals(Predict.LOCAL), source, target, arguments, run);
        Report report = new Report()
                .with("source", arguments.get(SOURCE))
                .with("target", arguments.get(TARGET))
                .with(
                        "score",
                        sides.stream()
                                .mapToDouble(side -> Mlp.probability(side.logOdds()) / sides.size())
                                .sum())
                .with("typicalScore", Mlp.probability(sides.get(0).typicalLogOdds()));
        PairFacts.addTo(report, input, source, target);
        return Outcome.ofReport(
                report.with("evidence", factors(sides)).fields(), arguments.with(Predict.EVIDENCE, evidence));
    }

    private static List<Attribution> attribute(
            LabelledMatrix input,
            Outline outline,
            boolean local,
            int source,
            int target,
            Arguments arguments,
            Run run) {
        PreparedNetwork network =
                PreparedNetwork.of(input.matrix(), NodePairs.of(outline), outline.profile(), !local, run.arena());
        long seed = arguments.get(Predict.SEED);
        Run training = run.part(0, 0.7);
        try (TrainingLinks links = TrainingLinks.of(network, outline, arguments, run);
                Lease _workers = local ? LocalPredictor.reserveWorkers(outline.profile(), run.arena()) : null) {
            Mlp model =
                    local ? LocalPredictor.train(links, seed, training) : GlobalPredictor.train(links, seed, training);
            List<FeatureBatch> sides = local
                    ? LocalPredictor.describe(network, source, target, run)
                    : List.of(GlobalPredictor.describe(network, source, target, run.part(0.7, 1)));
            return sides.stream().map(side -> Attribution.of(model, side)).toList();
        }
    }

    private static List<Map<String, Object>> factors(List<Attribution> sides) {
        Map<Evidence, Double> effects = new EnumMap<>(Evidence.class);
        sides.forEach(side ->
                side.effects().forEach((kind, effect) -> effects.merge(kind, effect / sides.size(), Double::sum)));
        return effects.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(effect -> new Report()
                        .with("name", effect.getKey().key())
                        .with("meaning", effect.getKey().meaning())
                        .with("factor", Math.exp(effect.getValue()))
                        .fields())
                .toList();
    }

    private static int position(Parameter<String> node, Labels labels, Arguments arguments) {
        return labels.require(node.name(), List.of(arguments.get(node)))[0];
    }
}
