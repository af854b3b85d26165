package org.topola.method.core;

import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Run;
import org.topola.method.internal.Outlines;

/** NR and the TopoLa distance of a matrix, for methods that build on them. */
public final class Regularization {
    private Regularization() {}

    /** Returns A* = AAᵀ(AAᵀ + λI)⁻¹A as a new matrix. */
    public static DenseMatrix nr(Matrix matrix, double lambda, Run run) {
        return compute(BaseMatrix.NR, matrix, lambda, run);
    }

    /** Returns D = AAᵀ(AAᵀ + λI)⁻¹ as a new matrix. */
    public static DenseMatrix distance(Matrix matrix, double lambda, Run run) {
        return compute(BaseMatrix.DISTANCE, matrix, lambda, run);
    }

    /** The cost of {@link #nr}, with the λ of {@link Lambda#auto}. */
    public static Cost nrCost(Profile profile, Backend backend) {
        return cost(BaseMatrix.NR, profile, backend);
    }

    /** The cost of {@link #distance}, with the λ of {@link Lambda#auto}. */
    public static Cost distanceCost(Profile profile, Backend backend) {
        return cost(BaseMatrix.DISTANCE, profile, backend);
    }

    /**
     * Computes one row of D without the full matrix, for a method that declares {@link Lambda#PARAMETERS}. The outcome
     * holds the row as a new matrix, and the arguments with the λ that was used.
     */
    public static Outcome distanceRow(LabelledMatrix input, int row, Arguments arguments, Run run) {
        try (ScaledInput source = ScaledInput.open(
                input.matrix(), Outlines.of(input, run.linalg()).profile(), 0, run.linalg())) {
            double lambda = Lambda.choose(source, arguments, run);
            ScaledLambda scaled = Lambda.scaled(source, lambda);
            Formula formula =
                    Formula.of(BaseMatrix.DISTANCE, Lambda.byQuantile(arguments) ? scaled.cautious() : scaled);
            // D does not depend on the input's scale, so there is nothing to scale back.
            DenseMatrix result = RowSolver.compute(source, formula, new int[] {row}, run);
            return Outcome.of(LabelledMatrix.unlabelled(result), Lambda.used(arguments, lambda));
        }
    }

    /** The cost of {@link #distanceRow}. Refuses what {@link Lambda#cost} refuses. */
    public static Cost distanceRowCost(Profile profile, Arguments arguments, Backend backend) {
        Cost choice = Lambda.choiceCost(profile, arguments, backend);
        Formula formula = Formula.of(BaseMatrix.DISTANCE, Lambda.expected(profile, arguments));
        return ScaledInput.cost(profile, choice.then(RowSolver.cost(profile, formula, 1, backend)), backend);
    }

    private static DenseMatrix compute(BaseMatrix base, Matrix matrix, double lambda, Run run) {
        try (ScaledInput source = ScaledInput.open(matrix, run.linalg())) {
            DenseMatrix result =
                    ComponentSolver.computeDense(source, Formula.of(base, Lambda.scaled(source, lambda)), run);
            source.unscale(result, base.degree(), run.linalg());
            return result;
        }
    }

    private static Cost cost(BaseMatrix base, Profile profile, Backend backend) {
        return ScaledInput.cost(
                profile, ComponentSolver.denseCost(profile, Formula.of(base, ScaledLambda.USUAL), backend), backend);
    }
}
