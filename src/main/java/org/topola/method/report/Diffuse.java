package org.topola.method.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Profile;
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
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.internal.rows.TopK;
import org.topola.problem.Wording;

/** The method {@code diffuse}: ranks nodes by a {@link RestartWalk} from some seeds. */
final class Diffuse implements Method, Reporting {
    private static final Labels RESULT_ROW = Labels.of(List.of("score"));

    /** The two results, and the start, the term, the next term and the degrees of a walk. */
    private static final int VECTORS = 6;

    private static final Parameter<Double> ALPHA = Parameter.number(
                    "alpha",
                    Range.atLeast(0).atMost(0.99),
                    "The chance that the walk goes on. Higher reaches further from the seeds.")
            .orElse(0.5);
    private static final Parameter<Integer> LIMIT = Parameter.integer(
                    "limit",
                    Range.atLeast(1).atMost(10_000),
                    "How many nodes the report lists. The result scores them all.")
            .orElse(50);

    @Override
    public String name() {
        return "diffuse";
    }

    @Override
    public String summary() {
        return "Finds the nodes that belong with some that you name, by a random walk that restarts at them.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Seeds.PARAMETER, ALPHA, LIMIT);
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.text("seeds", "The seeds that the network has.").list(),
                ReportMember.text("missing", "The seeds that the network lacks.")
                        .list(),
                ReportMember.object(
                                "ranking",
                                "The other nodes that the walk reaches most, best first.",
                                ReportMember.text("node", "The node's name."),
                                ReportMember.number("score", "The share of its time that the walk spends there."),
                                ReportMember.number("lift", "The score, divided by that of a walk from all nodes."))
                        .list());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Seeds seeds = arguments.get(Seeds.PARAMETER);
        Labels nodes =
                areColumns(seeds, input.rowLabels(), input.columnLabels()) ? input.columnLabels() : input.rowLabels();
        seeds.requireAny(nodes);
        Profile result = Profile.dense(1, nodes.size(), false);
        double streams = 2 * RestartWalk.streams(input.profile(), arguments.get(ALPHA));
        Cost walks = new Cost(
                (double) bytes(input.rows(), input.columns()),
                streams * planning.backend().streamingFlops());
        return Plan.of(walks.onHeap().holding(result), new Outline(result, RESULT_ROW, nodes, true));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Seeds seeds = arguments.get(Seeds.PARAMETER);
        boolean columns = areColumns(seeds, input.rowLabels(), input.columnLabels());
        Labels nodes = columns ? input.columnLabels() : input.rowLabels();
        List<String> missing = seeds.names(nodes, false);
        if (!missing.isEmpty()) {
            run.warn("Left out " + Wording.count(missing.size()) + " of the seeds, such as "
                    + Wording.quote(missing.get(0)) + ", that the network lacks. The report's 'missing' lists them.");
        }
        try (Lease _vectors =
                run.arena().heap(bytes(input.matrix().rows(), input.matrix().columns()))) {
            RestartWalk walk = new RestartWalk(input.matrix(), Modes.sameNodes(input), columns, arguments.get(ALPHA));
            double[] background = new double[nodes.size()];
            Arrays.fill(background, 1.0 / nodes.size());
            background = walk.from(background, run.part(0, 0.5));
            double[] shares = seeds.shares(nodes);
            double[] scores = walk.from(shares, run.part(0.5, 1));

            Report report = new Report()
                    .with("seeds", seeds.names(nodes, true))
                    .with("missing", missing)
                    .with("ranking", ranking(best(scores, shares, arguments.get(LIMIT)), nodes, scores, background));
            DenseMatrix row = DenseMatrix.of(run.arena(), new double[][] {scores});
            return new Outcome(new LabelledMatrix(row, RESULT_ROW, nodes, null, true), arguments, report.fields());
        }
    }

    /** The seeds of a two-mode network are on the side that has more of them. */
    private static boolean areColumns(Seeds seeds, Labels rows, Labels columns) {
        return seeds.names(columns, true).size() > seeds.names(rows, true).size();
    }

    private static long bytes(int rows, int columns) {
        return (long) VECTORS * Double.BYTES * ((long) rows + columns);
    }

    /** The other nodes that the walk reaches most, best first. */
    private static int[] best(double[] scores, double[] seedShares, int limit) {
        TopK best = new TopK();
        best.reset(limit, 0);
        for (int node = 0; node < scores.length; node++) {
            if (seedShares[node] == 0) {
                best.offer(node, scores[node]);
            }
        }
        return best.ranked();
    }

    private static List<Map<String, Object>> ranking(int[] best, Labels nodes, double[] scores, double[] background) {
        return IntStream.of(best)
                .mapToObj(node -> {
                    Report entry = new Report().with("node", nodes.name(node)).with("score", scores[node]);
                    // Only negative weights can bring the background to 0 or below, where a ratio means nothing.
                    return (background[node] > 0 ? entry.with("lift", scores[node] / background[node]) : entry)
                            .fields();
                })
                .toList();
    }
}
