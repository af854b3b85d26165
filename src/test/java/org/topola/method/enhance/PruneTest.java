package org.topola.method.enhance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.method.Outline;
import org.topola.method.all.AllMethods;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class PruneTest {
    private final Runner runner =
            new Runner(Runner.fastest(), AllMethods.catalogue().methods());

    @ParameterizedTest
    @CsvSource({
        "undirected, 40, 1, 0", "undirected, 25, 0, 0", "undirected, 0, 2, 0", "undirected, 500, 3, 2",
        "directed, 40, 2, 0", "directed, 5, 1, 1", "two-mode, 50, 1, 0", "two-mode, 9999, 99, 0"
    })
    void keepsWhatSortingAllPairsKeeps(String kind, int edges, int perNode, double min) {
        // Whole numbers, so that many pairs tie.
        Plain drawn =
                Plain.gaussian(20, kind.equals("two-mode") ? 13 : 20, 1).map((i, j, value) -> Math.rint(2 * value));
        double[][] scores = (kind.equals("undirected") ? drawn.plusTranspose() : drawn).toArray();

        for (Runner.Input input : Trials.storages(scores)) {
            Runner.Result result = runner.run(input, "prune", Map.of("edges", edges, "perNode", perNode, "min", min));

            assertThat(result.storage).isEqualTo(Storage.SPARSE);
            assertThat(result.values).isDeepEqualTo(bySorting(scores, kind, edges, perNode, min));
        }
    }

    @ParameterizedTest
    @CsvSource({"nr", "trwr", "ne", "fastnr"})
    void givesAnUndirectedNetworkWithAsManyEdgesAsTheJobsInput(String enhancer) {
        Plain network =
                Plain.sparse(40, 40, 0.08, 2).plusTranspose().map((i, j, value) -> value != 0 || i == j ? 1 : 0);

        Runner.Result result = runner.run(
                Runner.sparse(network.toArray()), List.of(Map.of("method", enhancer), Map.of("method", "prune")));

        Plain kept = Plain.of(result.values);
        assertThat(kept.transpose().toArray()).isDeepEqualTo(result.values);
        assertThat(nonzeros(kept)).isEqualTo(nonzeros(network) - 40);
        assertThat(result.used).containsEntry("edges", nonzeros(kept) / 2);
    }

    @Test
    void warnsWhenItCannotKeepTheNumberAskedFor() {
        Runner.Input path = Runner.dense(new double[][] {{0, 1, 0}, {1, 0, 2}, {0, 2, 0}});

        assertThat(runner.run(path, "prune", Map.of("edges", 1)).warnings)
                .singleElement()
                .asString()
                .contains("alone keeps 2");
        assertThat(runner.run(path, "prune", Map.of("min", 3)).warnings)
                .singleElement()
                .asString()
                .contains("no edge");
    }

    @Test
    void aLargeSparseNetworkNeedsNoDenseMatrix() {
        Labels nodes = Labels.indexed(1_000_000);
        Outline large = new Outline(Profile.sparse(nodes.size(), nodes.size(), 10_000_000, true), nodes, nodes);

        assertThat(runner.pipeline("prune", Map.of()).plan(large, runner).workBytes())
                .isLessThan(400_000_000);
    }

    private static int nonzeros(Plain matrix) {
        return (int) Math.round(
                Math.pow(matrix.map((i, j, value) -> value == 0 ? 0 : 1).norm(), 2));
    }

    private static double[][] bySorting(double[][] scores, String kind, int edges, int perNode, double min) {
        boolean twoMode = kind.equals("two-mode");
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < scores.length; i++) {
            for (int j = kind.equals("undirected") ? i : 0; j < scores[i].length; j++) {
                if ((twoMode || i != j) && scores[i][j] > 0 && scores[i][j] >= min) {
                    pairs.add(new Pair(i, j));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -scores[pair.row()][pair.column()]));
        Set<Pair> kept = new LinkedHashSet<>();
        int offset = twoMode ? scores.length : 0;
        for (int node = 0; node < offset + scores[0].length; node++) {
            int own = node;
            pairs.stream()
                    .filter(pair -> pair.row() == own || offset + pair.column() == own)
                    .limit(perNode)
                    .forEach(kept::add);
        }
        pairs.stream().takeWhile(pair -> kept.size() < edges).forEach(kept::add);
        return Plain.of(scores)
                .map((i, j, value) ->
                        kept.contains(new Pair(i, j)) || (kind.equals("undirected") && kept.contains(new Pair(j, i)))
                                ? value
                                : 0)
                .toArray();
    }

    private record Pair(int row, int column) {}
}
