package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.topola.testing.Matrices.relativeError;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.method.Catalogue;
import org.topola.method.Pipeline;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.security.Owner;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Expected;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class JobApiTest {
    private static final String JOBS = "/v1/jobs";
    private static final byte[] TABLE = ",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\n".getBytes(UTF_8);

    private final Api api = Service.shared().api();
    private final Api patient = api.with("Prefer", "wait=60");
    private final String network = api.upload(Expected.matrix("undirected", "input"));

    @Test
    void aJobIsAcceptedRunAndDescribed() {
        Answer accepted = api.postJson(JOBS, Map.of("network", network)).expect(202);
        assertThat(accepted.header("Location")).isEqualTo(JOBS + "/" + accepted.id());

        JsonNode job = api.await(accepted.id());

        assertThat(job.get("status").asString()).isEqualTo("succeeded");
        assertThat(job.at("/steps/0/method").asString()).isEqualTo("nr");
        assertThat(job.at("/steps/0/parameters/lambda").asDouble())
                .isCloseTo(Expected.number("undirected", "autoLambda"), within(1e-9));
        assertThat(job.at("/progress/stage").asString()).isEqualTo("done");
        assertThat(job.at("/progress/fraction").asDouble()).isEqualTo(1);
        assertThat(job.get("attempts").asInt()).isOne();
        assertThat(job.get("backend").asString()).isEqualTo("openblas");
        assertThat(job.get("peakBytes").asLong())
                .isPositive()
                .isLessThanOrEqualTo(job.get("estimatedBytes").asLong());
    }

    @Test
    void stepsChainAndAResultFeedsTheNextJob() {
        Map<String, Object> nr = Map.of("method", "NR", "parameters", Map.of("lambda", 2));
        String once = api.run(network, "nr", Map.of("lambda", 2)).get("result").asString();
        String twice = api.run(once, "nr", Map.of("lambda", 2)).get("result").asString();

        JsonNode chain = patient.postJson(JOBS, Map.of("network", network, "steps", List.of(nr, nr)))
                .expect(202)
                .json();

        assertThat(relativeError(api.values(once), Expected.matrix("undirected", "nr lambda=2")))
                .isLessThan(1e-9);
        assertThat(relativeError(api.values(chain.get("result").asString()), api.values(twice)))
                .isLessThan(1e-12);
    }

    @Test
    void oneFormUploadsRunsAndKeepsLabels() {
        Map<String, String> fields = Map.of("method", "TRWR", "alpha", "0.3", "header", "true", "nodes", "c,a");

        Answer answer = patient.postForm(JOBS, "three.csv", TABLE, fields).expect(202);

        assertThat(answer.header("Preference-Applied")).isEqualTo("wait=60");
        assertThat(answer.json().at("/steps/0/parameters/alpha").asDouble()).isEqualTo(0.3);
        JsonNode result = api.get(JOBS + "/" + answer.id() + "/result?format=json")
                .expect(200)
                .json();
        assertThat(result.get("rowLabels")).hasToString("[\"c\",\"a\"]");
        assertThat(result.get("columnLabels")).hasToString("[\"a\",\"b\",\"c\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "parameters": {"lambda": 0}                       | invalid-parameter | above 0
                    "parameters": {"lambda": -1}                      | invalid-parameter | '-1'
                    "parameters": {"lambda": "NaN"}                   | invalid-parameter | lambda
                    "parameters": {"lambda": 1e999}                   | invalid-parameter | lambda
                    "parameters": {"lambda": [1, 2]}                  | invalid-parameter | lambda
                    "parameters": {"lambda": 1, "lambdaQuantile": 0.5}| invalid-parameter | lambdaQuantile
                    "parameters": {"lamda": 1}                        | unknown-parameter | mean 'lambda'
                    "parameters": 3                                   | invalid-parameter | parameters
                    "method": "rwr", "parameters": {"alpha": 1}       | invalid-parameter | below 1
                    "method": "fastnr", "parameters": {"rank": 1.5}   | invalid-parameter | whole number
                    "method": "trw"                                   | unknown-method    | trwr
                    "lambda": 2                                       | unknown-parameter | parameters
                    "steps": 7                                        | invalid-parameter | steps
                    "steps": ["nr", "rwr"]                            | invalid-parameter | {"method": "nr"}
                    "steps": [null]                                   | invalid-parameter | steps
                    "method": "nr", "steps": [{}]                     | invalid-parameter | not both
                    "method": "nr", "method": "rwr"                   | invalid-request   | method
                    "method": nr                                      | invalid-request   | line 1
                    """)
    void whatCanBeKnownOnSubmittingIsRefusedThen(String members, String code, String cause) {
        String body = "{\"network\": \"" + network + "\", " + members + "}";

        api.post(JOBS, body).expectProblem(400, code, cause);
        api.post(JOBS + "/estimate", body).expectProblem(400, code, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/yaml", "nonsense"})
    void aJobIsDescribedInJsonWhateverTheClientAccepts(String accept) {
        Answer accepted =
                patient.with("Accept", accept).submit(network, "nr", Map.of()).expect(202);

        assertThat(accepted.header("Content-Type")).isEqualTo("application/json");
    }

    @Test
    void aSquareWithDifferentLabelsIsWalkedAsTwoMode() {
        String ratings = api.upload(",film,book\nann,1,2\nbo,0,3\n");
        String withUnusedColumn = api.upload(",film,book,song\nann,1,2,0\nbo,0,3,0\n");

        JsonNode walk = api.run(ratings, "rwr", Map.of());
        assertThat(walk.get("warnings")).isEmpty();
        assertThat(api.values(walk.get("result").asString())[0][0])
                .isCloseTo(
                        api.values(api.run(withUnusedColumn, "rwr", Map.of())
                                .get("result")
                                .asString())[0][0],
                        within(1e-12));
        assertThat(api.run(ratings, "nr", Map.of()).get("warnings")).isEmpty();
        assertThat(api.run(network, "rwr", Map.of()).get("warnings")).isEmpty();
    }

    @Test
    void aJobNeedsANetwork() {
        api.post(JOBS, "{}").expectProblem(400, "invalid-parameter", "'network'");
        api.post(JOBS, TABLE).expectProblem(400, "invalid-request", "JSON", "'file'");
        api.post(JOBS + "?method=nr", TABLE).expectProblem(400, "invalid-request", "-F file=@");
        api.submit("nothing", "nr", Map.of()).expectProblem(404, "not-found", "nothing");
    }

    @Test
    void nothingThatWasAskedForIsIgnored() {
        String job = JOBS + "/" + api.run(network, "nr", Map.of()).get("id").asString();

        api.get(job + "?wait=60").expectProblem(400, "unknown-parameter", "Prefer: wait=60");
        api.get(job + "?format=csv").expectProblem(400, "unknown-parameter", "format");
        api.postForm(JOBS, "a.csv", TABLE, Map.of("lambda", "3", "parameters", "{\"lambda\": 4}"))
                .expectProblem(400, "invalid-parameter", "'lambda'", "once");
    }

    @Test
    void aNetworkDeletedDuringItsEstimateIsNotCalledDamaged() {
        Service service = Service.shared();
        String id = api.post("/v1/networks", TABLE).expect(201).id();
        Network deleted = service.bean(Networks.class).get(Owner.LOCAL, id);
        Pipeline pipeline = Pipeline.parse(Map.of(), service.bean(Catalogue.class));
        api.delete("/v1/networks/" + id).expect(204);

        assertThatThrownBy(() -> service.bean(Estimator.class).estimate(deleted, pipeline, JobOptions.DEFAULT))
                .hasMessageContaining("There is no network");
    }

    @Test
    void aFailedJobSaysWhyAndTheWorkersGoOn() {
        String huge = api.upload(new double[][] {{1e150, 1e150}, {1e150, 0}});

        for (int round = 0; round < 3; round++) {
            JsonNode job =
                    api.await(api.submit(huge, "cnrwr", Map.of()).expect(202).id());
            assertThat(job.get("status").asString()).isEqualTo("failed");
            assertThat(job.at("/error/code").asString()).isEqualTo("numerical-failure");
            api.get(JOBS + "/" + job.get("id").asString() + "/result").expectProblem(409, "no-result", "failed");
        }

        assertThat(api.run(network, "nr", Map.of()).get("result").isString()).isTrue();
        api.delete("/v1/networks/" + huge).expect(204);
    }

    @Test
    void anIdempotencyKeyMakesOneJobOfTwins() {
        Api keyed = api.with("Idempotency-Key", UUID.randomUUID().toString());

        List<String> ids = IntStream.range(0, 8)
                .parallel()
                .mapToObj(twin ->
                        keyed.submit(network, "rwr", Map.of()).expect(202).id())
                .distinct()
                .toList();

        assertThat(ids).hasSize(1);
        keyed.submit(network, "nr", Map.of()).expectProblem(409, "idempotency-conflict", ids.get(0));
    }

    @Test
    void anIdempotencyKeyCoversTheFormsFile() {
        Api keyed = api.with("Idempotency-Key", UUID.randomUUID().toString());
        JsonNode first = keyed.postForm(JOBS, "a.csv", TABLE, Map.of()).json();

        JsonNode second = keyed.postForm(JOBS, "a.csv", TABLE, Map.of()).json();

        assertThat(second.get("id")).isEqualTo(first.get("id"));
        assertThat(second.get("network")).isEqualTo(first.get("network"));
        keyed.postForm(JOBS, "a.csv", "0,1\n1,0\n".getBytes(UTF_8), Map.of())
                .expectProblem(409, "idempotency-conflict");
    }

    @Test
    void anEstimateRunsNothing() {
        String earlier = api.run(network, "nr", Map.of()).get("id").asString();

        JsonNode estimate = api.postJson(JOBS + "/estimate", Map.of("network", network))
                .expect(200)
                .json();

        assertThat(estimate.get("fits").asBoolean()).isTrue();
        assertThat(estimate.get("seconds").asDouble()).isPositive();
        JsonNode newest = api.get(JOBS + "?limit=1").json().at("/items/0");
        assertThat(newest.get("id").asString()).isEqualTo(earlier);
        assertThat(estimate.get("peakBytes")).isEqualTo(newest.get("estimatedBytes"));
    }

    @Test
    void deletingAJobRemovesItsResultAndKeepsItsInput() {
        JsonNode job = api.run(network, "nr", Map.of());
        String path = JOBS + "/" + job.get("id").asString();
        assertThat(api.post(path + "/cancel", "").expect(200).json()).isEqualTo(job);

        api.delete(path).expect(204);

        api.get(path).expectProblem(404, "not-found");
        api.get("/v1/networks/" + job.get("result").asString()).expect(404);
        api.get("/v1/networks/" + network).expect(200);
    }

    @Test
    void aJobOutlivesItsInputAndItsResult() {
        JsonNode job = api.run(network, "nr", Map.of());
        String result = JOBS + "/" + job.get("id").asString() + "/result";

        api.delete("/v1/networks/" + network).expect(204);
        api.get(result).expect(200);
        api.delete("/v1/networks/" + job.get("result").asString()).expect(204);

        api.get(result).expectProblem(409, "no-result", "deleted");
    }

    @Test
    void methodsDeclareTheirParameters() {
        JsonNode alpha = api.get("/v1/methods")
                .expect(200)
                .json()
                .valueStream()
                .filter(method -> method.get("name").asString().equals("rwr"))
                .flatMap(method -> method.get("parameters").valueStream())
                .filter(parameter -> parameter.get("name").asString().equals("alpha"))
                .findFirst()
                .orElseThrow();

        assertThat(alpha.get("type").asString()).isEqualTo("number");
        assertThat(alpha.get("default").asDouble()).isEqualTo(0.1);
        assertThat(alpha.get("minimum").asDouble()).isZero();
        assertThat(alpha.get("exclusiveMaximum").asDouble()).isOne();
    }

    @Test
    void metricsCountAndMeasureJobs() {
        String succeeded = "topola_jobs_total{method=\"distance\",outcome=\"succeeded\"}";
        double before = api.metric(succeeded);

        api.run(network, "distance", Map.of());

        await().until(() -> api.metric(succeeded) == before + 1);
        assertThat(api.get("/actuator/prometheus").text()).doesNotContain("spring_security");
        assertThat(api.metric("topola_job_queue_wait_seconds_bucket{method=\"distance\""))
                .isPositive();
        for (String stage : List.of("load", "compute", "store")) {
            assertThat(api.metric("topola_job_stage_seconds_bucket{method=\"distance\",stage=\"" + stage))
                    .isPositive();
        }
        assertThat(api.metric("topola_job_peak_bytes_sum{method=\"distance\""))
                .isPositive()
                .isLessThanOrEqualTo(api.metric("topola_job_estimated_bytes_sum{method=\"distance\""));
    }
}
