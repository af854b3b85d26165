package org.topola.method.report;

import java.util.List;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;

/** The method {@code layout}: places the rows in the plane by {@link Tsne}, as in the paper's figures. */
final class Layout extends ReportMethod {
    /** Each point keeps this number times the perplexity as neighbours. Farther points have almost no weight. */
    private static final int NEIGHBORS_PER_PERPLEXITY = 3;

    private static final double FLOPS_PER_POINT_AND_ITERATION = 100_000;

    private static final Parameter<Double> PERPLEXITY = Parameter.number(
                    "perplexity",
                    Range.atLeast(1),
                    "About how many neighbours each point keeps close; at most a third of the others.")
            .orElse(30.0);
    private static final Parameter<Integer> ITERATIONS = Parameter.integer(
                    "iterations", Range.atLeast(1).atMost(100_000), "Steps of gradient descent.")
            .orElse(500);
    private static final Parameter<Long> SEED = Parameter.seed();

    Layout() {
        super(
                "layout",
                "Places the rows in the plane by t-SNE, with similar rows close together.",
                List.of(PERPLEXITY, ITERATIONS, SEED));
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.number("points", "Each row's x and y.").list().list(), ReportMember.nodes());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        int size = input.rows();
        Cost cost = NearestRows.cost(input.profile(), planning.backend())
                .then(new Cost(0, FLOPS_PER_POINT_AND_ITERATION * size * arguments.get(ITERATIONS)))
                .holdingOnHeap(bytes(size, neighbors(size, arguments)));
        return Plan.of(cost, null);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        int size = input.matrix().rows();
        int neighbors = neighbors(size, arguments);
        double perplexity = perplexity(size, arguments);
        Lease lease = run.arena().heap((long) bytes(size, neighbors));
        NearestRows nearest = NearestRows.find(input.matrix(), neighbors, run.part(0, 0.3));
        double[][] points =
                new Tsne(nearest, perplexity, arguments.get(SEED)).embed(arguments.get(ITERATIONS), run.part(0.3, 1));
        lease.close();
        Report report = new Report().with("points", points).withNodes(input.rowLabels());
        return Outcome.ofReport(report.fields(), arguments.with(PERPLEXITY, perplexity));
    }

    private static double perplexity(int size, Arguments arguments) {
        return Math.max(1, Math.min(arguments.get(PERPLEXITY), (size - 1.0) / NEIGHBORS_PER_PERPLEXITY));
    }

    private static int neighbors(int size, Arguments arguments) {
        return (int) Math.min(size - 1, Math.ceil(NEIGHBORS_PER_PERPLEXITY * perplexity(size, arguments)));
    }

    private static double bytes(double size, double neighbors) {
        double neighborLists = size * neighbors * (Integer.BYTES + Double.BYTES);
        return size * Tsne.BYTES_PER_POINT + neighborLists;
    }
}
