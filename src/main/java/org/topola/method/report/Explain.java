package org.topola.method.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.core.Lambda;
import org.topola.method.core.Regularization;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;

/** Explains NR's score of one pair, Σₖ D(source, k) · A(k, target). It needs one row of D and no full matrix. */
final class Explain extends ReportMethod {
    private static final int WALK_LENGTHS = 3;
    private static final int VECTORS = 5;
    private static final int PASSES = 10;

    private static final Parameter<String> SOURCE =
            Parameter.node("source", "The row node.").required();
    private static final Parameter<String> TARGET =
            Parameter.node("target", "The column node.").required();
    private static final Parameter<Integer> LIMIT = Parameter.integer(
                    "limit", Range.atLeast(1).atMost(10_000), "How many of the score's largest terms to list.")
            .orElse(10);

    Explain() {
        super(
                "explain",
                "Shows why NR scores one pair as it does: shared neighbours, walks, and the nodes that add most to"
                        + " the score. Works on the largest networks.",
                Stream.of(List.of(SOURCE, TARGET), Lambda.PARAMETERS, List.of(LIMIT))
                        .<Parameter<?>>flatMap(List::stream)
                        .toList());
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.text("source", "The pair's first node."),
                ReportMember.text("target", "The pair's second node."),
                ReportMember.number("lambda", "The λ that was used."),
                ReportMember.number("weight", "The pair's entry in the input."),
                ReportMember.number("score", "The pair's entry in NR's result."),
                ReportMember.integer("sourceDegree", "The number of the source's edges."),
                ReportMember.integer("targetDegree", "The number of the target's edges."),
                ReportMember.integer("commonNeighbors", "In a one-mode network: the neighbours that both nodes have."),
                ReportMember.number("jaccard", "In a one-mode network: those, as a share of the neighbours of either."),
                ReportMember.number("distance", "In a one-mode network: the pair's TopoLa distance."),
                ReportMember.object(
                                "walks",
                                "The walks between the two nodes, by length.",
                                ReportMember.integer("hops", "The length."),
                                ReportMember.number("count", "Each walk counts as the product of its weights."))
                        .list(),
                ReportMember.object(
                                "contributions",
                                "The largest terms of the score.",
                                ReportMember.text("node", "The node that the term passes through."),
                                ReportMember.number("distance", "Its TopoLa distance from the source."),
                                ReportMember.number("weight", "Its edge to the target."),
                                ReportMember.number("term", "The product of the two."))
                        .list());
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        position(SOURCE, input.rowLabels(), arguments);
        position(TARGET, input.columnLabels(), arguments);
        Cost distanceRow = Regularization.distanceRowCost(input.profile(), arguments, planning.backend());
        double entries = (double) input.profile().bytes() / Double.BYTES;
        double walkFlops = PASSES * planning.backend().streamingFlops() * entries;
        Cost cost = distanceRow.then(new Cost((double) vectorBytes(input.rows(), input.columns()), walkFlops).onHeap());
        return Plan.of(cost, null);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Matrix matrix = input.matrix();
        int source = position(SOURCE, input.rowLabels(), arguments);
        int target = position(TARGET, input.columnLabels(), arguments);
        Outcome distanceRow = Regularization.distanceRow(input, source, arguments, run.part(0, 0.9));
        double lambda = Lambda.resolve(matrix, distanceRow.used(), run);
        double[] distances;
        try (Matrix result = distanceRow.matrix().matrix()) {
            distances = row(result, 0);
        }
        run.stage("counting walks", 0.9);
        Lease lease = run.arena().heap(vectorBytes(matrix.rows(), matrix.columns()));
        boolean oneMode = Modes.sameNodes(input);
        double[] fromSource = row(matrix, source);
        double[] intoTarget = new double[matrix.rows()];
        Arrays.setAll(intoTarget, node -> matrix.get(node, target));
        Report report = new Report()
                .with("source", arguments.get(SOURCE))
                .with("target", arguments.get(TARGET))
                .with("lambda", lambda)
                .with("weight", fromSource[target])
                .with("score", FactoredMatrix.dot(distances, 0, intoTarget, 0, distances.length))
                .with("sourceDegree", degree(fromSource));
        if (oneMode) {
            compareRows(report, fromSource, row(matrix, target));
            report.with("distance", distances[target]);
        } else {
            report.with("targetDegree", degree(intoTarget));
        }
        report.with("walks", walks(matrix, fromSource, target, oneMode, run))
                .with("contributions", contributions(distances, intoTarget, input.rowLabels(), arguments.get(LIMIT)));
        lease.close();
        return Outcome.ofReport(report.fields(), distanceRow.used());
    }

    private static int position(Parameter<String> node, Labels labels, Arguments arguments) {
        return labels.require(node.name(), List.of(arguments.get(node)))[0];
    }

    private static long vectorBytes(int rows, int columns) {
        return DenseMatrix.bytes(VECTORS, Math.max(rows, columns));
    }

    private static double[] row(Matrix matrix, int index) {
        double[] values = new double[matrix.columns()];
        matrix.forEachRow(index, index + 1, row -> row.copyTo(values));
        return values;
    }

    private static long degree(double[] weights) {
        return Arrays.stream(weights).filter(weight -> weight != 0).count();
    }

    private static void compareRows(Report report, double[] source, double[] target) {
        long common = IntStream.range(0, source.length)
                .filter(node -> source[node] != 0 && target[node] != 0)
                .count();
        long either = degree(source) + degree(target) - common;
        report.with("targetDegree", degree(target))
                .with("commonNeighbors", common)
                .with("jaccard", either == 0 ? 0.0 : (double) common / either);
    }

    /** Counts walks: the pair's entries in (AAᵀ)ᵏ, whose series is D. With two modes, those in (AAᵀ)ᵏA instead. */
    private static List<Map<String, Object>> walks(
            Matrix matrix, double[] fromSource, int target, boolean oneMode, Run run) {
        List<Map<String, Object>> walks = new ArrayList<>();
        double[] onColumns = fromSource;
        for (int k = 1; k <= WALK_LENGTHS; k++) {
            run.checkCancelled();
            double[] onRows = times(matrix, onColumns);
            onColumns = transposeTimes(matrix, onRows);
            walks.add(new Report()
                    .with("hops", oneMode ? 2 * k : 2 * k + 1)
                    .with("count", oneMode ? onRows[target] : onColumns[target])
                    .fields());
        }
        return walks;
    }

    /** The terms D(source, k) · A(k, target) of the score, largest first. */
    private static List<Map<String, Object>> contributions(
            double[] distances, double[] weights, Labels nodes, int limit) {
        return IntStream.range(0, weights.length)
                .filter(node -> distances[node] * weights[node] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -distances[node] * weights[node]))
                .limit(limit)
                .map(node -> new Report()
                        .with("node", nodes.name(node))
                        .with("distance", distances[node])
                        .with("weight", weights[node])
                        .with("term", distances[node] * weights[node])
                        .fields())
                .toList();
    }

    /** Returns A · x. */
    private static double[] times(Matrix a, double[] x) {
        if (a instanceof FactoredMatrix factored) {
            return times(factored.left(), transposeTimes(factored.right(), x));
        }
        double[] product = new double[a.rows()];
        a.forEachRow(row -> {
            double sum = 0;
            for (int entry = 0; entry < row.size(); entry++) {
                sum += row.value(entry) * x[row.column(entry)];
            }
            product[row.index()] = sum;
        });
        return product;
    }

    /** Returns Aᵀ · x. */
    private static double[] transposeTimes(Matrix a, double[] x) {
        if (a instanceof FactoredMatrix factored) {
            return times(factored.right(), transposeTimes(factored.left(), x));
        }
        double[] product = new double[a.columns()];
        a.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                product[row.column(entry)] += row.value(entry) * x[row.index()];
            }
        });
        return product;
    }
}
