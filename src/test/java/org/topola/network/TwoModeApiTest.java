package org.topola.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** A square with the same ids on both sides is two-mode when its file or its uploader says so. */
class TwoModeApiTest {
    private static final String KONECT = "% bip unweighted\n% 5 3 3\n1 1\n1 2\n2 2\n3 1\n3 3\n";

    private final Api api = Service.shared().api();

    @Test
    void columnsPickedFromThePreviewAreUsersAndItems() {
        String file = "buyer,referrer,sku,paid\n1,2,1,9.5\n1,2,2,3\n";

        var guessed = api.post("/v1/networks?source=1&target=referrer", file)
                .expect(201)
                .json();
        assertThat(guessed.get("twoMode").asBoolean()).isFalse();
        assertThat(guessed.at("/preview/rows/0")).hasToString("[\"1\",\"2\",\"1\",\"9.5\"]");
        assertThat(guessed.at("/preview/target").asInt()).isEqualTo(2);

        String picked = api.post("/v1/networks?source=1&target=3&weight=4", file)
                .expect(201)
                .id();
        assertThat(twoMode(picked)).isTrue();
        assertThat(edges(picked, "")).containsExactly("1>1", "1>2");
        assertThat(get(picked, "").json().has("preview")).isFalse();
    }

    @Test
    void aSquareKonectFileListsAllItsEdges() {
        String network = api.upload(KONECT);

        assertThat(twoMode(network)).isTrue();
        assertThat(edges(network, "")).containsExactly("1>1", "1>2", "2>2", "3>1", "3>3");
        assertThat(get(network, "/nodes").json().findValuesAsString("degree"))
                .containsExactly("2", "1", "2", "2", "2", "1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "90,1\n1,0\n",
                ",0,1\n0,90,1\n1,1,0\n",
                "source,target,weight\n0,0,90\n0,1,1\n1,0,1\n",
                "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 90\n1 2 1\n2 1 1\n"
            })
    void bipartiteSettlesEveryView(String file) {
        String oneMode =
                api.post("/v1/networks?bipartite=false", file).expect(201).id();
        assertThat(twoMode(oneMode)).isFalse();
        assertThat(edges(oneMode, "")).containsExactly("0>1");
        assertThat(get(oneMode, "/heatmap.png").header("Topola-Range")).endsWith(",1.0");

        String network =
                api.post("/v1/networks?bipartite=true", file).expect(201).id();
        assertThat(twoMode(network)).isTrue();
        assertThat(edges(network, "")).containsExactly("0>0", "0>1", "1>0");
        assertThat(edges(network, "?node=column:0&ids=unique")).containsExactly("row:0>column:0", "row:1>column:0");
        assertThat(edges(network, "?perNode=1")).containsExactly("0>0", "1>0");
        assertThat(get(network, "/edges?format=graphml").text()).contains("source=\"row:0\" target=\"column:0\"");
        assertThat(get(network, "/nodes?order=cluster").json().findValuesAsString("side"))
                .containsExactly("row", "row", "column", "column");
        // Entry (0, 0) is no self-loop, so it counts towards the colour range.
        assertThat(get(network, "/heatmap.png?order=cluster").header("Topola-Range"))
                .endsWith(",90.0");
    }

    @Test
    void resultsKeepTheFact() {
        String twoMode = api.upload(KONECT);
        String oneMode = api.upload(",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n");

        assertThat(twoMode(result(twoMode, "nr", Map.of()))).isTrue();
        assertThat(twoMode(result(twoMode, "nr", Map.of("nodes", List.of("2")))))
                .isTrue();
        assertThat(twoMode(result(twoMode, "affinity", Map.of("neighbors", 1)))).isFalse();
        String chosenRows = result(oneMode, "nr", Map.of("nodes", List.of("b")));
        assertThat(twoMode(chosenRows)).isFalse();
        assertThat(twoMode(result(chosenRows, "transpose", Map.of()))).isTrue();
    }

    @Test
    void aTransposedSquareIsComparedWithTheSamePairsOfItsInput() {
        String transposed = result(api.upload(KONECT), "Transpose", Map.of());

        assertThat(edges(transposed, "")).containsExactly("1>1", "1>3", "2>1", "2>2", "3>3");
        assertThat(get(transposed, "/edges").json().findValuesAsString("original"))
                .containsOnly("1.0");
        assertThat(edges(transposed, "?new=true")).isEmpty();
    }

    private String result(String input, String method, Map<String, ?> parameters) {
        return api.run(input, method, parameters).required("result").asString();
    }

    private boolean twoMode(String network) {
        return get(network, "").json().required("twoMode").asBoolean();
    }

    private List<String> edges(String network, String query) {
        JsonNode edges = get(network, "/edges" + query).json();
        return edges.valueStream()
                .map(edge -> edge.required("source").asString() + ">"
                        + edge.required("target").asString())
                .toList();
    }

    private Answer get(String network, String path) {
        return api.get("/v1/networks/" + network + path).expect(200);
    }
}
