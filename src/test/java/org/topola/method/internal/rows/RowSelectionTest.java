package org.topola.method.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.method.Host;
import org.topola.method.JsonValues;
import org.topola.method.all.AllMethods;
import org.topola.testing.Plain;
import org.topola.testing.Runner;
import org.topola.testing.TopCut;

/** Holds {@code top} and {@code pairs} of each method to its dense result, cut by brute force. */
class RowSelectionTest {
    private static final Map<String, Plain> NETWORKS = Map.of(
            "undirected", Plain.sparse(300, 300, 0.008, 1).plusTranspose(),
            "directed", Plain.sparse(270, 270, 0.015, 2),
            "tall", Plain.sparse(300, 90, 0.04, 3),
            "wide", Plain.sparse(90, 300, 0.04, 4),
            "dense", Plain.gaussian(30, 30, 5).plusTranspose(),
            "dense tall", Plain.sparse(60, 20, 0.6, 6),
            "dense wide", Plain.sparse(20, 60, 0.6, 7));
    private static final List<Map<String, ?>> JOBS = List.of(
            job("nr"),
            job("nr", "lambda", 1e9),
            job("nr", "normalize", 0.3),
            job("distance"),
            job("trwr", "alpha", 0.4),
            job("rwr", "alpha", 0.4),
            job("cnrwr"),
            job("fastnr", "rank", 12),
            job("localnr", "neighbors", 9),
            job("baseline"),
            job("baseline", "score", "l3"),
            job("baseline", "score", "pa"),
            job("predict", "evidence", "global"));

    private final Runner runner =
            new Runner(Runner.fastest(), AllMethods.catalogue().methods());

    static Stream<Arguments> cases() {
        return NETWORKS.keySet().stream()
                .sorted()
                .flatMap(network -> JOBS.stream()
                        .filter(job ->
                                !(network.equals("dense") && job.get("method").equals("predict")))
                        .map(job -> Arguments.of(network, job)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void topIsTheDenseResultCut(String network, Map<String, ?> job) {
        double[][] dense = run(network, job, Map.of()).values;
        // The second takes nearly every column, so that zeros and negative values compete.
        for (int top : job.get("method").equals("predict") ? List.of(3) : List.of(3, dense[0].length - 8)) {
            TopCut.assertEqual(run(network, job, Map.of("top", top)), cut(network, job, dense, top));
        }
    }

    @ParameterizedTest
    @CsvSource({"undirected,nr", "directed,trwr", "tall,distance", "wide,cnrwr"})
    void aJobThatFitsNoSquareGivesTheSameRowsByIteration(String network, String method) {
        Map<String, ?> job = job(method);
        double[][] expected = cut(network, job, run(network, job, Map.of()).values, 3);
        List<String> stages = new ArrayList<>();
        Host listener = new Host() {
            @Override
            public void progress(String stage, double fraction) {
                stages.add(stage);
            }
        };
        runner.withMemoryLimit(1000);
        TopCut.assertEqual(runner.run(input(network), runner.pipeline(method, Map.of("top", 3)), listener), expected);
        assertThat(stages).contains("scoring").isSubsetOf(method, "choosing lambda", "scoring");
    }

    @Test
    void aTallNetworkNeedsOnlyTheSquareOfItsShorterSide() {
        Runner.Input tall = Runner.sparse(Plain.sparse(20_000, 300, 0.01, 1).toArray());
        for (String method : List.of("nr", "trwr")) {
            assertThat(runner.run(tall, method, Map.of("top", 2)).plan.workBytes())
                    .isLessThan(DenseMatrix.bytes(20_000, 300) / 5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nr", "fastnr", "localnr", "baseline"})
    void nodesAndTopCombine(String method) {
        Map<String, ?> job = job(method);
        double[][] rows = TopCut.of(
                run("undirected", job, Map.of()).values,
                NETWORKS.get("undirected").toArray(),
                4,
                true,
                false);
        Runner.Result result = run("undirected", job, Map.of("top", 4, "nodes", List.of("280", "5")));
        TopCut.assertEqual(result, new double[][] {rows[280], rows[5]});
        assertThat(result.rowLabels.names()).containsExactly("280", "5");
    }

    @ParameterizedTest
    @CsvSource({"undirected,trwr", "undirected,localnr", "directed,baseline", "tall,nr", "wide,predict"})
    void pairsKeepsJustTheNamedPairs(String network, String method) {
        Plain dense = Plain.of(run(network, job(method), Map.of()).values);
        Plain named = Plain.sparse(dense.rows(), dense.columns(), 0.003, 9);
        runner.with("named", Runner.dense(named.toArray()));
        boolean undirected = network.equals("undirected");
        Plain expected = dense.map((i, j, value) -> {
            boolean kept = named.get(i, j) != 0 || (undirected && named.get(j, i) != 0);
            boolean loop = i == j && dense.rows() == dense.columns();
            return !kept || loop ? 0 : undirected ? value / 2 + dense.get(j, i) / 2 : value;
        });
        TopCut.assertEqual(run(network, job(method), Map.of("pairs", "named")), expected.toArray());
    }

    @Test
    void pairsAreMatchedByName() {
        Labels names = Labels.of(List.of("17", "nobody", "4"));
        Labels strangers = Labels.of(List.of("x", "y", "z"));
        double[][] edges = {{0, 1, 1}, {1, 0, 0}, {1, 0, 0}};
        runner.with("named", arena -> new LabelledMatrix(DenseMatrix.of(arena, edges), names, names));
        runner.with("strangers", arena -> new LabelledMatrix(DenseMatrix.of(arena, edges), strangers, strangers));

        Runner.Result result = run("dense", job("nr"), Map.of("pairs", "named"));

        double value = run("dense", job("nr"), Map.of()).values[17][4];
        TopCut.assertEqual(
                result,
                Plain.zeros(30, 30)
                        .map((i, j, zero) -> i * j == 17 * 4 ? value : 0)
                        .toArray());
        assertThat(result.warnings).singleElement().asString().contains("Left out 1 of");
        assertThatThrownBy(() -> run("dense", job("nr"), Map.of("pairs", "strangers")))
                .hasMessageContaining("matched by name");
        assertThatThrownBy(() -> run("dense", job("nr"), Map.of("pairs", "named", "top", 1)))
                .hasMessageContaining("not both");
    }

    @Test
    void anEarlierStepsResultIsPlannedFor() {
        Runner.Result result = runner.run(
                input("directed"),
                List.of(job("symmetrize"), job("localnr", "top", 5), job("nr", "top", 2), job("baseline", "top", 1)));
        assertThat(result.values)
                .isDeepEqualTo(Plain.of(result.values).transpose().toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"nr", "trwr", "fastnr", "predict"})
    void aRefusalForMemoryNamesTopAndLocalNr(String method) {
        assertThat(runner.plan(input("undirected"), method, Map.of()).advice()).contains("'top'", "'localnr'");
    }

    private static double[][] cut(String network, Map<String, ?> job, double[][] dense, int top) {
        Plain input = NETWORKS.get(network);
        boolean square = input.rows() == input.columns();
        boolean distance = job.get("method").equals("distance");
        boolean undirected = network.equals("undirected") || network.equals("dense");
        return TopCut.of(dense, distance && !square ? null : input.toArray(), top, square || distance, undirected);
    }

    private Runner.Result run(String network, Map<String, ?> job, Map<String, ?> more) {
        Map<String, Object> parameters = new HashMap<>(JsonValues.object("parameters", job.get("parameters")));
        parameters.putAll(more);
        return runner.run(input(network), (String) job.get("method"), parameters);
    }

    private static Runner.Input input(String network) {
        double[][] values = NETWORKS.get(network).toArray();
        return network.startsWith("dense") ? Runner.dense(values) : Runner.sparse(values);
    }

    private static Map<String, ?> job(String method) {
        return Map.of("method", method, "parameters", Map.of());
    }

    private static Map<String, ?> job(String method, String parameter, Object value) {
        return Map.of("method", method, "parameters", Map.of(parameter, value));
    }
}
