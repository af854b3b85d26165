package org.topola.method.enhance;

import java.util.Arrays;
import java.util.List;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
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

/**
 * A Gaussian kernel with local scaling: exp(−(‖xᵢ − xⱼ‖ / (sigma · (εᵢ + εⱼ)))²), where εᵢ is the mean distance from
 * row i to its nearest other rows. The result is a one-mode network of the rows.
 */
final class Affinity implements Method {
    private static final int PASSES = 30;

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
        return List.of(SIGMA, NEIGHBORS);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        int size = input.rows();
        double flops = (1.5 * input.columns() + PASSES * planning.backend().streamingFlops()) * size * size;
        Outline result = new Outline(Profile.dense(size, size, true), input.rowLabels(), input.rowLabels(), false);
        return Plan.of(RowDistances.bytes(size, input.columns()), flops, result)
                .orElse("Each row is a sample; if the samples are the columns, put a 'transpose' step first.");
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        DenseMatrix matrix = RowDistances.of(input.matrix(), run.part(0, 0.8));
        run.stage("applying the kernel", 0.8);
        int neighbors = Math.max(1, Math.min(arguments.get(NEIGHBORS), matrix.rows() - 1));
        double[] radii = radii(matrix, neighbors, run.linalg());
        double sigma = arguments.get(SIGMA);
        run.linalg().updateRows(matrix, (row, values) -> {
            for (int column = 0; column < values.length; column++) {
                // Copies of a sample are wholly alike, also where they fill its neighbourhood and leave it no radius.
                double relative = values[column] == 0 ? 0 : values[column] / (sigma * (radii[row] + radii[column]));
                values[column] = Math.exp(-relative * relative);
            }
        });
        return Outcome.of(
                new LabelledMatrix(matrix, input.rowLabels(), input.rowLabels(), null, false),
                arguments.with(NEIGHBORS, neighbors));
    }

    /** Each sample's mean distance to its nearest others. */
    private static double[] radii(DenseMatrix distances, int neighbors, Linalg linalg) {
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
