package org.topola.method.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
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
import org.topola.method.internal.DegreeNormalization;
import org.topola.method.internal.Modes;
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.Memo;
import org.topola.method.internal.rows.RowMethod;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.RowWork;
import org.topola.method.internal.rows.Scorers;

/** The parameters, plan and run that NR, the TopoLa distance and the walks share. They differ in their {@link Formula}. */
abstract class ExactMethod implements RowMethod {
    private static final Parameter<Double> ALPHA = Parameter.number(
                    "alpha",
                    Range.atLeast(0).below(1),
                    "The chance that the walk goes on at each step. A larger α looks further.")
            .orElse(0.1);

    private static final int SIGNIFICANT_BITS = 53;

    private final String name;
    private final BaseMatrix base;
    private final String summary;

    ExactMethod(String name, BaseMatrix base, String summary) {
        this.name = name;
        this.base = base;
        this.summary = summary;
    }

    /** Whether a random walk follows, which adds the parameter {@code alpha}. */
    boolean walks() {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Parameter<?>> parameters() {
        List<Parameter<?>> parameters = new ArrayList<>(base.usesLambda() ? Lambda.PARAMETERS : List.of());
        if (walks()) {
            parameters.add(ALPHA);
        }
        if (base.usesLambda()) {
            parameters.add(DegreeNormalization.GAMMA);
        }
        parameters.addAll(RowSelection.PARAMETERS);
        return List.copyOf(parameters);
    }

    @Override
    public RowSelection selection(Outline input, Arguments arguments) {
        return base == BaseMatrix.DISTANCE
                ? RowSelection.betweenRows(input, arguments, false)
                : RowSelection.of(input, arguments);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = normalized(input, arguments);
        Backend backend = planning.backend();
        Formula formula = formula(Lambda.expected(profile, arguments), arguments, input);
        RowSelection selection = selection(input, arguments);
        Cost work;
        Outline result = selection.result(planning);
        if (selection.sparse()) {
            int rows = selection.scoredRows(planning);
            BlockRoute route = BlockRoute.choose(profile, formula, rows, planning.memoryLimit(), backend);
            work = selection.cost(
                    route.cost(profile, formula, rows, route.scorers(selection.rowCount()), backend), planning);
        } else if (selection.whole()) {
            work = ComponentSolver.cost(profile, formula, backend);
            result = selection.outline(ComponentSolver.result(profile, formula));
        } else {
            work = RowSolver.cost(profile, formula, selection.rowCount(), backend);
        }
        return Plan.of(withPreparation(work, input, arguments, backend), result)
                .orElse(advice(formula, selection, arguments));
    }

    @Override
    public Cost scoringCost(Outline input, Arguments arguments, int threads, Planning planning) {
        Profile profile = normalized(input, arguments);
        Backend backend = planning.backend();
        Formula formula = formula(Lambda.expected(profile, arguments), arguments, input);
        int rows = selection(input, arguments).scoredRows(planning);
        BlockRoute route = BlockRoute.choose(profile, formula, rows, planning.memoryLimit(), backend);
        return withPreparation(route.cost(profile, formula, rows, threads, backend), input, arguments, backend);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        RowSelection selection = selection(outline, arguments);
        Setup setup = setup(input.matrix(), outline, arguments, new Memo(), run);
        if (selection.sparse()) {
            return rowWork(setup, selection, run).complete(input.matrix(), run);
        }
        try (ScaledInput source = setup.source()) {
            Matrix result = selection.whole()
                    ? ComponentSolver.compute(source, setup.formula(), run)
                    : RowSolver.compute(source, setup.formula(), selection.rows(), run);
            source.unscale(result, base.degree(), run.linalg());
            return Outcome.of(selection.label(result), setup.used());
        }
    }

    @Override
    public RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run) {
        Outline outline = Outlines.of(input, run.linalg());
        return rowWork(setup(input.matrix(), outline, arguments, memo, run), selection(outline, arguments), run);
    }

    private Setup setup(Matrix input, Outline outline, Arguments arguments, Memo memo, Run run) {
        ScaledInput source = ScaledInput.open(input, outline.profile(), gamma(arguments), run.linalg());
        if (source.resultExponent(base.degree()) < Double.MIN_EXPONENT + SIGNIFICANT_BITS) {
            run.warn("The weights are so small that the values of '" + name
                    + "' come near or below 1e-308, where they lose"
                    + " digits or become 0. Scale the weights closer to 1.");
        }
        Arguments used = arguments;
        ScaledLambda scaled = ScaledLambda.USUAL;
        if (base.usesLambda()) {
            double lambda = memo.once("lambda", () -> Lambda.choose(source, arguments, run));
            used = Lambda.used(arguments, lambda);
            scaled = Lambda.scaled(source, lambda);
        }
        return new Setup(
                source, formula(Lambda.byQuantile(arguments) ? scaled.cautious() : scaled, arguments, outline), used);
    }

    private RowWork rowWork(Setup setup, RowSelection selection, Run run) {
        ScaledInput source = setup.source();
        IntFunction<BlockRoute> route = rows -> BlockRoute.choose(
                source.profile(),
                setup.formula(),
                rows,
                run.memoryLimit(),
                run.linalg().backend());
        double opening = route.apply(selection.rowCount()).openingShare();
        IntFunction<Scorers> scorers = rows -> route.apply(rows)
                .open(source, setup.formula(), run.part(0, opening))
                .alsoClosing(source::close);
        return new RowWork(setup.used(), selection, scorers, opening, source.resultExponent(base.degree()));
    }

    /** Adds the cost of scaling the input and of choosing λ. */
    private Cost withPreparation(Cost work, Outline input, Arguments arguments, Backend backend) {
        Cost choice =
                base.usesLambda() ? Lambda.choiceCost(normalized(input, arguments), arguments, backend) : Cost.NONE;
        return ScaledInput.cost(input.profile(), gamma(arguments), choice.then(work), backend);
    }

    private static Profile normalized(Outline input, Arguments arguments) {
        return gamma(arguments) == 0 ? input.profile() : DegreeNormalization.profile(input.profile(), gamma(arguments));
    }

    private Formula formula(ScaledLambda lambda, Arguments arguments, Outline input) {
        return new Formula(base, lambda, walks() ? arguments.get(ALPHA) : 0, !Modes.sameNodes(input));
    }

    private static double gamma(Arguments arguments) {
        return arguments.find(DegreeNormalization.GAMMA).orElse(0.0);
    }

    private static String advice(Formula formula, RowSelection selection, Arguments arguments) {
        List<String> advice = new ArrayList<>();
        if (selection.whole()) {
            advice.add(
                    "Set 'top' to keep only each node's best links, or use 'localnr' with 'top', which is far quicker on a large network."
                            + " 'nodes' gives the exact rows of chosen nodes, and 'fastnr' a low-rank result.");
        } else if (formula.alpha() > RowSolver.MAX_ALPHA) {
            advice.add("An 'alpha' this close to 1 needs the full matrix: use a smaller one.");
        } else {
            advice.add(
                    selection.sparse()
                            ? selection.advice() + " 'localnr' needs less memory for its work."
                            : "Ask for fewer 'nodes' at a time, or set 'top'.");
        }
        if (Lambda.byQuantile(arguments)) {
            advice.add(Lambda.QUANTILE_ADVICE);
        }
        if (formula.lambda().regime() == ScaledLambda.Regime.TINY) {
            advice.add("A 'lambda' this small needs a full SVD: use a larger one, or 'auto'.");
        }
        return String.join(" ", advice);
    }

    /** The scaled input, and the formula with the λ that was chosen for it. */
    private record Setup(ScaledInput source, Formula formula, Arguments used) {}
}
