package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.core.Definitions.assertClose;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.linalg.Form;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** Chosen rows of networks with hubs, against conjugate gradients without a preconditioner. */
class HubPreconditionerTest {
    private static final int SIZE = 20_000;
    private static final double LAMBDA = 8;
    private static final List<Integer> NODES = List.of(0, 700, 3, 19_999);

    private final Runner runner = new Runner(Runner.fastest(), CoreMethods.all());
    private final Arena arena = new Arena();
    private final IterationCounter plain = new IterationCounter();
    private final Run run = new Run(arena, Runner.fastest(), runner.catalogue(), plain);

    @AfterEach
    void free() {
        arena.close();
    }

    @ParameterizedTest
    @CsvSource({"20000,true", "20000,false", "6000,false", "30000,false"})
    void givesTheSameRowsInFewerIterations(int columns, boolean symmetric) {
        Runner.Input input = Networks.withHubs(SIZE, columns, symmetric);
        LinearOperator a = operator(input);
        DenseMatrix units = arena.dense(SIZE, NODES.size());
        NODES.forEach(node -> units.set(node, NODES.indexOf(node), 1));
        DenseMatrix solution = a.multiply(Form.PLAIN, a.multiply(Form.TRANSPOSED, units, arena), arena);
        BlockCg.solve(a, LAMBDA, null, solution, run);
        double[][] expected =
                Matrices.toArray(a.multiply(Form.TRANSPOSED, solution, arena).transpose(arena));

        Map<String, ?> parameters = Map.of(
                "lambda", LAMBDA, "nodes", NODES.stream().map(String::valueOf).toList());
        IterationCounter preconditioned = new IterationCounter();
        double[][] rows = runner.run(input, runner.pipeline("nr", parameters), preconditioned).values;
        for (int k = 0; k < rows.length; k++) {
            assertClose(new double[][] {rows[k]}, Plain.of(new double[][] {expected[k]}));
        }
        assertThat(preconditioned.count.get()).isLessThan(plain.count.get() * 3 / 4);
        assertThat(runner.run(input, "nr", parameters).values).isDeepEqualTo(rows);
    }

    @Test
    void isLeftOutWhereItWouldNotHelp() {
        assertThat(HubPreconditioner.open(operator(Networks.ring(SIZE, true)), 0.1, run.linalg()))
                .isNull();
        LinearOperator hubs = operator(Networks.withHubs(SIZE, SIZE, true));
        assertThat(HubPreconditioner.open(hubs, 1e-3, run.linalg())).isNull();
        assertThat(HubPreconditioner.open(hubs, 1e6, run.linalg())).isNull();
    }

    private LinearOperator operator(Runner.Input input) {
        LabelledMatrix network = input.apply(arena);
        MatrixShape shape = MatrixShape.of(run.linalg().profile(network.matrix()));
        return LinearOperator.open(network.matrix(), shape, run.linalg());
    }

    /** Each iteration reports its progress once. */
    private static final class IterationCounter implements Host {
        final AtomicInteger count = new AtomicInteger();

        @Override
        public void progress(String stage, double fraction) {
            count.incrementAndGet();
        }
    }
}
