package org.topola.network.view.lookup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.factors;
import static org.topola.network.view.Fixtures.random;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.symmetric;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Storage;
import org.topola.testing.Answer;
import tools.jackson.databind.JsonNode;

class LookupTest {
    private static final String CHAIN = "a,b\nb,c\nc,d\nd,e\ne,f\nf,g\n";

    @ParameterizedTest
    @EnumSource
    void everyPairHasTheWeightOfItsEdge(Storage storage) {
        double[][] values = random(12, 12, 0.5, 1);
        List<String> pairs = new ArrayList<>();
        List<String> directed = new ArrayList<>();
        List<String> means = new ArrayList<>();
        for (int cell = 0; cell < 200; cell++) {
            int row = cell * 7 % 12;
            int column = cell * 5 / 12 % 12;
            pairs.add(row + " " + column);
            directed.add("" + values[row][column]);
            means.add("" + (values[row][column] + values[column][row]) / 2);
        }

        assertThat(lookup(upload(values, storage), pairs)).isEqualTo(directed);
        assertThat(lookup(result(values, storage, upload(symmetric(12, 0.3, 2), storage)), pairs))
                .isEqualTo(means);
    }

    @Test
    void factorsTooLargeToScanAnswerAnyPair() {
        double[][] left = random(40_000, 30, 1, 3);
        double[][] right = random(40_000, 30, 1, 4);
        int[][] cells = new Random(5)
                .ints(500, 0, 40_000)
                .mapToObj(row -> new int[] {row, row * 31 % 40_000})
                .toArray(int[][]::new);

        assertThat(lookup(
                        result(factors(left, right, false), null),
                        Stream.of(cells).map(cell -> cell[0] + " " + cell[1]).toList()))
                .isEqualTo(Stream.of(cells)
                        .map(cell -> "" + FactoredMatrix.dot(left[cell[0]], 0, right[cell[1]], 0, 30))
                        .toList());
    }

    @Test
    void aPairWithoutAWeightSaysWhy() {
        String input = api().upload(CHAIN);
        String top = run(input, "rwr", Map.of("top", 1));
        String chosen = run(input, "rwr", Map.of("nodes", List.of("a")));

        assertThat(lookup(input, List.of("b a", "a g", "a x", "x a")))
                .containsExactly("1.0", "0.0", "unknown-node", "unknown-node");
        assertThat(lookup(top, List.of("a g"))).containsExactly("not-kept");
        assertThat(lookup(run(top, "transpose", Map.of()), List.of("a g"))).containsExactly("not-kept");
        assertThat(lookup(run(input, "transpose", Map.of()), List.of("a g"))).containsExactly("0.0");
        String weight = "" + api().values(chosen)[0][2];
        assertThat(lookup(chosen, List.of("a c", "c a", "c d"))).containsExactly(weight, weight, "not-computed");
    }

    @Test
    void inATwoModeNetworkTheSourceIsARow() {
        String network = upload(new double[][] {{1, 2}}, List.of("a"), List.of("a", "b"));

        assertThat(lookup(network, List.of("a a", "row:a column:b", "b a")))
                .containsExactly("1.0", "2.0", "unknown-node");
    }

    @Test
    void takesWhatEdgesGivesAndNumbersForNames() {
        String network = upload(random(6, 6, 0.5, 6), Storage.DENSE);
        Answer edges = view(network, "edges");
        String path = "/v1/networks/" + network + "/lookup";

        assertThat(api().post(path, edges.bytes()).expect(200).json().findValues("weight"))
                .isNotEmpty()
                .isEqualTo(edges.json().findValues("weight"));
        assertThat(api().post(path, "[{\"source\":0,\"target\":9}]").text())
                .isEqualTo("[{\"source\":\"0\",\"target\":\"9\",\"weight\":null,\"reason\":\"unknown-node\"}]");
        assertThat(api().post(path, "[]").expect(200).text()).isEqualTo("[]");
    }

    @Test
    void aBadBodyIsRefusedWithItsFault() {
        String path = "/v1/networks/" + api().upload(CHAIN) + "/lookup";
        String pair = "{\"source\":\"a\",\"target\":\"b\"}";

        Map.of(
                        "",
                        "JSON array",
                        pair,
                        "JSON array",
                        "[" + pair,
                        "not valid JSON",
                        "[][]",
                        "more follows",
                        "[" + pair + ",[]]",
                        "item 2 is not an object",
                        "[{\"source\":\"a\"}]",
                        "item 1 has no 'target'",
                        "[{\"source\":null}]",
                        "'source' that is neither")
                .forEach((body, fault) -> api().post(path, body).expectProblem(400, "invalid-request", fault));
        api().post(path, "[" + (pair + ",").repeat(100_000) + pair + "]")
                .expectProblem(413, "input-too-large", "100,000 pairs");
        api().post(path, " ".repeat(17 << 20)).expectProblem(413, "input-too-large", "several calls");
    }

    /** Each pair is two names with a space between. Gives each weight, or the reason for its absence. */
    private static List<String> lookup(String network, List<String> pairs) {
        List<Map<String, String>> body = pairs.stream()
                .map(pair -> pair.split(" ", 2))
                .map(ends -> Map.of("source", ends[0], "target", ends[1]))
                .toList();
        JsonNode answer = api().postJson("/v1/networks/" + network + "/lookup", body)
                .expect(200)
                .json();

        assertThat(answer.valueStream()
                        .map(pair -> pair.required("source").asString() + " "
                                + pair.required("target").asString()))
                .isEqualTo(pairs);
        return answer.valueStream()
                .map(pair -> pair.required("weight").isNull()
                        ? pair.required("reason").asString()
                        : "" + pair.get("weight").asDouble())
                .toList();
    }

    private static String run(String network, String method, Map<String, ?> parameters) {
        return api().run(network, method, parameters).required("result").asString();
    }
}
