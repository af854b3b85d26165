package org.topola.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.testing.Plain;

class DenseProductsTest {
    /** One core keeps the result in one tile, which is tall and narrow enough to be computed as its transpose. */
    @ParameterizedTest
    @MethodSource("org.topola.testing.Runner#backends")
    void aNarrowProductOverwritesItsTarget(Backend backend) {
        Plain a = Plain.gaussian(520, 1030, 1);
        Plain b = Plain.gaussian(1030, 9, 2);
        Plain expected = a.times(b).times(-2);
        try (Arena arena = new Arena()) {
            DenseMatrix c = arena.dense(a.rows(), b.columns());
            c.map(value -> Double.NaN);
            Operand left = Operand.of(DenseMatrix.of(arena, a.toArray()));
            Operand right = Operand.of(DenseMatrix.of(arena, b.toArray()));
            new DenseProducts(backend, new TaskRunner(() -> false), 1).multiply(-2, left, right, 0, c);
            for (int row = 0; row < c.rows(); row++) {
                for (int column = 0; column < c.columns(); column++) {
                    assertThat(c.get(row, column)).isCloseTo(expected.get(row, column), within(1e-10));
                }
            }
        }
    }
}
