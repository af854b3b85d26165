package org.topola.method.enhance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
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
import org.topola.method.internal.Outlines;
import org.topola.method.internal.rows.RowSelection;
import org.topola.method.internal.rows.Scorers;

/**
 * A Gaussian kernel with local scaling: exp(−(‖xᵢ − xⱼ‖ / (sigma · (εᵢ + εⱼ)))²), where εᵢ is the mean distance from
 * row i to its nearest other rows. The result is a one-mode network of the rows.
 */
final class Affinity implements Method {
    private static final int PASSES = 30;
    private static final String TRANSPOSE_ADVICE =
            " Each row is a sample; if the samples are the columns, put a 'transpose' step first.";

    private static final Parameter<Double> SIGMA = Parameter.number(
                    "sigma", Range.POSITIVE, "The kernel's width, in units of the two samples' neighbourhoods.")
            .orElse(0.5);
    private static final Parameter<Integer> NEIGHBORS = Parameter.integer(
                    "neighbors", Range.atLeast(1), "How many nearest samples make a neighbourhood.")
            .orElse(20);

    @Override
    public String name() {
        return "affinity";
    }

    @Override
    public String summary() {
        return "Turns a table of samples × features, such as cells × genes, into a similarity network of the samples.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(SIGMA, NEIGHBORS), RowSelection.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        int size = input.rows();
        RowSelection selection = RowSelection.betweenRows(input, arguments, true);
        if (!selection.whole()) {
            Cost scoring = AffinityRows.cost(
                    input.profile(),
                    neighbors(arguments, size),
                    selection,
                    selection.scoredRows(planning),
                    planning.backend());
            Cost cost = selection.cost(scoring, planning);
            return Plan.of(cost, selection.result(planning)).orElse(selection.advice() + TRANSPOSE_ADVICE);
        }
        double flops = (1.5 * input.columns() + PASSES * planning.backend().streamingFlops()) * size * size;
        Outline result = new Outline(Profile.dense(size, size, true), input.rowLabels(), input.rowLabels(), false);
        return Plan.of(RowDistances.bytes(size, input.columns()), flops, result)
                .orElse("Set 'top' to keep only each sample's most similar ones." + TRANSPOSE_ADVICE);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        int neighbors = neighbors(arguments, input.matrix().rows());
        double sigma = arguments.get(SIGMA);
        Arguments used = arguments.with(NEIGHBORS, neighbors);
        RowSelection selection = RowSelection.betweenRows(Outlines.of(input, run.linalg()), arguments, true);
        if (selection.whole()) {
            return Outcome.of(selection.label(whole(input.matrix(), neighbors, sigma, run)), used);
        }
        double radiiShare = selection.top() > 0 ? 0.5 : 0.9;
        IntFunction<Scorers> scorers = rows -> new AffinityRows(
                input.matrix(), neighbors, sigma, selection, Modes.sameNodes(input), run.part(0, radiiShare));
        return Outcome.of(selection.collect(input.matrix(), scorers, run.part(radiiShare, 1)), used);
    }

    /** The similarity of two samples. Copies are wholly alike, also where they fill a neighbourhood and leave it no width. */
    static double kernel(double distance, double width) {
        double relative = distance == 0 ? 0 : distance / width;
        return Math.exp(-relative * relative);
    }

    private static int neighbors(Arguments arguments, int samples) {
        return Math.max(1, Math.min(arguments.get(NEIGHBORS), samples - 1));
    }

    private static DenseMatrix whole(Matrix samples, int neighbors, double sigma, Run run) {
        DenseMatrix matrix = RowDistances.of(samples, run.part(0, 0.8));
        run.stage("applying the kernel", 0.8);
        double[] radii = radii(matrix, neighbors, run.linalg());
        run.linalg().updateRows(matrix, (row, values) -> {
            for (int column = 0; column < values.length; column++) {
                values[column] = kernel(values[column], sigma * (radii[row] + radii[column]));
            }
        });
        return matrix;
    }

    /** Each sample's mean distance to its nearest others. */
    static double[] radii(DenseMatrix distances, int neighbors, Linalg linalg) {
        double[] radii = new double[distances.rows()];
        int withItself = Math.min(neighbors + 1, radii.length);
        linalg.forEachRange(radii.length, (from, to) -> {
            double[] values = new double[radii.length];
            for (int row = from; row < to; row++) {
                distances.getRow(row, values);
                Selection.smallestFirst(values, withItself);
                radii[row] = Arrays.stream(values, 0, withItself).sum() / neighbors;
            }
        });
        return radii;
    }
}
