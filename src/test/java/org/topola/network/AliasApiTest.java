package org.topola.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class AliasApiTest {
    private static final String RING = "source,target\na,b\nb,c\nc,d\nd,e\ne,a\n";

    private final Api api = Service.shared().api();
    private final String name = "v1.night_" + UUID.randomUUID();
    private final String first = api.upload(RING);
    private final String second = api.upload(RING + "a,c\n");

    @Test
    void anAliasIsMadeMovedAndDeleted() {
        String path = "/v1/aliases/" + name;
        api.get("/v1/networks/@" + name).expectProblem(404, "not-found", "no alias");

        JsonNode made = api.alias(name, first).expect(200).json();
        assertThat(made.required("network").asString()).isEqualTo(first);
        assertThat(api.get(path).json()).isEqualTo(made);
        assertThat(api.alias(name + "-copy", "@" + name)
                        .json()
                        .required("network")
                        .asString())
                .isEqualTo(first);

        api.alias(name, second).expect(200);
        assertThat(api.get("/v1/networks/%40" + name).id()).isEqualTo(second);
        assertThat(api.get("/v1/networks/@" + name + "-copy").id()).isEqualTo(first);

        api.delete(path).expect(204);
        api.delete(path).expect(404);
        api.get("/v1/networks/" + second).expect(200);
    }

    @Test
    void badNamesAndBodiesAreRefused() {
        for (String bad : List.of("@night", "a%20b", "%C3%A4", "-a", "a".repeat(101))) {
            api.alias(bad, first).expectProblem(400, "invalid-parameter", "name of an alias");
        }
        for (String body : List.of("", "null", "{}", "{\"network\": 3}", "{\"network\": \"a\", \"x\": 1}", "{\"net")) {
            api.put("/v1/aliases/" + name, body).expectProblem(400, "invalid-request");
        }
        api.alias(name, "nothing").expectProblem(404, "not-found", "no network");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/matrix", "/edges", "/nodes", "/heatmap.png"})
    void answersThroughAnAliasAreRevalidated(String view) {
        String path = "/v1/networks/@" + name + view;
        api.alias(name, first).expect(200);
        Answer before = api.get(path).expect(200);
        Api holder = api.with("If-None-Match", before.header("ETag"));

        assertThat(before.header("Cache-Control")).isEqualTo("private, no-cache");
        assertThat(holder.get(path.replace("@", "%40")).expect(304).header("Cache-Control"))
                .isEqualTo("private, no-cache");
        api.alias(name, second).expect(200);
        Answer byId = api.get("/v1/networks/" + second + view);
        assertThat(holder.get(path).expect(200).bytes()).isEqualTo(byId.bytes());
        assertThat(byId.header("Cache-Control")).contains("immutable");
    }

    @Test
    void aJobRecordsTheIdsThatAliasesNamed() {
        api.alias(name, first).expect(200);
        api.alias(name + "-truth", second).expect(200);
        String truth = "@" + name + "-truth";

        JsonNode job = api.run("@" + name, "score", Map.of("truth", truth));
        Object candidate = Map.of("method", "complete", "parameters", Map.of("rowFeatures", truth));
        JsonNode nested = api.submit(first, "link-evaluation", Map.of("folds", 2, "candidates", List.of(candidate)))
                .expect(202)
                .json();

        assertThat(job.required("network").asString()).isEqualTo(first);
        assertThat(job.at("/steps/0/parameters/truth").asString()).isEqualTo(second);
        assertThat(nested.required("steps").findValuesAsString("rowFeatures")).containsExactly(second);
        assertThat(api.get("/v1/jobs?network=@" + name).json().required("items"))
                .hasSize(2);
        api.postJson("/v1/jobs/estimate", Map.of("network", "@" + name, "parameters", Map.of("pairs", truth)))
                .expect(200);
    }

    @Test
    void anUnknownNetworkIsRefusedWithTheNameOfItsParameter() {
        api.submit(first, "score", Map.of("truth", "nothing")).expectProblem(404, "not-found", "'truth'", "no network");
        api.submit(first, "nr", Map.of("pairs", "@nothing")).expectProblem(404, "not-found", "'pairs'", "no alias");
    }

    @Test
    void aRepeatedRequestGivesTheSameJobAfterItsAliasHasMoved() {
        api.alias(name, first).expect(200);
        Api keyed = api.with("Idempotency-Key", name);
        Map<String, String> request = Map.of("network", "@" + name, "alias", name);

        JsonNode job = api.await(keyed.postJson("/v1/jobs", request).id());

        assertThat(api.get("/v1/networks/@" + name).id())
                .isEqualTo(job.required("result").asString());
        assertThat(keyed.postJson("/v1/jobs", request).json()).isEqualTo(job);
    }

    @Test
    void aJobWithoutAResultCannotHaveAnAlias() {
        api.postJson("/v1/jobs", Map.of("network", first, "method", "clusters", "alias", name))
                .expectProblem(400, "invalid-parameter", "'alias'", "keep");
    }
}
