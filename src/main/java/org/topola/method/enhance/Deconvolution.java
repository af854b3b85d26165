package org.topola.method.enhance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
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

/**
 * Network deconvolution (Feizi et al. 2013): finds the direct edges whose paths add up to the observed network. Each
 * eigenvalue d becomes d/(c + d). This variant keeps only the observed positive edges, scaled to at most 1.
 */
final class Deconvolution implements Method {
    private static final int PASSES = 10;

    private static final Parameter<Double> BETA = Parameter.number(
                    "beta",
                    Range.atLeast(1e-6).atMost(1),
                    "The largest eigenvalue of the direct network. Higher takes more away as indirect.")
            .orElse(0.5);

    @Override
    public String name() {
        return "nd";
    }

    @Override
    public String summary() {
        return "Network deconvolution: lowers the edges that indirect paths explain, as in correlation networks. It"
                + " adds no edge.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(BETA);
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSymmetric(name());
        int size = input.rows();
        Profile result = Symmetrize.profile(input.profile());
        double flops = Math.pow(size, 3) + PASSES * planning.backend().streamingFlops() * size * size;
        double workingMatrix = (double) DenseMatrix.bytes(size, size);
        double sparseResult = result.storage() == Storage.SPARSE ? (double) result.bytes() : 0;
        Cost eigenvalues = planning.backend().eigenvaluesCost(size);
        Cost cost = eigenvalues.then(new Cost(sparseResult, flops)).holding(workingMatrix);
        return Plan.of(cost, input.with(result)).orElse(EnhanceMethods.IF_TOO_LARGE);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        OneMode.warnIfDoubtful(input, run);
        Matrix observed = input.matrix();
        run.stage("finding the extreme eigenvalues", 0);
        double shift = shift(observed, arguments.get(BETA), run.linalg());
        run.stage("deconvolving", 0.7);
        DenseMatrix direct = offDiagonal(observed, run.linalg());
        if (shift > 0) {
            deconvolve(direct, shift, run.linalg());
        }
        run.stage("rescaling", 0.95);
        keepObservedEdges(direct, observed, run.linalg());
        if (!observed.sparse()) {
            return Outcome.of(input.with(direct), arguments);
        }
        try (direct) {
            return Outcome.of(input.with(direct.sparseCopy(run.arena())), arguments);
        }
    }

    /** Returns the network without its diagonal and at unit norm. The method does not depend on the scale. */
    private static DenseMatrix offDiagonal(Matrix observed, Linalg linalg) {
        DenseMatrix matrix = Symmetrize.denseMean(observed, linalg);
        for (int node = 0; node < matrix.rows(); node++) {
            matrix.set(node, node, 0);
        }
        double norm = linalg.frobeniusNorm(matrix);
        if (norm > 0) {
            matrix.map(value -> value / norm);
        }
        return matrix;
    }

    /** Returns the smallest c that keeps d/(c + d) within ±β for every eigenvalue d. */
    private static double shift(Matrix observed, double beta, Linalg linalg) {
        try (DenseMatrix matrix = offDiagonal(observed, linalg)) {
            double[] values = linalg.eigenvalues(matrix);
            return Math.max(values[0] * (1 - beta) / beta, -values[values.length - 1] * (1 + beta) / beta);
        }
    }

    /** Mapping each eigenvalue d to d/(c + d) gives I − c(A + cI)⁻¹, and c makes A + cI positive definite. */
    private static void deconvolve(DenseMatrix matrix, double shift, Linalg linalg) {
        matrix.addToDiagonal(shift);
        linalg.cholesky(matrix).orElseThrow().invert();
        matrix.map(value -> -shift * value);
        matrix.addToDiagonal(1);
    }

    private static void keepObservedEdges(DenseMatrix direct, Matrix observed, Linalg linalg) {
        double lowest = Math.min(0, extreme(direct, Math::min));
        double[] weights = new double[observed.columns()];
        observed.forEachRow(row -> {
            row.copyTo(weights);
            for (int column = 0; column <= row.index(); column++) {
                boolean edge = column != row.index() && weights[column] > 0;
                direct.set(row.index(), column, edge ? direct.get(row.index(), column) - lowest : 0);
            }
        });
        linalg.mirrorLower(direct);
        double highest = extreme(direct, Math::max);
        if (highest > 0) {
            direct.map(value -> value / highest);
        }
    }

    private static double extreme(DenseMatrix matrix, DoubleBinaryOperator choice) {
        double[] values = new double[matrix.columns()];
        double extreme = matrix.get(0, 0);
        for (int row = 0; row < matrix.rows(); row++) {
            matrix.getRow(row, values);
            extreme = Arrays.stream(values).reduce(extreme, choice);
        }
        return extreme;
    }
}
