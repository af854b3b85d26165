package org.topola.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.testing.Processes.eventually;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.testing.Api;
import org.topola.testing.RingNetwork;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** Jobs with {@code top} and {@code pairs}, on a service that admits only small jobs. */
class SparseJobApiTest {
    private static final long JOB_LIMIT = 30L << 20;
    private static final int NODES = 80;
    private static final String PAIRS = "source,target\nn0,n2\nn5,n7\n";

    private static Service service;
    private static Api ann;
    private static Api bob;
    private static String small;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Service.start(
                folder,
                "topola.max-job-memory=" + JOB_LIMIT,
                "topola.security.keys.ann=the-key-of-ann-0123",
                "topola.security.keys.bob=the-key-of-bob-0123");
        ann = service.api().withKey("the-key-of-ann-0123");
        bob = service.api().withKey("the-key-of-bob-0123");
        small = RingNetwork.upload(ann, NODES, 3);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"localnr", "baseline", "predict", "nr"})
    void topAndPairsKeepValuesOfTheWholeResult(String method) {
        double[][] whole = values(ann.run(small, method, Map.of()));

        double[][] top = values(ann.run(small, method, Map.of("top", 3)));
        double[][] pairs = values(ann.run(small, method, Map.of("pairs", ann.upload(PAIRS))));

        long edges = countKept(ann.values(small), ann.values(small));
        assertThat(countKept(top, whole)).isBetween(3L * NODES, edges + 2 * 3 * NODES);
        assertThat(countKept(pairs, whole)).isEqualTo(4);
    }

    @Test
    void aJobTooLargeForLapackIsRefusedForItsMemoryFirst(@TempDir Path folder) {
        Map<String, ?> parameters = Map.of("order", 3);
        String large = RingNetwork.upload(ann, 50_000, 1);
        JsonNode estimate = ann.postJson(
                        "/v1/jobs/estimate", Map.of("network", large, "method", "ne", "parameters", parameters))
                .expect(200)
                .json();
        assertThat(estimate.get("fits").asBoolean()).isFalse();
        ann.submit(large, "ne", parameters).expectProblem(413, "over-memory-budget", "localnr");

        try (Service roomy = Service.start(folder, "topola.memory-budget=1TB")) {
            Api api = roomy.api();
            api.submit(RingNetwork.upload(api, 50_000, 1), "ne", parameters)
                    .expectProblem(413, "input-too-large", "LAPACK");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ne", "nd", "dsd"})
    void aDenseEnhancerThatDoesNotFitNamesTheSparseMethods(String method) {
        ann.submit(RingNetwork.upload(ann, 3_000, 1), method, Map.of())
                .expectProblem(413, "over-memory-budget", "'top'", "'localnr'");
    }

    @Test
    void thePairsMustBeTheCallersOwnAndStayUntilTheJobEnds() {
        MemoryBudget budget = service.bean(MemoryBudget.class);
        for (String method : List.of("localnr", "link-evaluation")) {
            ann.submit(small, method, naming(method, bob.upload(PAIRS))).expectProblem(404, "not-found");
            String pairs = ann.upload(PAIRS);
            String job;
            try (Reservation unused = budget.reserve(budget.total(), 0, () -> false)) {
                job = ann.submit(small, method, naming(method, pairs))
                        .expect(202)
                        .id();

                ann.delete("/v1/networks/" + pairs).expectProblem(409, "network-in-use", job);
                assertThat(job(job).get("status").asString()).isEqualTo("queued");
            }
            assertThat(ann.await(job).get("status").asString()).isEqualTo("succeeded");
            ann.delete("/v1/networks/" + pairs).expect(204);
        }
    }

    @Test
    void nrWithTopRunsWhereNoSquareFitsAndTheRefusalSaysSo() {
        String network = RingNetwork.upload(ann, 2000, 1);
        assertThat(8L * 2000 * 2000).isGreaterThan(JOB_LIMIT);

        ann.submit(network, "nr", Map.of()).expectProblem(413, "over-memory-budget", "'top'", "'localnr'");
        ann.submit(network, "predict", Map.of()).expectProblem(413, "over-memory-budget", "'top'", "'localnr'");
        JsonNode job = ann.run(network, "nr", Map.of("top", 5));

        assertThat(job.get("peakBytes").asLong())
                .isLessThanOrEqualTo(job.get("estimatedBytes").asLong());
        assertThat(job.get("estimatedBytes").asLong()).isLessThanOrEqualTo(JOB_LIMIT);
    }

    @Test
    void localnrShowsItsProgressAndCanBeCancelled() {
        String network = RingNetwork.upload(ann, 8000, 10);
        String id = ann.submit(network, "localnr", Map.of("top", 1, "neighbors", 384))
                .expect(202)
                .id();

        JsonNode progress = eventually()
                .until(() -> job(id).get("progress"), now -> now.get("fraction").asDouble() > 0.08);
        ann.post("/v1/jobs/" + id + "/cancel", "");

        assertThat(progress.get("stage").asString()).isEqualTo("scoring");
        assertThat(ann.await(id).get("status").asString()).isEqualTo("cancelled");
        eventually().until(() -> service.bean(MemoryBudget.class).reserved() == 0);
    }

    private static Map<String, ?> naming(String method, String pairs) {
        Map<String, ?> parameters = Map.of("pairs", pairs);
        return method.equals("link-evaluation")
                ? Map.of("folds", 2, "candidates", List.of(Map.of("method", "localnr", "parameters", parameters)))
                : parameters;
    }

    private static JsonNode job(String id) {
        return ann.get("/v1/jobs/" + id).expect(200).json();
    }

    private static double[][] values(JsonNode job) {
        return ann.values(job.get("result").asString());
    }

    /** Counts the entries of a sparse result. Each must be the whole result's value for its pair, in either direction. */
    private static long countKept(double[][] sparse, double[][] whole) {
        long count = 0;
        for (int row = 0; row < NODES; row++) {
            for (int column = 0; column < NODES; column++) {
                if (sparse[row][column] != 0) {
                    double low = Math.min(whole[row][column], whole[column][row]);
                    double high = Math.max(whole[row][column], whole[column][row]);
                    assertThat(sparse[row][column]).isBetween(low - 1e-9, high + 1e-9);
                    count++;
                }
            }
        }
        return count;
    }
}
