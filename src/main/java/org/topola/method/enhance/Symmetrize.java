package org.topola.method.enhance;

import java.util.List;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.OneMode;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;

/** The method {@code symmetrize}: (A + Aᵀ)/2. A sparse network stays sparse. */
public final class Symmetrize implements Method {
    private static final double FLOPS_PER_BYTE = 50;

    Symmetrize() {}

    @Override
    public String name() {
        return "symmetrize";
    }

    @Override
    public String summary() {
        return "Gives each pair the mean of its two directions, as 'ne', 'nd' and 'dsd' need.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        input.requireSquare(name());
        Cost cost = cost(input.profile());
        return Plan.of(cost, input.with(profile(input.profile())));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        run.stage("averaging directions", 0);
        OneMode.warnIfDoubtful(input, run);
        return Outcome.of(input.with(mean(input.matrix(), run.linalg())), arguments);
    }

    /** Returns the profile of the result of {@link #mean}. */
    public static Profile profile(Profile input) {
        int size = input.rows();
        long nonzeros = Math.min((long) size * size, input.nonzeros() * (input.symmetric() ? 1 : 2));
        Storage storage = input.storage() == Storage.SPARSE ? Storage.SPARSE : Storage.DENSE;
        return new Profile(size, size, storage, nonzeros, 0, 0, 0, true, input.nonNegative());
    }

    public static Cost cost(Profile input) {
        double result = (double) profile(input).bytes();
        double transpose = input.storage() == Storage.SPARSE ? (double) input.bytes() : 0;
        double bytes = result + transpose;
        Cost cost = new Cost(bytes, FLOPS_PER_BYTE * bytes);
        return input.storage() == Storage.SPARSE ? cost.onHeap() : cost;
    }

    /** Returns (A + Aᵀ)/2 as a new matrix, which is sparse if A is sparse and otherwise dense. */
    public static Matrix mean(Matrix square, Linalg linalg) {
        if (square instanceof SparseMatrix sparse) {
            try (SparseMatrix transposed = sparse.transpose(linalg.arena())) {
                return MatrixOps.mean(sparse, transposed, linalg.arena());
            }
        }
        return denseMean(square, linalg);
    }

    static DenseMatrix denseMean(Matrix square, Linalg linalg) {
        DenseMatrix mean = linalg.denseCopy(square);
        linalg.symmetrize(mean);
        return mean;
    }
}
