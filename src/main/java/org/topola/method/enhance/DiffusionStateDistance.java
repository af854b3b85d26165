package org.topola.method.enhance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.topola.linalg.Linalg;
import org.topola.matrix.Components;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Structure;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.OneMode;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.problem.Code;

/**
 * Diffusion state distance (Cao et al. 2013), for walks of unlimited length: d is the L1 distance between rows of (I −
 * W + 1πᵀ)⁻¹, for the walk W of a component and its stationary distribution π. The result is exp(−(d/mean d)²).
 */
final class DiffusionStateDistance implements Method {
    /** The walk stops with this chance when weights too small for rounding make its system singular. */
    private static final double LEAK = 1e-12;

    @Override
    public String name() {
        return "dsd";
    }

    @Override
    public String summary() {
        return "Diffusion state distance: nodes are alike when random walks from them visit the same places. Suits"
                + " protein networks, where hubs make every path short.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSymmetric(name());
        int size = input.rows();
        Structure structure = input.profile().structure();
        int largest = structure == null ? size : structure.largestRows();
        double result = (double) DenseMatrix.bytes(size, size);
        double systemAndInverse = 2.0 * DenseMatrix.bytes(largest, largest);
        double components = (double) Components.bytes(size, size);
        double flops = (3 + planning.backend().streamingFlops() / 8) * Math.pow(largest, 3);
        return Plan.of(result + systemAndInverse + components, flops, input.with(Profile.dense(size, size, true)))
                .orElse(EnhanceMethods.IF_TOO_LARGE);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        OneMode.warnIfDoubtful(input, run);
        // Each component's block is read as weights and then overwritten with similarities. The rest is 0 in both.
        DenseMatrix matrix = Symmetrize.denseMean(input.matrix(), run.linalg());
        matrix.map(value -> Math.max(value, 0));
        try (Components components = Components.of(matrix, run.arena())) {
            double done = 0;
            for (int id = 0; id < components.count(); id++) {
                int[] nodes = components.rows(id);
                if (nodes.length == 1) {
                    matrix.set(nodes[0], nodes[0], 1);
                } else {
                    compare(matrix, nodes, run.part(done / matrix.rows(), (done + nodes.length) / matrix.rows()));
                }
                done += nodes.length;
            }
        }
        return Outcome.of(input.with(matrix), arguments);
    }

    private static void compare(DenseMatrix matrix, int[] nodes, Run run) {
        Linalg linalg = run.linalg();
        run.stage("finding diffusion states", 0);
        DenseMatrix columns;
        try (DenseMatrix states = states(matrix, nodes, 0, linalg)
                .or(() -> states(matrix, nodes, LEAK, linalg))
                .orElseThrow()) {
            columns = linalg.transpose(states);
        }
        try (columns;
                DenseMatrix distances = ManhattanDistances.betweenColumns(columns, run.part(0.2, 1))) {
            double mean = Arrays.stream(linalg.absoluteRowSums(distances)).sum() / nodes.length / (nodes.length - 1);
            linalg.updateRows(distances, (row, values) -> {
                for (int column = 0; column < nodes.length; column++) {
                    double relative = values[column] / mean;
                    matrix.set(nodes[row], nodes[column], Math.exp(-relative * relative));
                }
            });
        }
    }

    /** Returns (I − W + 1πᵀ)⁻¹ for one component, or nothing if the matrix is numerically singular. */
    private static Optional<DenseMatrix> states(DenseMatrix weights, int[] nodes, double leak, Linalg linalg) {
        try (DenseMatrix system = linalg.arena().uninitialized(nodes.length, nodes.length)) {
            linalg.updateRows(
                    system, (row, values) -> Arrays.setAll(values, column -> weights.get(nodes[row], nodes[column])));
            double[] degrees = linalg.absoluteRowSums(system);
            double total = Arrays.stream(degrees).sum();
            if (Double.isInfinite(total)) {
                throw Code.NUMERICAL_FAILURE.because(
                        "The weights add up to more than a double holds. Scale them closer to 1 and try again.");
            }
            linalg.updateRows(system, (row, values) -> {
                Arrays.setAll(values, column -> degrees[column] / total - values[column] / degrees[row]);
                values[row] += 1 + leak;
            });
            return linalg.lu(system).map(factors -> factors.inverse(linalg.arena()));
        }
    }
}
