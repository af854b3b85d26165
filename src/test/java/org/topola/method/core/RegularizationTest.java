package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.core.Definitions.assertClose;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.linalg.Backend;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.testing.Runner;

/** The library's direct calls for NR and the distance, which no method of the service goes through. */
class RegularizationTest {
    private final Backend backend = Runner.fastest();

    @ParameterizedTest
    @EnumSource
    void nrFollowsItsDefinitionWithinItsCost(Sample sample) {
        try (Arena inputs = new Arena();
                Arena work = new Arena()) {
            Matrix matrix = sample.input().apply(inputs).matrix();
            double lambda = Lambda.auto(matrix, run(inputs));
            assertClose(values(Regularization.nr(matrix, lambda, run(work))), Definitions.nr(sample.values, lambda));
            assertThat((double) work.peakBytes())
                    .isLessThanOrEqualTo(
                            Regularization.nrCost(Profile.of(matrix), backend).bytes());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theDistanceFollowsItsDefinitionWithinItsCost(Sample sample) {
        try (Arena inputs = new Arena();
                Arena work = new Arena()) {
            Matrix matrix = sample.input().apply(inputs).matrix();
            double lambda = Lambda.auto(matrix, run(inputs));
            assertClose(
                    values(Regularization.distance(matrix, lambda, run(work))),
                    Definitions.distance(sample.values, lambda));
            assertThat((double) work.peakBytes())
                    .isLessThanOrEqualTo(Regularization.distanceCost(Profile.of(matrix), backend)
                            .bytes());
        }
    }

    private Run run(Arena arena) {
        return new Run(arena, backend, new Catalogue(List.of()), Host.NONE);
    }

    private static double[][] values(DenseMatrix matrix) {
        double[][] values = new double[matrix.rows()][matrix.columns()];
        matrix.forEachRow(row -> row.copyTo(values[row.index()]));
        return values;
    }
}
