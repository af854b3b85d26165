package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.linalg.Backend;
import org.topola.method.Method;
import org.topola.testing.Expected;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

@ParameterizedClass
@MethodSource("org.topola.testing.Runner#backends")
class LambdaTest {
    private final Runner runner;

    LambdaTest(Backend backend) {
        runner = new Runner(backend, CoreMethods.all());
    }

    @ParameterizedTest
    @ValueSource(strings = {"undirected", "directed", "bipartite", "similarity"})
    void autoMatchesNumPy(String network) {
        double[][] input = Expected.matrix(network, "input");
        for (Runner.Input stored : List.of(Runner.dense(input), Runner.sparse(input))) {
            assertThat(chosen(stored, Map.of()))
                    .isCloseTo(Expected.number(network, "autoLambda"), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.99, 0.97, 0.93, 0.9, 0.5})
    void theEstimateForLargeSimilarityMatricesIsWithinFivePercent(double decay) {
        Plain a = Plain.gaussian(220, 200, 1).map((row, column, value) -> value * Math.pow(decay, column));
        double[] values = a.singularValues();
        double tail = Arrays.stream(values, 32, 200)
                .map(value -> value * value)
                .average()
                .orElseThrow();
        double expected = Math.max(2 * tail, 1e-6 * a.norm() * a.norm() / 200);
        assertThat(chosen(Runner.dense(a.toArray()), Map.of())).isCloseTo(expected, withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"0,25", "0.1,16", "0.4,9", "0.6,9", "1,9"})
    void aQuantileStopsAtTheLastNonZeroValue(double share, double expected) {
        Plain symmetric = Plain.diagonal(3, -5, 0, 4, 0);
        Plain directed = symmetric.map((row, column, value) -> symmetric.get(row, (column + 1) % 5));
        for (Plain a : List.of(symmetric, directed)) {
            assertThat(chosen(Runner.dense(a.toArray()), Map.of("lambdaQuantile", share)))
                    .isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void theUsedParametersRepeatTheRun() {
        Runner.Result first = runner.run(Sample.SPARSE_DIRECTED.input(), "trwr", Map.of("lambdaQuantile", 0.3));
        assertThat(first.used).containsOnlyKeys("lambda", "alpha", "normalize");
        Definitions.assertClose(
                runner.run(Sample.SPARSE_DIRECTED.input(), "trwr", first.used).values, Plain.of(first.values));
    }

    @Test
    void thePlanRefusesWhatItCan() {
        Runner.Input input = Sample.DENSE_WIDE.input();
        assertThatThrownBy(() -> runner.plan(input, "nr", Map.of("lambda", 1, "lambdaQuantile", 0.5)))
                .hasMessageContaining("not both");
        assertThatThrownBy(() -> runner.plan(input, "nr", Map.of("lambda", 0))).hasMessageContaining("above 0");
        assertThatThrownBy(() -> runner.plan(input, "rwr", Map.of("alpha", 1))).hasMessageContaining("below 1");
        assertThatThrownBy(() -> runner.plan(input, "nr", Map.of("nodes", List.of("30"))))
                .hasMessageContaining("no node");
        assertThatThrownBy(() -> runner.plan(input, "nr", Map.of("nodes", List.of("3", "3"))))
                .hasMessageContaining("twice");
        for (Method method : CoreMethods.all()) {
            assertThatThrownBy(() -> runner.plan(Runner.dense(new double[3][3]), method.name(), Map.of()))
                    .hasMessageContaining("is zero");
        }
        assertThat(runner.plan(input, "nr", Map.of()).advice()).contains("'fastnr'", "'nodes'");
    }

    private double chosen(Runner.Input input, Map<String, ?> parameters) {
        return (Double) runner.run(input, "nr", parameters).used.get("lambda");
    }
}
