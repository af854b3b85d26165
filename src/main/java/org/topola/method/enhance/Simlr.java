package org.topola.method.enhance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Catalogue;
import org.topola.method.JsonValues;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The method {@code simlr} (Wang, Zhu, Pierson, Ramazzotti and Batzoglou 2017). See {@link SimilarityLearning}. */
final class Simlr implements Method, Reporting {
    private static final int MIN_SAMPLES = 3;
    private static final int MAX_ROUNDS = 30;
    private static final int TYPICAL_ROUNDS = 12;
    private static final double TOLERANCE = 1e-3;

    /** An exponential takes as long as streaming this many entries. */
    private static final double STREAMS_PER_KERNEL = 20;

    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count", Range.atLeast(1), "The number of clusters to expect.")
            .required();
    private static final Parameter<List<Map<String, ?>>> ENHANCE = Parameter.of(
            "enhance",
            "Steps to run on the first similarity, such as 'nr' or 'ne'. Each is {method, parameters} or a method's name.",
            new Parameter.Kind<>("steps", Map.of(), Simlr::parseSteps, steps -> steps, steps -> List.of()));

    @Override
    public String name() {
        return "simlr";
    }

    @Override
    public String summary() {
        return "Learns a similarity network with 'count' clusters from a table of samples × features, by combining 55 kernels.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COUNT, ENHANCE);
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.integer("rounds", "How many rounds of learning ran."),
                ReportMember.object(
                                "kernels",
                                "The kernels that were combined.",
                                ReportMember.integer("neighbors", "How many nearest samples set the kernel's width."),
                                ReportMember.number("sigma", "The factor of that width."),
                                ReportMember.number("weight", "The kernel's learnt weight."))
                        .list());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        int size = input.rows();
        int count = arguments.get(COUNT);
        if (size < Math.max(MIN_SAMPLES, count)) {
            throw Code.UNSUITABLE_MATRIX.because("'simlr' needs at least " + MIN_SAMPLES
                    + " samples, and no fewer than 'count', but there are " + Wording.count(size)
                    + ". Each row is a sample; if the samples are the columns, put a 'transpose' step first.");
        }
        Backend backend = planning.backend();
        Outline result = new Outline(Profile.dense(size, size, true), input.rowLabels(), input.rowLabels(), false);
        double squared = (double) size * size;
        Cost distances = new Cost(RowDistances.bytes(size, input.columns()), 1.5 * input.columns() * squared);
        double kernels = STREAMS_PER_KERNEL * GaussianKernels.COUNT * GaussianKernels.MAX_NEAREST * size;
        Cost round = backend.eigenCost(size, count)
                .then(new Cost(0, squared * size + (kernels + 20 * squared) * backend.streamingFlops()));
        Cost enhancing = enhancer(arguments, planning.catalogue())
                .map(steps -> cost(steps, result, planning))
                .orElse(Cost.NONE);
        Cost cost = distances.then(enhancing.then(round.times(TYPICAL_ROUNDS)).holding(result.profile()));
        return Plan.of(cost.holdingOnHeap(heapBytes(size, count)), result)
                .orElse("For many samples, use 'affinity' with 'top'.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Labels samples = input.rowLabels();
        int count = arguments.get(COUNT);
        try (Lease _rows = run.arena().heap((long) heapBytes(samples.size(), count))) {
            SimilarityLearning learning;
            try (DenseMatrix distances = RowDistances.of(input.matrix(), run.part(0, 0.1))) {
                learning = new SimilarityLearning(
                        new GaussianKernels(distances, run.linalg()), samples.size(), run.linalg());
            }
            DenseMatrix network = learning.diffused();
            Optional<Pipeline> enhancer = enhancer(arguments, run.catalogue());
            if (enhancer.isPresent()) {
                LabelledMatrix first = new LabelledMatrix(network, samples, samples);
                try (Matrix enhanced = Objects.requireNonNull(
                                enhancer.get().run(first, run.part(0.1, 0.2)).result())
                        .matrix()) {
                    run.linalg().add(1, enhanced, 0, network);
                }
            }
            int rounds = 0;
            for (double change = 1; change > TOLERANCE && rounds < MAX_ROUNDS; rounds++) {
                run.stage("learning", 0.2 + 0.8 * rounds / MAX_ROUNDS);
                change = learning.round(network, count);
                network.close();
                network = learning.diffused();
            }
            Map<String, Object> report = new LinkedHashMap<>();
            report.put("rounds", rounds);
            report.put("kernels", GaussianKernels.describe(learning.weights()));
            return new Outcome(new LabelledMatrix(network, samples, samples), arguments, report);
        }
    }

    private static double heapBytes(int size, int count) {
        return GaussianKernels.bytes(size) + SimilarityLearning.bytes(size, count);
    }

    private static List<Map<String, ?>> parseSteps(Object value) {
        return JsonValues.listOrCommas(value).stream()
                .<Map<String, ?>>map(step ->
                        step instanceof String name ? Map.of("method", name) : JsonValues.object("enhance", step))
                .toList();
    }

    private static Optional<Pipeline> enhancer(Arguments arguments, Catalogue catalogue) {
        return arguments
                .find(ENHANCE)
                .filter(steps -> !steps.isEmpty())
                .map(steps -> Pipeline.parse(Map.of("steps", steps), catalogue));
    }

    private static Cost cost(Pipeline enhancer, Outline similarity, Planning planning) {
        if (!enhancer.networks().isEmpty()) {
            throw Code.INVALID_PARAMETER.because("The steps of 'enhance' cannot name another network.");
        }
        Plan plan = enhancer.plan(similarity, planning);
        Outline result = plan.result();
        if (result == null
                || !result.rowLabels().equals(similarity.rowLabels())
                || result.columns() != similarity.columns()) {
            throw Code.INVALID_PARAMETER.because(
                    "The steps of 'enhance' must give a similarity of all samples, as 'nr' and 'ne' do.");
        }
        return new Cost((double) plan.workBytes(), plan.flops(), (double) plan.heapBytes());
    }
}
