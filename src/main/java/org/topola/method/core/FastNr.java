package org.topola.method.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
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
import org.topola.method.internal.DegreeNormalization;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.internal.rows.DenseBlockScorers;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.Scorers;

/**
 * fastNR: {@link Nr} of a low-rank approximation, from Theorems 6 and 7 of the TopoLa paper (Zheng et al.).
 *
 * <pre>A ≈ UₖΣₖVₖᵀ, A* ≈ Uₖ·Σₖ³(Σₖ² + λI)⁻¹·Vₖᵀ</pre>
 *
 * <p>NR maps each singular value alone, by equation (38), and maps 0 to 0. So NR of a matrix of rank k needs only its k
 * singular triples. {@link RandomizedQb} finds A ≈ QB with orthonormal Q. If B = UΣVᵀ, then (QU)ΣVᵀ is the SVD of QB, and
 * {@link LowRankNr} maps that one. A sparse input stays sparse, and the result is kept as two factors.
 */
final class FastNr implements Method, Reporting {
    private static final int DEFAULT_RANK = 512;

    /** The error is a difference of squared norms, and rounding hides anything smaller. */
    private static final double FINEST_TOLERANCE = 2.1e-7;

    private static final Parameter<Integer> RANK = Parameter.integer(
                    "rank",
                    Range.atLeast(1),
                    "The most singular values to keep. 'auto' is " + DEFAULT_RANK + ", or all of a smaller network's.")
            .orAuto();
    private static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance",
                    Range.above(0).below(1),
                    "The rank stops growing once the approximation is this close to the network, in relative Frobenius norm.")
            .orElse(0.001);
    private static final Parameter<Integer> POWER_ITERATIONS = Parameter.integer(
                    "powerIterations",
                    Range.atLeast(0).atMost(100),
                    "Each takes two more passes over the network, and sharpens the approximation at a given rank.")
            .orElse(1);
    private static final Parameter<Long> SEED = Parameter.seed();

    @Override
    public String name() {
        return "fastnr";
    }

    @Override
    public String summary() {
        return "Network reconstruction on a randomized low-rank approximation, for networks too large for 'nr'.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.<List<Parameter<?>>>of(
                        Lambda.PARAMETERS,
                        List.of(RANK, TOLERANCE, POWER_ITERATIONS, SEED, DegreeNormalization.GAMMA),
                        RowSelection.PARAMETERS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.integer("rank", "The lowest rank that meets the tolerance, or else the cap."),
                ReportMember.number(
                        "relativeError", "The error of the approximation of the input, in the Frobenius norm."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        Backend backend = planning.backend();
        MatrixShape shape = MatrixShape.of(profile).keepingSparse();
        int cap = cap(arguments, shape);
        Cost work = cost(shape, cap, arguments, backend);
        if (profile.structure() == null && profile.square()) {
            work = work.then(
                    cost(MatrixShape.of(Profile.dense(profile.rows(), profile.rows(), true)), cap, arguments, backend)
                            .times(0)); // The result of an earlier step may turn out symmetric.
        }
        Cost cost = ScaledInput.cost(
                profile,
                arguments.get(DegreeNormalization.GAMMA),
                Lambda.choiceCost(profile, arguments, backend).then(work.holdingOnHeap(LinearOperator.bytes(shape))),
                backend);
        Outline result = input.with(Profile.factored(input.rows(), input.columns(), cap, profile.symmetric()));
        RowSelection selection = RowSelection.of(input, arguments);
        if (!selection.whole()) {
            int rows = selection.scoredRows(planning);
            Cost scoring = DenseBlockScorers.cost(
                            rows, input.columns(), cap, BlockRunner.workers(selection.rowCount()), backend)
                    .then(new Cost(0, 2.0 * rows * input.columns() * cap))
                    .holding((double) result.profile().bytes());
            cost = cost.then(selection.cost(scoring, planning));
            result = selection.result(planning);
        }
        String advice =
                "Use a lower 'rank', 'localnr' with 'top' for each node's best links, or 'nr' with 'nodes' for the exact rows of chosen nodes.";
        return Plan.of(cost, result)
                .orElse(Lambda.byQuantile(arguments) ? Lambda.QUANTILE_ADVICE + " " + advice : advice);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = RowSelection.of(outline, arguments);
        if (selection.whole()) {
            return factorize(input, outline.profile(), arguments, run);
        }
        Outcome whole = factorize(input, outline.profile(), arguments, run.part(0, 0.3));
        FactoredMatrix factors = (FactoredMatrix) whole.matrix().matrix();
        DenseBlockScorers.Filler filler = (rows, block) -> {
            try (DenseMatrix left = DenseBlockScorers.gather(factors.left(), rows, run.arena())) {
                run.linalg().multiply(1, left, Form.PLAIN, factors.right(), Form.TRANSPOSED, 0, block);
            }
        };
        IntFunction<Scorers> scorers =
                rows -> new DenseBlockScorers(factors.columns(), true, filler, run.arena(), factors::close);
        return new Outcome(selection.collect(input.matrix(), scorers, run.part(0.3, 1)), whole.used(), whole.report());
    }

    private static Outcome factorize(LabelledMatrix input, Profile profile, Arguments arguments, Run run) {
        try (ScaledInput source =
                ScaledInput.open(input.matrix(), profile, arguments.get(DegreeNormalization.GAMMA), run.linalg())) {
            double lambda = Lambda.choose(source, arguments, run);
            int cap = cap(arguments, source.shape());
            double tolerance = Math.max(arguments.get(TOLERANCE), FINEST_TOLERANCE);
            if (tolerance > arguments.get(TOLERANCE)) {
                run.warn("An error below " + FINEST_TOLERANCE + " cannot be measured, so that is the tolerance used.");
            }
            Arguments used = Lambda.used(arguments, lambda).with(RANK, cap).with(TOLERANCE, tolerance);
            LowRankNr result = approximate(source, Lambda.scaled(source, lambda).value(), used, run);
            source.unscale(result.factors(), 1, run.linalg());
            double error = Math.sqrt(result.squaredError() / source.squaredNorm());
            if (error > tolerance && result.factors().rank() == cap) {
                run.warn(String.format(
                        Locale.ROOT,
                        "The rank reached its cap of %d at a relative error of %.3g, above the tolerance of %s. That is usual for a sparse network; a higher 'rank' comes closer.",
                        cap,
                        error,
                        tolerance));
            }
            Map<String, Object> report = new LinkedHashMap<>();
            report.put("rank", result.factors().rank());
            report.put("relativeError", error);
            return new Outcome(input.with(result.factors()), used, report);
        }
    }

    private static Cost cost(MatrixShape shape, int cap, Arguments arguments, Backend backend) {
        return RandomizedQb.cost(shape, cap, arguments.get(POWER_ITERATIONS), backend)
                .then(LowRankNr.cost(shape, cap, backend))
                .holding(RandomizedQb.bytes(shape, cap));
    }

    private static int cap(Arguments arguments, MatrixShape shape) {
        return Math.min(arguments.find(RANK).orElse(DEFAULT_RANK), shape.shorterSide());
    }

    private static LowRankNr approximate(ScaledInput source, double lambda, Arguments used, Run run) {
        Linalg linalg = run.linalg();
        MatrixShape shape = source.shape().keepingSparse();
        double squaredNorm = source.squaredNorm();
        double allowed = squaredNorm * used.get(TOLERANCE) * used.get(TOLERANCE);
        SplittableRandom random = new SplittableRandom(used.get(SEED));
        try (LinearOperator operator = LinearOperator.open(source.matrix(), shape, linalg);
                RandomizedQb sketch = new RandomizedQb(operator, used.get(RANK), linalg)) {
            boolean reached = sketch.grow(squaredNorm, allowed, used.get(POWER_ITERATIONS), random, run.part(0, 0.8));
            run.stage("factoring", 0.8);
            if (!shape.symmetric()) {
                return LowRankNr.general(sketch, squaredNorm, allowed, lambda, linalg);
            }
            if (!reached) {
                sketch.widen(random);
            }
            return LowRankNr.symmetric(sketch, used.get(RANK), squaredNorm, allowed, lambda, linalg);
        }
    }
}
