package org.topola.method.learn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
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
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.problem.Wording;

/** The method {@code complete}: matrix completion with side information, solved by {@link Fnnm}. */
final class Complete implements Method, Reporting {
    private static final int PASSES_PER_ITERATION = 4;

    private static final Parameter<String> MASK = Parameter.network(
            "mask", "A network whose non-zeros mark the known entries. Without it, zeros are unknown.");
    private static final Parameter<String> ROW_FEATURES =
            Parameter.network("rowFeatures", "A table with one row of features for each row of the input.");
    private static final Parameter<String> COLUMN_FEATURES =
            Parameter.network("columnFeatures", "A table with one row of features for each column of the input.");
    private static final Parameter<Double> NUCLEAR = Parameter.number(
                    "nuclear", Range.atLeast(0), "The penalty on rank, in the unit of the entries. Higher is smoother.")
            .orElse(10.0);
    private static final Parameter<Double> SPARSITY = Parameter.number(
                    "sparsity", Range.atLeast(0), "The penalty on the weights of the features. Higher uses fewer.")
            .orElse(0.1);
    private static final Parameter<Boolean> CENTER = Parameter.flag(
                    "center", "Whether to remove the mean of the known entries first, and restore it after.")
            .orElse(true);
    private static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance", Range.atLeast(0), "The relative change at which the iteration stops.")
            .orElse(1e-4);
    private static final Parameter<Integer> ITERATIONS = Parameter.integer(
                    "iterations", Range.atLeast(1).atMost(100_000), "The most iterations to run.")
            .orElse(500);
    private static final SideInformation ROWS = new SideInformation(ROW_FEATURES, "rows");
    private static final SideInformation COLUMNS = new SideInformation(COLUMN_FEATURES, "columns");

    @Override
    public String name() {
        return "complete";
    }

    @Override
    public String summary() {
        return "Fills in the unknown entries of a table, such as ratings or labels, from a low-rank fit and optional"
                + " features of its rows and columns (FNNM).";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MASK, ROW_FEATURES, COLUMN_FEATURES, NUCLEAR, SPARSITY, CENTER, TOLERANCE, ITERATIONS);
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.integer("iterations", "The number of steps taken."),
                ReportMember.flag("converged", "Whether the last change was within the tolerance."),
                ReportMember.number("change", "The relative change in the last step."),
                ReportMember.integer("rank", "The rank of the low-rank part."),
                ReportMember.integer("known", "The number of known entries."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        int rows = input.rows();
        int columns = input.columns();
        double table = (double) DenseMatrix.bytes(rows, columns);
        BasisPlan rowBasis = BasisPlan.plan(ROWS, input.rowLabels(), arguments, planning);
        BasisPlan columnBasis = BasisPlan.plan(COLUMNS, input.columnLabels(), arguments, planning);
        double bases = rowBasis.bytes() + columnBasis.bytes();
        double knownEntries = table;
        double iteratesOfM = 2 * table;
        double iteratesOfN = bases > 0 ? 2.0 * DenseMatrix.bytes(rowBasis.width(), columnBasis.width()) : 0;
        double residual = bases > 0 ? table : 0;
        double halfProduct = rowBasis.bytes() > 0 && columnBasis.bytes() > 0
                ? (double) Math.max(
                        DenseMatrix.bytes(rows, columnBasis.width()), DenseMatrix.bytes(rowBasis.width(), columns))
                : 0;
        int iterations = arguments.get(ITERATIONS);
        double passes = PASSES_PER_ITERATION * planning.backend().streamingFlops() * rows * columns;
        Cost iteration = SingularValueThresholding.cost(rows, columns, iterations, planning.backend())
                .then(new Cost(0, passes * iterations))
                .holding(knownEntries + iteratesOfM + iteratesOfN + residual + halfProduct);
        Cost findBases = rowBasis.cost().then(columnBasis.cost().holding(rowBasis.bytes()));
        Cost readKnown = new Cost(maskBytes(input, arguments, planning) + table + knownEntries, 0);
        Cost cost = findBases.then(readKnown.then(iteration).holding(bases));
        return Plan.of(cost, input.with(Profile.dense(rows, columns, false)));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Linalg linalg = run.linalg();
        run.stage("preparing features", 0);
        try (FeatureSpace features = new FeatureSpace(
                        basis(ROWS, input.rowLabels(), arguments, run),
                        basis(COLUMNS, input.columnLabels(), arguments, run),
                        linalg);
                KnownEntries known = known(input, arguments, run);
                Fnnm fnnm = new Fnnm(known, features, arguments.get(NUCLEAR), arguments.get(SPARSITY), linalg)) {
            Fnnm.Termination termination = fnnm.minimize(arguments.get(ITERATIONS), arguments.get(TOLERANCE), run);
            warn(termination, known, run);
            return new Outcome(input.with(fnnm.completion()), arguments, report(termination, known));
        }
    }

    private static void warn(Fnnm.Termination termination, KnownEntries known, Run run) {
        if (!termination.converged()) {
            run.warn("'complete' stopped at its limit of " + Wording.count(termination.iterations())
                    + " iterations, short of 'tolerance'. Raise 'iterations' for a closer fit.");
        }
        if (known.constant()) {
            run.warn("All known entries are equal, so the result is that one value. If zeros are known too, mark them"
                    + " in 'mask'; otherwise set 'center' to false.");
        } else if (termination.rank() == 0) {
            run.warn("'nuclear' outweighs the data, so the low-rank part is empty. Lower it for a closer fit.");
        }
    }

    private static Map<String, Object> report(Fnnm.Termination termination, KnownEntries known) {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("iterations", termination.iterations());
        report.put("converged", termination.converged());
        report.put("change", termination.change());
        report.put("rank", termination.rank());
        report.put("known", known.count());
        return report;
    }

    /** Returns the memory of the mask. Refuses a mask that does not fit, and an input with no known entry. */
    private static double maskBytes(Outline input, Arguments arguments, Planning planning) {
        Optional<Outline> mask = arguments.find(MASK).map(planning::network);
        if (mask.orElse(input).profile().nonzeros() == 0) {
            throw KnownEntries.noneKnown(mask.isPresent());
        }
        if (mask.isEmpty()) {
            return 0;
        }
        KnownEntries.alignMask("rows", input.rowLabels(), mask.get().rowLabels());
        KnownEntries.alignMask("columns", input.columnLabels(), mask.get().columnLabels());
        return (double) mask.get().profile().bytes();
    }

    private static KnownEntries known(LabelledMatrix input, Arguments arguments, Run run) {
        Optional<String> mask = arguments.find(MASK);
        KnownEntries known = mask.isPresent()
                ? KnownEntries.of(input, run.network(mask.get()), arguments.get(CENTER), run.linalg())
                : KnownEntries.of(input.matrix(), arguments.get(CENTER), run.linalg());
        if (known.count() == 0) {
            throw KnownEntries.noneKnown(mask.isPresent());
        }
        return known;
    }

    private static @Nullable DenseMatrix basis(SideInformation features, Labels nodes, Arguments arguments, Run run) {
        return arguments.find(features.parameter()).isEmpty()
                ? null
                : FeatureSpace.basis(features.load(nodes, arguments, run), run.linalg());
    }

    /** The plan for one axis's feature basis: its greatest width, its memory, and the cost of finding it. */
    private record BasisPlan(int width, double bytes, Cost cost) {
        static BasisPlan plan(SideInformation features, Labels nodes, Arguments arguments, Planning planning) {
            if (arguments.find(features.parameter()).isEmpty()) {
                return new BasisPlan(nodes.size(), 0, Cost.NONE);
            }
            Profile table = features.check(nodes, arguments, planning);
            int width = Math.min(nodes.size(), table.columns());
            double bytes = (double) DenseMatrix.bytes(nodes.size(), width);
            double copy = (double) DenseMatrix.bytes(nodes.size(), table.columns());
            double flops = planning.backend().streamingFlops() * nodes.size() * table.columns() * width;
            return new BasisPlan(width, bytes, new Cost(copy + Math.max(copy, (double) table.bytes()), flops));
        }
    }
}
