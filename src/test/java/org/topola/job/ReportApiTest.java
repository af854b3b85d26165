package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class ReportApiTest {
    private static final String TRIANGLES = "source,target\n=a,b\nb,c\nc,=a\nc,d\nd,e\ne,\"f,g\"\n\"f,g\",d\n";
    private static final List<Map<String, ?>> NR_THEN_CLUSTERS =
            List.of(Map.of("method", "nr", "parameters", Map.of("lambda", "auto")), Map.of("method", "clusters"));

    private final Api api = Service.shared().api();
    private final Api patient = api.with("Prefer", "wait=60");
    private final String network = api.upload(TRIANGLES);

    @Test
    void theReportComesAsJsonOrAsATableThatSpreadsheetsKeepAsText() {
        JsonNode job = api.run(network, "clusters", Map.of());
        String path = "/v1/jobs/" + job.required("id").asString() + "/report";

        assertThat(api.get(path).expect(200).json()).isEqualTo(job.required("report"));
        Answer csv = api.get(path + "?format=csv").expect(200);
        assertThat(csv.text()).isEqualTo("node,cluster\n\"'=a\",0\nb,0\nc,0\nd,1\ne,1\n\"f,g\",1\n");
        assertThat(csv.header("Content-Disposition")).contains("clusters.csv");
    }

    @Test
    void nodesWithoutLabelsAreNumbered() {
        JsonNode job = api.run(api.upload("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n"), "layout", Map.of());
        JsonNode point = job.at("/report/points/3");
        assertThat(table(job)).hasSize(5).startsWith("node,x,y").endsWith("3," + point.get(0) + "," + point.get(1));
    }

    @Test
    void candidatesOfOneStepAndOfSeveralShareTheirColumns() {
        Object chain = Map.of("steps", List.of(Map.of("method", "nr"), Map.of("method", "rwr")));
        JsonNode job = api.run(network, "link-evaluation", Map.of("folds", 2, "candidates", List.of("nr", chain)));

        List<String> table = table(job);
        assertThat(table.get(0)).startsWith("candidate,auc,").endsWith(",steps");
        assertThat(table.get(1)).startsWith("nr," + job.at("/report/candidates/0/auc") + ",");
        assertThat(table.get(2)).startsWith("nr+rwr,").contains("\"\"method\"\":\"\"rwr\"\"");
    }

    @Test
    void aRankingIsATableEvenIfTheJobAlsoHasAMatrix() {
        List<String> table = table(api.run(network, "diffuse", Map.of("seeds", List.of("b"), "limit", 2)));
        assertThat(table).hasSize(3).startsWith("node,score,lift");
    }

    @Test
    void otherReportsAreListsSideBySideOrOneRow() {
        List<String> spectrum = table(api.run(network, "spectrum", Map.of("count", 3)));
        assertThat(spectrum).hasSize(4).startsWith("before,after,gapsBefore,gapsAfter");
        assertThat(spectrum.get(3)).endsWith(",,");
        assertThat(table(api.run(network, "score", Map.of("truth", network))))
                .containsExactly("rmse,mae,entries,averagePrecision", "0.0,0.0,14,1.0");
    }

    @Test
    void aJobWithoutAReportHasNoTable() {
        String job = api.run(network, "transpose", Map.of()).required("id").asString();
        assertThat(api.get("/v1/jobs/" + job + "/report").expect(200).text()).isEqualTo("{}");
        api.get("/v1/jobs/" + job + "/report?format=csv").expectProblem(409, "no-result", "no report");
    }

    @Test
    void keepStoresTheMatrixThatTheReportIsAbout() {
        JsonNode plain = submit(Map.of("network", network, "steps", NR_THEN_CLUSTERS));
        JsonNode kept = submit(Map.of("network", network, "steps", NR_THEN_CLUSTERS, "keep", true));

        assertThat(plain.required("result").isNull()).isTrue();
        assertThat(kept.required("report")).isEqualTo(plain.required("report"));
        assertThat(kept.required("steps")).isEqualTo(plain.required("steps"));
        String result = kept.required("result").asString();
        assertThat(api.values(result))
                .isDeepEqualTo(api.values(
                        api.run(network, "nr", Map.of()).required("result").asString()));
        assertThat(api.get("/v1/networks/" + result).json().required("name").asString())
                .isEqualTo("nr of network");
        assertThat(submit(Map.of("network", network, "method", "clusters", "keep", true))
                        .required("result")
                        .isNull())
                .as("the input is stored already")
                .isTrue();
    }

    @Test
    void optionsArePartOfAnIdempotentRequestUnlessTheyAreTheDefaults() {
        Api keyed = api.with("Idempotency-Key", network);
        String job = keyed.postJson("/v1/jobs", Map.of("network", network)).id();
        assertThat(keyed.postJson("/v1/jobs", Map.of("network", network, "keep", false, "engine", "local"))
                        .id())
                .isEqualTo(job);
        keyed.postJson("/v1/jobs", Map.of("network", network, "keep", true)).expect(409);
    }

    @Test
    void emptyStepsOrParametersCountAsAbsent() {
        assertThat(submit(Map.of("network", network, "method", "rwr", "steps", List.of()))
                        .at("/steps/0/method")
                        .asString())
                .isEqualTo("rwr");
        assertThat(submit(Map.of("network", network, "parameters", Map.of(), "steps", NR_THEN_CLUSTERS))
                        .required("steps"))
                .hasSize(2);
    }

    @Test
    void anEngineThatIsNotThereIsRefusedByName() {
        api.postJson("/v1/jobs", Map.of("network", network, "engine", "spark"))
                .expectProblem(400, "invalid-parameter", "topola.spark.master");
        api.postJson("/v1/jobs", Map.of("network", network, "engine", "flink"))
                .expectProblem(400, "invalid-parameter", "'engine'");
    }

    @Test
    void aJobSubmittedWithAFileRepeatsItsWarnings() {
        byte[] file = (TRIANGLES + "b,c\n").getBytes(UTF_8);
        JsonNode job = patient.postForm("/v1/jobs", "twice.csv", file, Map.of("keep", "true"))
                .expect(202)
                .json();
        String upload = job.required("network").asString();

        assertThat(job.required("status").asString()).isEqualTo("succeeded");
        assertThat(job.required("warnings"))
                .isNotEmpty()
                .isEqualTo(api.get("/v1/networks/" + upload).json().required("warnings"));
        assertThat(api.run(upload, "nr", Map.of()).required("warnings")).isEmpty();
    }

    private JsonNode submit(Map<String, ?> request) {
        return api.await(api.postJson("/v1/jobs", request).expect(202).id());
    }

    private List<String> table(JsonNode job) {
        return api.get("/v1/jobs/" + job.required("id").asString() + "/report?format=csv")
                .expect(200)
                .text()
                .lines()
                .toList();
    }
}
