package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Runner;

class ExplainPredictTest {
    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @CsvSource({"UNDIRECTED,global", "DIRECTED,global", "TWO_MODE,global", "UNDIRECTED,local", "DIRECTED,local"})
    void givesTheScoreOfPredictAsAProductOfFactors(NodePairs.Kind kind, String evidence) {
        double[][] network = Graphs.planted(kind, 60, 0.6, 0.02, true);
        int target = IntStream.iterate(7, j -> j + Graphs.GROUPS)
                .filter(j -> network[2][j] == 0)
                .findFirst()
                .orElseThrow();
        double[][] pair = new double[60][network[0].length];
        pair[2][target] = 1;
        runner.with("pair", Runner.sparse(pair));
        double predicted = runner.run(
                        Runner.sparse(network), "predict", Map.of("evidence", evidence, "seed", 3, "pairs", "pair"))
                .values[2][target];

        Map<String, Object> report = runner.run(
                        Runner.sparse(network),
                        "explain-predict",
                        Map.of("evidence", evidence, "seed", 3, "source", 2, "target", target))
                .report;

        assertThat((double) report.get("score")).isCloseTo(predicted, withinPercentage(1e-7));
        Map<Object, Double> factors = factors(report);
        assertThat(factors.containsKey("reverseEdge")).isEqualTo(kind == NodePairs.Kind.DIRECTED);
        assertThat(factors.containsKey("sharedNeighbors")).isEqualTo(kind != NodePairs.Kind.TWO_MODE);
        assertThat(factors.keySet()).first().isNotEqualTo("degrees");
        if (evidence.equals("global") || kind == NodePairs.Kind.DIRECTED) {
            assertThat(factors.values().stream().reduce(odds((double) report.get("typicalScore")), (a, b) -> a * b))
                    .isCloseTo(odds(predicted), withinPercentage(1e-7));
        }
    }

    @Test
    void namesTheNodesBehindTheEvidence() {
        double[][] network = new double[6][6];
        for (int[] edge :
                new int[][] {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 4}, {0, 4}, {1, 5}, {3, 5}, {2, 5}, {2, 2}}) {
            network[edge[0]][edge[1]] = network[edge[1]][edge[0]] = 1;
        }

        assertThat(runner.run(Runner.dense(network), "explain-predict", Map.of("source", 0, "target", 1)).report)
                .containsEntry("sourceDegree", 3)
                .containsEntry("targetDegree", 3)
                .containsEntry("commonNeighbors", 2)
                .containsEntry("between", List.of("3", "2"))
                .containsEntry("similarNodes", List.of("5", "2"));
        assertThatThrownBy(
                        () -> runner.plan(Runner.dense(network), "explain-predict", Map.of("source", 1, "target", 1)))
                .hasMessageContaining("one node");
    }

    private static Map<Object, Double> factors(Map<String, Object> report) {
        Map<Object, Double> factors = new LinkedHashMap<>();
        for (Object item : (List<?>) report.get("evidence")) {
            Map<?, ?> evidence = (Map<?, ?>) item;
            factors.put(evidence.get("name"), (Double) evidence.get("factor"));
        }
        return factors;
    }

    private static double odds(double probability) {
        return probability / (1 - probability);
    }
}
