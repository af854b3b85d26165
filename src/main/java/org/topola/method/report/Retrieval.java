package org.topola.method.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Row;
import org.topola.method.Arguments;
import org.topola.method.OneMode;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Retrieval accuracy (Wang et al. 2018): the share of a node's strongest neighbours that are in its own class. */
final class Retrieval extends ReportMethod {
    private static final int MAX_CUTOFFS = 1000;
    private static final double FLOPS_PER_SORTED_ENTRY = 5000;

    private static final Parameter<KnownClasses> CLASSES =
            KnownClasses.parameter("The known class of each node.").required();
    private static final Parameter<List<Integer>> AT = Parameter.integers(
                    "at", Range.atLeast(1), "The numbers of neighbours at which to report accuracy and recall.")
            .orElse(List.of(1, 2, 4, 8));

    Retrieval() {
        super(
                "retrieval",
                "Measures how many of each node's strongest neighbours share its class.",
                List.of(CLASSES, AT));
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.number("accuracy", "The share of a node's strongest neighbours that are in its class."),
                ReportMember.integer("queries", "The number of nodes whose class has another member."),
                ReportMember.object(
                                "at",
                                "The figures at each cut-off.",
                                ReportMember.integer("k", "The number of neighbours."),
                                ReportMember.number(
                                        "accuracy", "The hits among them, as a share of the most possible."),
                                ReportMember.number("recall", "The share of queries with a hit among them."))
                        .list());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSquare(name());
        if (arguments.get(CLASSES).partition(input.rowLabels()).sizes().length == input.rows()) {
            throw Code.INVALID_PARAMETER.because(
                    "'classes' puts each node in a class of its own, so there is nothing to retrieve.");
        }
        if (arguments.get(AT).size() > MAX_CUTOFFS) {
            throw Code.INVALID_PARAMETER.because("'at' takes at most " + Wording.count(MAX_CUTOFFS) + " numbers.");
        }
        return Plan.of(
                new Cost(
                                (double) bytes(input.rows()),
                                FLOPS_PER_SORTED_ENTRY * input.profile().nonzeros())
                        .onHeap(),
                null);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        OneMode.warnIfDoubtful(input, run);
        int size = input.matrix().rows();
        Lease lease = run.arena().heap(bytes(size));
        QueryTotals totals = new QueryTotals(arguments.get(CLASSES).partition(input.rowLabels()), arguments.get(AT));
        input.matrix().forEachRow(row -> {
            run.stage("ranking neighbours", (double) row.index() / size);
            totals.add(row);
        });
        lease.close();
        return Outcome.ofReport(totals.report().fields(), arguments);
    }

    private static long bytes(long nodes) {
        return nodes * (Partition.BYTES_PER_NODE + TiedRanking.BYTES_PER_CANDIDATE);
    }

    /** Accumulates the measures over the queries, which are the nodes whose class has another member. */
    private static final class QueryTotals {
        private final Partition classes;
        private final List<Integer> cutoffs;
        private final TiedRanking ranking;
        private final double[] accuracyAt;
        private final double[] recallAt;
        private double accuracy;
        private int queries;

        QueryTotals(Partition classes, List<Integer> cutoffs) {
            this.classes = classes;
            this.cutoffs = cutoffs;
            ranking = new TiedRanking(classes.groups().length);
            accuracyAt = new double[cutoffs.size()];
            recallAt = new double[cutoffs.size()];
        }

        void add(Row row) {
            int[] groups = classes.groups();
            int own = groups[row.index()];
            int classmates = classes.sizes()[own] - 1;
            if (classmates == 0) {
                return;
            }
            for (int entry = 0; entry < row.size(); entry++) {
                if (row.column(entry) != row.index()) {
                    ranking.add(row.value(entry), groups[row.column(entry)] == own);
                }
            }
            ranking.rank(classmates, groups.length - 1);
            queries++;
            accuracy += ranking.hitsAmong(classmates) / classmates;
            for (int cutoff = 0; cutoff < cutoffs.size(); cutoff++) {
                int k = cutoffs.get(cutoff);
                accuracyAt[cutoff] += ranking.hitsAmong(k) / Math.min(k, classmates);
                recallAt[cutoff] += ranking.chanceOfHitAmong(k);
            }
        }

        Report report() {
            List<Map<String, Object>> at = IntStream.range(0, cutoffs.size())
                    .mapToObj(cutoff -> new Report()
                            .with("k", cutoffs.get(cutoff))
                            .with("accuracy", accuracyAt[cutoff] / queries)
                            .with("recall", recallAt[cutoff] / queries)
                            .fields())
                    .toList();
            return new Report()
                    .with("accuracy", accuracy / queries)
                    .with("queries", queries)
                    .with("at", at);
        }
    }
}
