package org.topola.method.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.enhance.Trials.gaussian;
import static org.topola.method.enhance.Trials.runner;
import static org.topola.method.enhance.Trials.scaled;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.linalg.Backend;
import org.topola.matrix.DenseMatrix;
import org.topola.method.all.AllMethods;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.Runner;
import org.topola.testing.Runner.Input;
import org.topola.testing.Runner.Result;
import org.topola.testing.TopCut;

class SparseAffinityTest {
    private static final double[][] CELLS = gaussian(600, 7, 1);

    @ParameterizedTest
    @MethodSource(Trials.BACKENDS)
    void topIsTheDenseResultCut(Backend backend) {
        double[][] wide = Plain.gaussian(70, 1300, 2)
                .map((i, j, value) -> value > 1.5 ? value : 0)
                .toArray();
        for (double[][] table : List.of(CELLS, wide, scaled(CELLS, 1e200), scaled(CELLS, 1e-200))) {
            assertCut(runner(backend), table, 5, Map.of());
        }
        assertCut(runner(backend), wide, 1000, Map.of("neighbors", 1000));
    }

    @Test
    void closePairsAndCopiesKeepTheirOrder() {
        double[][] farApart =
                Plain.of(CELLS).map((i, j, value) -> value + (i % 2) * 1e9).toArray();
        assertCut(runner(), farApart, 4, Map.of());
        double[][] copies = Plain.of(CELLS)
                .map((i, j, value) -> i % 3 == 0 ? CELLS[i % 2][j] : value)
                .toArray();
        assertCut(runner(), copies, 4, Map.of("neighbors", 3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 0.01, 1e200})
    void valuesThatRoundToZeroOrOne(double sigma) {
        assertCut(runner(), CELLS, 3, Map.of("sigma", sigma));
    }

    @Test
    void aOneModeInputKeepsItsEdges() {
        assertCut(runner(), Trials.planted(300, 3, 0.3, 0.05), 3, Map.of());
        Trials.degenerateNetworks().forEach(network -> assertCut(runner(), network, 4, Map.of()));
    }

    @Test
    void nodesAndPairsPickFromTheDenseResult() {
        Input cells = Runner.dense(CELLS);
        double[][] dense = runner().run(cells, "affinity", Map.of()).values;
        List<String> nodes = List.of("599", "3");
        double[][] rows = runner().run(cells, "affinity", Map.of("nodes", nodes)).values;
        assertThat(Matrices.relativeError(rows, new double[][] {dense[599], dense[3]}))
                .isLessThan(1e-10);

        double[][] cut = TopCut.of(dense, null, 6, true, false);
        TopCut.assertEqual(
                runner().run(cells, "affinity", Map.of("nodes", nodes, "top", 6)), new double[][] {cut[599], cut[3]});

        double[][] pairs = Trials.planted(600, 300, 0.2, 0);
        TopCut.assertEqual(
                runner().with("p", Runner.sparse(pairs)).run(cells, "affinity", Map.of("pairs", "p")),
                Plain.of(dense)
                        .map((i, j, value) -> pairs[i][j] == 0 ? 0 : value)
                        .toArray());
    }

    @Test
    void behavesAsEveryMethod() {
        Trials.assertWellBehaved(runner(), Runner.dense(CELLS), "affinity", Map.of("top", 5));
        assertThat(runner().plan(Runner.dense(CELLS), "affinity", Map.of()).advice())
                .contains("'top'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"louvain", "leiden", "spectral"})
    void findsCellTypesWithoutASquareMatrix(String algorithm) {
        int cells = 4000;
        double[][] centres = gaussian(8, 20, 3);
        Input table = Runner.dense(Plain.gaussian(cells, 20, 4)
                .map((i, j, noise) -> 2 * centres[i % 8][j] + noise)
                .toArray());
        Map<String, Object> clusters =
                new HashMap<>(Map.of("algorithm", algorithm, "classes", Trials.plantedClasses(cells, 8)));
        if (algorithm.equals("spectral")) {
            clusters.put("count", 8);
        }
        Result result = new Runner(Runner.fastest(), AllMethods.catalogue().methods())
                .run(
                        table,
                        List.of(
                                Map.of("method", "affinity", "parameters", Map.of("top", 10)),
                                Map.of("method", "localnr", "parameters", Map.of("top", 10)),
                                Map.of("method", "clusters", "parameters", clusters)));
        assertThat(Trials.number(result, "nmi")).isGreaterThan(0.98);
        assertThat(result.plan.workBytes()).isLessThan(DenseMatrix.bytes(cells, cells) / 2);
    }

    private static void assertCut(Runner runner, double[][] table, int top, Map<String, ?> parameters) {
        double[][] dense = runner.run(Runner.dense(table), "affinity", parameters).values;
        double[][] expected = TopCut.of(dense, table.length == table[0].length ? table : null, top, true, true);
        Map<String, Object> withTop = new HashMap<>(parameters);
        withTop.put("top", top);
        for (Input input : Trials.storages(table)) {
            TopCut.assertEqual(runner.run(input, "affinity", withTop), expected);
        }
    }
}
