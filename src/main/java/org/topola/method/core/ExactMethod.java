package org.topola.method.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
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
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The parameters, plan and run that NR, the TopoLa distance and the walks share. They differ in their {@link Formula}. */
abstract class ExactMethod implements Method {
    private static final Parameter<Double> ALPHA = Parameter.number(
                    "alpha",
                    Range.atLeast(0).below(1),
                    "The chance that the walk goes on at each step. A larger α looks further.")
            .orElse(0.1);
    private static final Parameter<List<String>> NODES = Parameter.nodes(
            "nodes",
            "Compute only these nodes' rows, in this order. It needs no full matrix, so it works on the largest networks.");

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
        parameters.add(NODES);
        return List.copyOf(parameters);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile profile = input.profile();
        Backend backend = planning.backend();
        Cost choice = base.usesLambda() ? Lambda.choiceCost(profile, arguments, backend) : Cost.NONE;
        Formula formula = formula(Lambda.expected(profile, arguments), arguments, !Modes.sameNodes(input));
        Labels columns = base == BaseMatrix.DISTANCE ? input.rowLabels() : input.columnLabels();
        Optional<int[]> nodes = nodes(arguments, input.rowLabels());
        boolean twoMode = input.twoMode() && base != BaseMatrix.DISTANCE;
        Cost work;
        Outline result;
        if (nodes.isPresent()) {
            work = RowSolver.cost(profile, formula, nodes.get().length, backend);
            result = new Outline(
                    Profile.dense(nodes.get().length, columns.size(), false),
                    input.rowLabels().select(nodes.get()),
                    columns,
                    twoMode);
        } else {
            work = ComponentSolver.cost(profile, formula, backend);
            result = new Outline(ComponentSolver.result(profile, formula), input.rowLabels(), columns, twoMode);
        }
        Cost cost = ScaledInput.cost(profile, choice.then(work), backend);
        return Plan.of(cost.bytes(), cost.flops(), result).orElse(advice(formula, arguments));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {

        try (ScaledInput source = ScaledInput.open(input, run.linalg())) {
            Arguments used = arguments;
            ScaledLambda scaled = ScaledLambda.USUAL;
            if (base.usesLambda()) {
                double lambda = Lambda.choose(source, arguments, run);
                used = Lambda.used(arguments, lambda);
                scaled = Lambda.scaled(source, lambda);
            }
            Formula formula = formula(
                    Lambda.byQuantile(arguments) ? scaled.cautious() : scaled, arguments, !Modes.sameNodes(input));
            Optional<int[]> nodes = nodes(arguments, input.rowLabels());
            Matrix result = nodes.isPresent()
                    ? RowSolver.compute(source, formula, nodes.get(), run)
                    : ComponentSolver.compute(source, formula, run);
            source.unscale(result, base.degree(), run.linalg());
            Labels rows = nodes.map(input.rowLabels()::select).orElse(input.rowLabels());
            Labels columns = base == BaseMatrix.DISTANCE ? input.rowLabels() : input.columnLabels();
            boolean twoMode = input.twoMode() && base != BaseMatrix.DISTANCE;
            return Outcome.of(new LabelledMatrix(result, rows, columns, null, twoMode), used);
        }
    }

    private Formula formula(ScaledLambda lambda, Arguments arguments, boolean twoMode) {
        return new Formula(base, lambda, walks() ? arguments.get(ALPHA) : 0, twoMode);
    }

    private static Optional<int[]> nodes(Arguments arguments, Labels labels) {
        return arguments.find(NODES).map(names -> {
            Set<String> seen = new HashSet<>();
            for (String name : names) {
                if (!seen.add(name)) {
                    throw Code.INVALID_PARAMETER.because(
                            "'nodes' names " + Wording.quote(name) + " twice. List each node once.");
                }
            }
            return labels.require(NODES.name(), names);
        });
    }

    private String advice(Formula formula, Arguments arguments) {
        List<String> advice = new ArrayList<>();
        if (arguments.find(NODES).isEmpty()) {
            advice.add(
                    base == BaseMatrix.NR
                            ? "Use 'fastnr' for a low-rank result, or 'nodes' for the exact rows of chosen nodes."
                            : "Use 'nodes' for the exact rows of chosen nodes, or 'fastnr' for a low-rank enhancement.");
        } else {
            advice.add(
                    formula.alpha() > RowSolver.MAX_ALPHA
                            ? "An 'alpha' this close to 1 needs the full matrix: use a smaller one."
                            : "Ask for fewer 'nodes' at a time.");
        }
        if (Lambda.byQuantile(arguments)) {
            advice.add(Lambda.QUANTILE_ADVICE);
        }
        if (formula.lambda().regime() == ScaledLambda.Regime.TINY) {
            advice.add("A 'lambda' this small needs a full SVD: use a larger one, or 'auto'.");
        }
        return String.join(" ", advice);
    }
}
