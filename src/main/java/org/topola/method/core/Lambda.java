package org.topola.method.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Parameter;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.problem.Code;

/** The choice of λ: given, a quantile of σ², or automatic. */
public final class Lambda {
    private static final Parameter<Double> VALUE = Parameter.number(
                    "lambda",
                    Range.POSITIVE,
                    "Singular values below √λ are damped, so a larger λ removes more. 'auto' chooses it from the network.")
            .orAuto();
    private static final Parameter<Double> QUANTILE = Parameter.number(
            "lambdaQuantile",
            Range.atLeast(0).atMost(1),
            "Instead of 'lambda': sets λ to σ² at this share of the way from the largest singular value to the smallest.");

    /** The parameters that a method declares to let users choose λ. */
    public static final List<Parameter<?>> PARAMETERS = List.of(VALUE, QUANTILE);

    static final String QUANTILE_ADVICE = "'lambdaQuantile' needs every singular value: give 'lambda' instead.";

    private Lambda() {}

    /** The λ that the arguments ask for. */
    public static double resolve(Matrix matrix, Arguments arguments, Run run) {
        return arguments.find(VALUE).orElseGet(() -> {
            try (ScaledInput source = ScaledInput.open(matrix, run.linalg())) {
                return choose(source, arguments, run);
            }
        });
    }

    /** The cost of {@link #resolve}. Refuses arguments that contradict each other, and a network without edges. */
    public static Cost cost(Profile profile, Arguments arguments, Backend backend) {
        return ScaledInput.cost(profile, choiceCost(profile, arguments, backend), backend);
    }

    /** The λ that {@code auto} gives. */
    public static double auto(Matrix matrix, Run run) {
        try (ScaledInput source = ScaledInput.open(matrix, run.linalg())) {
            return unscaled(AutoLambda.choose(source, run.linalg()), source);
        }
    }

    /** The cost of {@link #auto}. */
    public static Cost autoCost(Profile profile, Backend backend) {
        return ScaledInput.cost(profile, AutoLambda.cost(profile, backend), backend);
    }

    /** The arguments that repeat a run with this λ. */
    public static Arguments used(Arguments arguments, double lambda) {
        return arguments.without(QUANTILE).with(VALUE, lambda);
    }

    /** The λ that the arguments ask for, in the units of the original weights. */
    static double choose(ScaledInput source, Arguments arguments, Run run) {
        return arguments.find(VALUE).orElseGet(() -> {
            run.stage("choosing lambda", 0);
            double scaled = arguments
                    .find(QUANTILE)
                    .map(share -> quantile(source, share, run.linalg()))
                    .orElseGet(() -> AutoLambda.choose(source, run.linalg()));
            return unscaled(scaled, source);
        });
    }

    static Cost choiceCost(Profile profile, Arguments arguments, Backend backend) {
        if (arguments.find(QUANTILE).isEmpty()) {
            return arguments.find(VALUE).isPresent() ? Cost.NONE : AutoLambda.cost(profile, backend);
        }
        if (arguments.find(VALUE).isPresent()) {
            throw Code.INVALID_PARAMETER.because("Give either 'lambda' or 'lambdaQuantile', not both.");
        }
        Cost general = backend.singularValuesCost(profile.rows(), profile.columns());
        Cost symmetric = profile.square() ? backend.eigenvaluesCost(profile.rows()) : Cost.NONE;
        // The result of an earlier step may still turn out symmetric, so allow the memory of both.
        Cost spectrum = profile.symmetric() ? symmetric : general.then(symmetric.times(0));
        return spectrum.holding(MatrixShape.of(profile).denseBytes());
    }

    static boolean byQuantile(Arguments arguments) {
        return arguments.find(QUANTILE).isPresent();
    }

    static ScaledLambda scaled(ScaledInput source, double lambda) {
        return ScaledLambda.of(
                scaled(lambda, source.exponent()),
                source.squaredNorm(),
                source.shape().shorterSide());
    }

    /** The λ that a plan assumes: the given one, or else one whose route needs at least as much memory. */
    static ScaledLambda expected(Profile profile, Arguments arguments) {
        Optional<Double> given = arguments.find(VALUE);
        if (given.isPresent() && profile.structure() != null) {
            return ScaledLambda.of(
                    scaled(given.get(), ScaledInput.exponent(profile)),
                    ScaledInput.squaredNorm(profile),
                    Math.min(profile.rows(), profile.columns()));
        }
        if (given.isPresent()) {
            // The values are not known yet, so assume the route that needs the most memory, apart from the SVD.
            return new ScaledLambda(given.get(), ScaledLambda.USUAL.overMean(), ScaledLambda.Regime.LARGE);
        }
        return byQuantile(arguments) ? ScaledLambda.USUAL.cautious() : ScaledLambda.USUAL;
    }

    private static double quantile(ScaledInput source, double share, Linalg linalg) {
        double[] values;
        try (DenseMatrix copy = linalg.denseCopy(source.matrix())) {
            values = source.profile().symmetric() ? linalg.eigenvalues(copy) : linalg.singularValues(copy);
        }
        double[] ascending = Arrays.stream(values).map(Math::abs).sorted().toArray();
        double noise = SvdSolver.noiseLevel(ascending[ascending.length - 1], source.shape());
        int index = (int) Math.max(0, ascending.length - 1 - Math.round(share * ascending.length));
        while (ascending[index] <= noise) {
            index++;
        }
        return ascending[index] * ascending[index];
    }

    private static double scaled(double lambda, int exponent) {
        return Math.min(Math.max(Math.scalb(lambda, 2 * exponent), Double.MIN_NORMAL), Double.MAX_VALUE);
    }

    /** Converts λ from the units of the scaled input to those of the original weights. */
    static double unscaled(double scaled, ScaledInput source) {
        double lambda = Math.scalb(scaled, -2 * source.exponent());
        if (lambda < Double.MIN_NORMAL || lambda > Double.MAX_VALUE) {
            throw Code.NUMERICAL_FAILURE.because(
                    "λ grows with the square of the weights, and for these it leaves the range of a double. Scale the weights closer to 1 and try again.");
        }
        return lambda;
    }
}
