package org.topola.method.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.method.core.Lambda;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;

/** Reports the singular values before and after NR, which turns each σ into σ³/(σ² + λ). */
final class Spectrum extends ReportMethod {
    private static final Parameter<Integer> COUNT = Parameter.integer(
                    "count",
                    Range.atLeast(1),
                    "How many of the largest singular values to report; 'auto' is all, or 32 of a large network.")
            .orAuto();

    Spectrum() {
        super(
                "spectrum",
                "Shows the singular values before and after NR, to see what a λ keeps and what it damps.",
                Stream.concat(Lambda.PARAMETERS.stream(), Stream.of(COUNT)).toList());
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.number("lambda", "The λ that was used."),
                ReportMember.number("before", "The singular values, largest first.")
                        .list(),
                ReportMember.number("after", "The singular values after NR.").list(),
                ReportMember.number("gapsBefore", "The differences between consecutive values of 'before'.")
                        .list(),
                ReportMember.number("gapsAfter", "The differences between consecutive values of 'after'.")
                        .list(),
                ReportMember.integer("rank", "The numerical rank, if all values were computed."),
                ReportMember.flag("fullRank", "Whether the rank equals the shorter side."),
                ReportMember.number("conditionNumber", "Over the non-zero singular values."),
                ReportMember.number("conditionNumberAfter", "The condition number after NR."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        Backend backend = planning.backend();
        int count = count(profile, arguments);
        Cost choice = Lambda.cost(profile, arguments, backend);
        Cost values = SingularValues.needsFullDecomposition(profile, count)
                ? SingularValues.allCost(profile, backend)
                : SingularValues.leadingCost(profile, count, backend);
        Cost cost = arguments.toJson().get("lambda") instanceof Number ? values : choice.then(values);
        return Plan.of(cost, null).orElse("Ask for a smaller 'count', and give 'lambda'.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Matrix matrix = input.matrix();
        double lambda = Lambda.resolve(matrix, arguments, run.part(0, 0.1));
        run.stage("finding singular values", 0.1);
        Profile profile = run.linalg().profile(matrix);
        int count = count(profile, arguments);
        boolean all = SingularValues.needsFullDecomposition(profile, count);
        double[] values = all
                ? SingularValues.all(matrix, profile.symmetric(), run.linalg())
                : SingularValues.leading(matrix, profile.symmetric(), count, run.part(0.1, 1));
        double[] before = Arrays.copyOf(values, count);
        double[] after =
                Arrays.stream(before).map(value -> regularized(value, lambda)).toArray();
        Report report = new Report()
                .with("lambda", lambda)
                .with("before", before)
                .with("after", after)
                .with("gapsBefore", gaps(before))
                .with("gapsAfter", gaps(after));
        if (all) {
            addConditioning(report, values, lambda, Math.max(matrix.rows(), matrix.columns()));
        }
        return Outcome.ofReport(report.fields(), Lambda.used(arguments, lambda).with(COUNT, count));
    }

    private static int count(Profile profile, Arguments arguments) {
        int all = Math.min(profile.rows(), profile.columns());
        return Math.min(all, arguments.find(COUNT).orElseGet(() -> SingularValues.defaultCount(profile)));
    }

    /** σ³/(σ² + λ), in a form that cannot overflow. */
    private static double regularized(double value, double lambda) {
        return value == 0 ? 0 : value / (1 + lambda / value / value);
    }

    private static double[] gaps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(k -> values[k - 1] - values[k])
                .toArray();
    }

    /** The condition numbers are over the non-zero values: most networks are singular, and JSON has no infinity. */
    private static void addConditioning(Report report, double[] values, double lambda, int longerSide) {
        double noise = values[0] * Math.ulp(1.0) * longerSide;
        int rank = (int) Arrays.stream(values).filter(value -> value > noise).count();
        report.with("rank", rank).with("fullRank", rank == values.length);
        if (rank > 0) {
            double condition = values[0] / values[rank - 1];
            double root = Math.sqrt(lambda);
            double damping = Math.hypot(values[rank - 1], root) / Math.hypot(values[0], root);
            report.with("conditionNumber", condition)
                    .with("conditionNumberAfter", Math.pow(condition, 3) * damping * damping);
        }
    }
}
