package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class BaselineTest {
    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @CsvSource({"UNDIRECTED,false", "UNDIRECTED,true", "DIRECTED,true"})
    void matchesTheFormulas(NodePairs.Kind kind, boolean weighted) {
        Plain a = Plain.of(Graphs.random(kind, 40, 0.08, weighted));
        Plain root = degrees(a, degree -> 1 / Math.sqrt(degree));
        assertScore("cn", a, a.times(a));
        assertScore(
                "aa",
                a,
                a.times(degrees(a, degree -> degree > 1 ? 1 / Math.log(degree) : 0))
                        .times(a));
        assertScore("ra", a, a.times(degrees(a, degree -> 1 / degree)).times(a));
        assertScore("auto", a, a.times(degrees(a, degree -> 1 / degree)).times(a));
        assertScore("l3", a, a.times(root).times(a).times(root).times(a));
        assertScore("pa", a, degreeProducts(a));
    }

    @Test
    void aTwoModeNetworkTakesPathsOfThreeStepsAndDegrees() {
        Plain a = Plain.of(Graphs.random(NodePairs.Kind.TWO_MODE, 30, 0.1, true));
        DoubleUnaryOperator root = degree -> 1 / Math.sqrt(degree);
        assertScore(
                "auto",
                a,
                a.times(degrees(a.transpose(), root))
                        .times(a.transpose())
                        .times(degrees(a, root))
                        .times(a));
        assertScore("pa", a, degreeProducts(a));
        assertThatThrownBy(() -> runner.plan(Runner.sparse(a.toArray()), "baseline", Map.of("score", "ra")))
                .hasMessageContaining("Use 'l3' or 'pa'");
    }

    private void assertScore(String score, Plain a, Plain expected) {
        double[][] actual = runner.run(Runner.sparse(a.toArray()), "baseline", Map.of("score", score)).values;
        assertThat(Matrices.relativeError(actual, expected.toArray())).as(score).isBetween(0.0, 1e-12);
    }

    private static Plain degreeProducts(Plain a) {
        return a.times(a.transpose().map((i, j, value) -> 1)).times(a);
    }

    private static Plain degrees(Plain a, DoubleUnaryOperator map) {
        return Plain.diagonal(Arrays.stream(a.toArray())
                .mapToDouble(row -> Arrays.stream(row).sum())
                .map(degree -> degree == 0 ? 0 : map.applyAsDouble(degree))
                .toArray());
    }
}
