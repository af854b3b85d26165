package org.topola.method.enhance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.topola.linalg.Cost;
import org.topola.linalg.Eigen;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.OneMode;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Range;
import org.topola.method.Run;
import org.topola.problem.Code;

/**
 * Network Enhancement (Wang et al. 2018). With P the transition matrix of the nearest-neighbour graph, each eigenvalue
 * d of PPᵀ becomes (1 − a)d / (1 − a·d^order), where a is {@code diffusion}. Order 2 needs only a Cholesky solve.
 */
final class NetworkEnhancement implements Method {
    private static final int MAX_AUTO_NEIGHBORS = 20;
    /** When 1 − T(i,i) is below this, the subtraction has lost half its digits. */
    private static final double CANCELLATION = 1e-8;

    private static final int PASSES = 30;

    private static final Parameter<Integer> NEIGHBORS = Parameter.integer(
                    "neighbors",
                    Range.atLeast(1),
                    "How many of its strongest entries each node keeps; 'auto' is a tenth of the nodes, at most 20.")
            .orAuto();
    private static final Parameter<Double> DIFFUSION = Parameter.number(
                    "diffusion", Range.atLeast(0).below(1), "How far weight spreads; 0 is a single step.")
            .orElse(0.9);
    private static final Parameter<Double> ORDER = Parameter.number(
                    "order", Range.POSITIVE, "A higher order damps weak structure more. 2 is the fastest.")
            .orElse(2.0);

    @Override
    public String name() {
        return "ne";
    }

    @Override
    public String summary() {
        return "Network Enhancement: strengthens edges inside communities and weakens those between them. Suits"
                + " weighted, noisy networks such as Hi-C contacts and cell similarities.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(NEIGHBORS, DIFFUSION, ORDER);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSymmetric(name());
        int size = input.rows();
        double matrix = (double) DenseMatrix.bytes(size, size);
        double components = (double) Components.bytes(size, size);
        double cube = Math.pow(size, 3);
        Cost transitions = new Cost(matrix, cube + PASSES * planning.backend().streamingFlops() * size * size);
        Cost diffusion = arguments.get(ORDER) == 2
                ? new Cost(matrix, 3 * cube)
                : planning.backend().eigenCost(size, size).holding(components);
        Cost cost = transitions.then(diffusion).holding(matrix);
        return Plan.of(cost, input.with(Profile.dense(size, size, true))).orElse(EnhanceMethods.IF_TOO_LARGE);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        OneMode.warnIfDoubtful(input, run);
        Linalg linalg = run.linalg();
        int size = input.matrix().rows();
        int neighbors = arguments.find(NEIGHBORS).orElse(Math.min(MAX_AUTO_NEIGHBORS, (size + 9) / 10));
        run.stage("keeping nearest neighbours", 0);
        DenseMatrix walk;
        double[] strengths;
        try (DenseMatrix matrix = linalg.denseCopy(input.matrix())) {
            int[] linked = emptyLoneNodes(matrix, linalg);
            strengths = linalg.absoluteRowSums(matrix);
            linalg.normalizeRows(matrix);
            linalg.symmetrize(matrix);
            if (linked.length > 0 && !holdsTwoValues(matrix, linked)) {
                keepStrongest(matrix, Math.min(neighbors, linked.length - 1), linalg);
            }
            toTransitions(matrix, linalg);
            run.stage("walking there and back", 0.1);
            walk = linalg.gram(matrix, Form.PLAIN);
        }
        run.stage("diffusing", 0.35);
        DenseMatrix result = arguments.get(ORDER) == 2
                ? diffuseBySolving(walk, arguments.get(DIFFUSION), linalg)
                : diffuseByEigenvalues(walk, arguments.get(DIFFUSION), arguments.get(ORDER), linalg);
        run.stage("rescaling", 0.95);
        linalg.updateRows(result, (row, values) -> rescale(values, row, strengths[row]));
        linalg.symmetrize(result);
        if (linalg.frobeniusNorm(result) == 0) {
            run.warn("'ne' left no edge: no node has another among its strongest entries. If the network has edges,"
                    + " raise 'neighbors'.");
        }
        return Outcome.of(input.with(result), arguments.with(NEIGHBORS, neighbors));
    }

    /** Clears the nodes that have no off-diagonal entry, which then stay empty, and returns the others. */
    private static int[] emptyLoneNodes(DenseMatrix matrix, Linalg linalg) {
        boolean[] linked = new boolean[matrix.rows()];
        linalg.updateRows(matrix, (row, values) -> {
            for (int column = 0; column < values.length && !linked[row]; column++) {
                linked[row] = column != row && values[column] != 0;
            }
            values[row] = linked[row] ? values[row] : 0;
        });
        return IntStream.range(0, linked.length).filter(node -> linked[node]).toArray();
    }

    /** Whether the entries have exactly two values. The network is then unweighted, and no neighbour is nearest. */
    private static boolean holdsTwoValues(DenseMatrix matrix, int[] nodes) {
        double first = matrix.get(nodes[0], nodes[0]);
        double second = first;
        for (int row : nodes) {
            for (int column : nodes) {
                double value = matrix.get(row, column);
                if (value != first && value != second) {
                    if (second != first) {
                        return false;
                    }
                    second = value;
                }
            }
        }
        return second != first;
    }

    private static void keepStrongest(DenseMatrix matrix, int count, Linalg linalg) {
        linalg.updateRows(matrix, (row, values) -> {
            double[] original = values.clone();
            Arrays.setAll(values, column -> -Math.abs(original[column]));
            int[] strongest = Selection.smallest(values, count);
            Arrays.fill(values, 0);
            for (int column : strongest) {
                values[column] = original[column];
            }
        });
        linalg.symmetrize(matrix);
    }

    /** Overwrites the matrix with the transition matrix P, scaled so that PPᵀ is doubly stochastic. */
    private static void toTransitions(DenseMatrix matrix, Linalg linalg) {
        double[] rowSums = linalg.absoluteRowSums(matrix);
        for (int node = 0; node < rowSums.length; node++) {
            matrix.add(node, node, 1 + rowSums[node]);
        }
        linalg.normalizeRows(matrix);
        double[] scales = new double[matrix.columns()];
        matrix.forEachRow(row -> {
            for (int column = 0; column < scales.length; column++) {
                scales[column] += Math.abs(row.value(column));
            }
        });
        Arrays.setAll(scales, column -> 1 / Math.sqrt(scales[column]));
        linalg.updateRows(matrix, (row, values) -> Arrays.setAll(values, column -> values[column] * scales[column]));
    }

    /** Overwrites Q with (1 − a)(I − aQ²)⁻¹Q. This is order 2, several times faster than by eigenvalues. */
    private static DenseMatrix diffuseBySolving(DenseMatrix walk, double diffusion, Linalg linalg) {
        try (DenseMatrix system = linalg.gram(walk, Form.PLAIN)) {
            system.map(value -> -diffusion * value);
            system.addToDiagonal(1);
            linalg.cholesky(system)
                    .orElseThrow(() ->
                            Code.NUMERICAL_FAILURE.because("'diffusion' is within rounding of 1. Choose a lower one."))
                    .solveLower(walk);
        }
        linalg.mirrorLower(walk);
        walk.map(value -> (1 - diffusion) * value);
        return walk;
    }

    private static DenseMatrix diffuseByEigenvalues(DenseMatrix walk, double diffusion, double order, Linalg linalg) {
        try (Components components = Components.of(walk, linalg.arena());
                Eigen eigen = linalg.eigen(walk, walk.rows())) {
            walk.close();
            linalg.updateRows(eigen.vectors(), (k, vector) -> {
                double value = Math.max(0, Math.min(1, eigen.values()[k]));
                double root = Math.sqrt((1 - diffusion) * value / (1 - diffusion * Math.pow(value, order)));
                Arrays.setAll(vector, node -> root * vector[node]);
            });
            DenseMatrix result = linalg.gram(eigen.vectors(), Form.TRANSPOSED);
            // Eigenvectors mix components that share an eigenvalue, and leave rounding errors between them.
            linalg.updateRows(
                    result,
                    (row, values) -> Arrays.setAll(
                            values,
                            column -> components.ofRow(row) == components.ofColumn(column) ? values[column] : 0));
            return result;
        }
    }

    private static void rescale(double[] values, int row, double strength) {
        double leaving = 1 - values[row];
        values[row] = 0;
        // The row sums to 1, so its other entries give the same number without the subtraction.
        double divisor = leaving > CANCELLATION
                ? leaving
                : Arrays.stream(values).map(Math::abs).sum();
        Arrays.setAll(values, column -> values[column] > 0 ? strength * (values[column] / divisor) : 0);
    }
}
