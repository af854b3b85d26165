package org.topola.method.enhance;

import java.util.List;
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
import org.topola.method.Run;

/** The method {@code transpose}: Aᵀ, with the same storage and the same modes as the input. */
final class Transpose implements Method {
    private static final double FLOPS_PER_BYTE = 20;

    @Override
    public String name() {
        return "transpose";
    }

    @Override
    public String summary() {
        return "Swaps rows and columns, as from genes × cells to cells × genes, or reverses every edge.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of();
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Profile source = input.profile();
        Profile result = new Profile(
                source.columns(),
                source.rows(),
                source.storage(),
                source.nonzeros(),
                source.sum(),
                source.maxAbs(),
                source.rank(),
                source.symmetric(),
                source.nonNegative());
        return Plan.of(
                (double) result.bytes(),
                FLOPS_PER_BYTE * result.bytes(),
                new Outline(result, input.columnLabels(), input.rowLabels(), input.twoMode()));
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        run.stage("transposing", 0);
        Matrix result = input.matrix().transpose(run.arena());
        return Outcome.of(
                new LabelledMatrix(result, input.columnLabels(), input.rowLabels(), null, input.twoMode()), arguments);
    }
}
