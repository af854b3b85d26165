package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class NetworkApiTest {
    private static final String TABLE = ",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0.5\n";

    private final Api api = Service.shared().api();

    @Test
    void uploadSaysWhatWasUnderstood() {
        Answer answer = api.post("/v1/networks?name=three%20nodes", TABLE).expect(201);

        JsonNode network = answer.json();
        assertThat(network.get("name").asString()).isEqualTo("three nodes");
        assertThat(network.get("rows").asInt()).isEqualTo(3);
        assertThat(network.get("columns").asInt()).isEqualTo(3);
        assertThat(network.get("nonzeros").asInt()).isEqualTo(5);
        assertThat(network.get("sum").asDouble()).isEqualTo(6.5);
        assertThat(network.get("symmetric").asBoolean()).isTrue();
        assertThat(network.get("labelled").asBoolean()).isTrue();
        assertThat(network.get("format").asString()).isEqualTo("table");
        assertThat(Instant.parse(network.get("expiresAt").asString()))
                .isEqualTo(Instant.parse(network.get("createdAt").asString()).plus(Duration.ofDays(30)));
        assertThat(network.get("preview").get("rows")).hasSize(3);
        assertThat(api.get(answer.header("Location")).expect(200).json())
                .isEqualTo(((ObjectNode) network).without("preview"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/json", "application/octet-stream", "text/plain; charset=x"})
    void bodyIsTheFileWhateverItsContentType(String type) {
        Answer answer = api.with("Content-Type", type).send("POST", "/v1/networks", BodyPublishers.ofString(TABLE));

        assertThat(answer.expect(201).json().get("nonzeros").asInt()).isEqualTo(5);
    }

    @Test
    void aFileThatCurlStrippedOfItsLineBreaksIsPointedOut() {
        assertThat(warnings("0,1,11,0,11,1,0")).contains("--data-binary @file");
        api.post("/v1/networks", "network.csv").expectProblem(422, "unreadable-file", "--data-binary @file");

        assertThat(List.of("0,1,1\n", "[[0,1],[1,0]]"))
                .noneMatch(body -> warnings(body).contains("curl"));
    }

    @Test
    void formBringsTheFileItsNameAndOptions() {
        Answer answer = api.postForm(
                "/v1/networks", "données.csv", "1.5,2\n3,4\n5,6\n".getBytes(UTF_8), Map.of("transpose", "true"));

        assertThat(answer.expect(201).json().get("name").asString()).isEqualTo("données.csv");
        assertThat(api.values(answer.id())).isDeepEqualTo(new double[][] {{1.5, 3, 5}, {2, 4, 6}});
    }

    @Test
    void sparseInputIsStoredSparse() {
        String corners = "%%MatrixMarket matrix coordinate real general\n500000 500000 2\n1 2 3\n500000 1 4\n";

        JsonNode network = api.post("/v1/networks", corners).expect(201).json();

        assertThat(network.get("storage").asString()).isEqualTo("sparse");
        assertThat(network.get("storedBytes").asLong()).isLessThan(3_000_000);
    }

    @Test
    void pagesCoverEveryNetworkOnceNewestFirst() {
        List<String> uploaded = List.of(api.upload(TABLE), api.upload(TABLE), api.upload(TABLE));

        List<String> listed = new ArrayList<>();
        for (String page = "/v1/networks?limit=2"; page != null && listed.size() < 3; ) {
            JsonNode json = api.get(page).expect(200).json();
            json.get("items").forEach(item -> listed.add(item.get("id").asString()));
            page = json.get("next").stringValue(null);
        }

        assertThat(listed).startsWith(uploaded.get(2), uploaded.get(1), uploaded.get(0));
        api.get("/v1/networks?limit=0").expectProblem(400, "invalid-parameter", "limit");
        api.get("/v1/networks?after=%00").expectProblem(400, "invalid-parameter", "after");
    }

    @Test
    void deletedNetworkIsGoneWithItsObjects() {
        String id = api.upload(TABLE);
        assertThat(Service.shared().dataFolder().resolve("objects/networks/" + id))
                .exists();

        api.delete("/v1/networks/" + id).expect(204);

        api.get("/v1/networks/" + id).expectProblem(404, "not-found", id);
        api.delete("/v1/networks/" + id).expectProblem(404, "not-found");
        assertThat(Service.shared().dataFolder().resolve("objects/networks/" + id))
                .doesNotExist();
    }

    @Test
    void aNameCannotBreakOutOfAHeader() {
        String id = api.post("/v1/networks?name=..%2Fa%22b%0D%0AX-Evil:%201%00.csv", TABLE)
                .expect(201)
                .id();

        Answer download = api.get("/v1/networks/" + id + "/matrix").expect(200);

        assertThat(download.header("X-Evil")).isNull();
        assertThat(download.header("Content-Disposition")).isEqualTo("attachment; filename=\"a-b-X-Evil-1-.csv\"");
    }

    private String warnings(String body) {
        return api.post("/v1/networks", body).expect(201).json().get("warnings").toString();
    }
}
