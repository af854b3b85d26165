package org.topola.method.link.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** What `predict` learns from: hidden edges, which must not betray themselves, or `truth`. */
class TrainingLinksTest {
    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @CsvSource({"global,hubs", "global,even", "local,hubs", "local,even"})
    void aNodeWithOneEdgeOrNoneGetsAlmostNoLinks(String evidence, String degrees) {
        double[][] core = degrees.equals("hubs")
                ? preferential(500)
                : Graphs.planted(NodePairs.Kind.UNDIRECTED, 500, 0.15, 0.002, false);
        double[][] network = Plain.zeros(502, 502)
                .map((i, j, zero) -> Math.max(i, j) < 500 ? core[i][j] : 0)
                .toArray();
        network[500][7] = network[7][500] = 1;

        double[][] scores =
                runner.run(Runner.sparse(network), "predict", Map.of("evidence", evidence, "top", 500)).values;

        assertThat(Arrays.stream(scores[501]).sum())
                .as("links of a node without edges")
                .isLessThan(2);
        assertThat(Arrays.stream(scores[500]).sum() - scores[500][7])
                .as("new links of a node with one edge")
                .isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"UNDIRECTED,global", "TWO_MODE,global", "DIRECTED,local", "TWO_MODE,local"})
    void learnsFromTruthWhatTheInputAloneWouldDeny(NodePairs.Kind kind, String evidence) {
        double[][] network = Graphs.planted(kind, 60, 0.6, 0.02, false);
        // Half of the pairs between groups are confirmed, and none within one.
        double[][] truth = Graphs.planted(kind, 60, 0, 0.5, false);
        runner.with("confirmed", Runner.sparse(truth));

        double[][] scores = runner.run(
                        Runner.sparse(network), "predict", Map.of("evidence", evidence, "truth", "confirmed"))
                .values;

        assertThat(meanOfNewPairs(scores, network, false)).isBetween(0.4, 0.6);
        assertThat(meanOfNewPairs(scores, network, true)).isLessThan(0.2);
    }

    @Test
    void truthMustHaveLinksThatTheInputLacks() {
        double[][] network = Graphs.planted(NodePairs.Kind.UNDIRECTED, 40, 0.6, 0.02, false);
        double[][] oneMore =
                Plain.of(network).map((i, j, edge) -> i + j == 1 ? 1 : edge).toArray();
        runner.with("same", Runner.sparse(network)).with("oneMore", Runner.sparse(oneMore));

        assertThatThrownBy(() -> runner.run(Runner.sparse(network), "predict", Map.of("truth", "same")))
                .hasMessageContaining("already has every link of 'truth'");
        assertThat(runner.run(Runner.sparse(network), "predict", Map.of("truth", "oneMore")).warnings)
                .singleElement()
                .asString()
                .contains("fewer than 50 new links of 'truth'");
    }

    /** Each new node links to one, two or three ends of earlier edges, so there are hubs and many leaves. */
    private static double[][] preferential(int size) {
        Random random = new Random(1);
        double[][] network = new double[size][size];
        int[] ends = new int[6 * size];
        int count = 1;
        for (int node = 1; node < size; node++) {
            for (int other : random.ints(1 + random.nextInt(3), 0, count)
                    .map(end -> ends[end])
                    .toArray()) {
                network[node][other] = network[other][node] = 1;
                ends[count++] = node;
                ends[count++] = other;
            }
        }
        return network;
    }

    private static double meanOfNewPairs(double[][] scores, double[][] network, boolean inOneGroup) {
        return IntStream.range(0, scores.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, scores[i].length)
                        .filter(j -> network[i][j] == 0
                                && scores[i][j] != 0
                                && (i % Graphs.GROUPS == j % Graphs.GROUPS) == inOneGroup)
                        .mapToDouble(j -> scores[i][j]))
                .average()
                .orElseThrow();
    }
}
