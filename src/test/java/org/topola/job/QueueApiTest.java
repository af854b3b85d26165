package org.topola.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.matrix.Arena;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Expected;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** One worker and a short queue. Taking the whole memory budget holds jobs back for as long as a test likes. */
class QueueApiTest {
    private static final int CAPACITY = 3;

    private static Service service;
    private static Api api;
    private static String small;
    private static long nativeBytesAtFirst;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Service.start(
                folder, "topola.workers=1", "topola.queue-capacity=" + CAPACITY, "topola.memory-budget=1GB");
        api = service.api();
        small = api.upload(Expected.matrix("undirected", "input"));
        nativeBytesAtFirst = Arena.nativeBytesInUse();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void allMemoryIsFreeAgain() {
        eventually(() -> api.metric("topola_workers_busy") == 0);
        assertThat(api.metric("topola_memory_reserved_bytes")).isZero();
        assertThat(api.metric("topola_native_bytes")).isLessThanOrEqualTo((double) nativeBytesAtFirst);
    }

    @Test
    void aFullQueueRefusesUntilItDrains() {
        List<String> accepted = new ArrayList<>();
        try (Reservation unused = wholeBudget()) {
            for (int place = 0; place < CAPACITY; place++) {
                accepted.add(api.submit(small, "nr", Map.of()).expect(202).id());
            }

            Answer refusal = api.submit(small, "nr", Map.of()).expectProblem(429, "queue-full", "3 jobs");

            assertThat(refusal.header("Retry-After")).isNotNull();
            assertThat(api.metric("topola_queue_depth")).isEqualTo(CAPACITY);
            assertThat(api.get("/v1/jobs?status=queued").json().get("items")).hasSize(CAPACITY);
        }
        accepted.forEach(job -> assertThat(status(api.await(job))).isEqualTo("succeeded"));
        api.run(small, "nr", Map.of());
    }

    @Test
    void aWaitingJobHoldsItsNetworkUntilItIsCancelled() {
        String network = api.upload(Expected.matrix("directed", "input"));
        try (Reservation unused = wholeBudget()) {
            String job = "/v1/jobs/" + api.submit(network, "nr", Map.of()).id();

            Answer early = api.with("Prefer", "wait=1").get(job + "/result").expectProblem(409, "no-result", "queued");
            assertThat(early.json().get("jobStatus").asString()).isEqualTo("queued");
            api.delete("/v1/networks/" + network).expectProblem(409, "network-in-use");

            assertThat(status(api.post(job + "/cancel", "").expect(200).json())).isEqualTo("cancelled");
            api.delete("/v1/networks/" + network).expect(204);
            eventually(() -> api.metric("topola_workers_busy") == 0);
            assertThat(api.get(job).json().get("attempts").asInt()).isZero();
        }
    }

    @Test
    void cancellingStopsRunningWork() {
        List<Map<String, String>> longChain = Collections.nCopies(16, Map.of("method", "trwr"));
        String id = api.postJson("/v1/jobs", Map.of("network", api.upload(randomGraph(4000)), "steps", longChain))
                .expect(202)
                .id();
        eventually(
                () -> api.get("/v1/jobs/" + id).json().at("/progress/fraction").asDouble() > 0
                        && api.metric("topola_native_bytes") > nativeBytesAtFirst);

        JsonNode cancelled = api.post("/v1/jobs/" + id + "/cancel", "").json();

        assertThat(status(cancelled)).isEqualTo("cancelled");
        api.run(small, "nr", Map.of());
        assertThat(api.get("/v1/jobs/" + id).json()).isEqualTo(cancelled);
    }

    @Test
    void aJobThatCanNeverFitIsRefusedWithTheAlternative() {
        Map<String, String> job = Map.of("network", api.upload(randomGraph(20_000)));

        JsonNode estimate = api.postJson("/v1/jobs/estimate", job).expect(200).json();
        Answer refusal = api.postJson("/v1/jobs", job).expectProblem(413, "over-memory-budget", "1.0 GB", "fastnr");

        assertThat(estimate.get("fits").asBoolean()).isFalse();
        assertThat(refusal.json().get("peakBytes")).isEqualTo(estimate.get("peakBytes"));
    }

    @Test
    void twoHundredMixedJobsLeaveNoMemoryBehind() {
        List<String> networks = List.of(small, api.upload(randomGraph(150)));
        List<String> methods = List.of("nr", "fastnr", "trwr", "rwr", "cnrwr", "distance", "dsd");

        for (int number = 0; number < 200; number++) {
            String id = api.submit(networks.get(number % 2), methods.get(number % methods.size()), Map.of())
                    .expect(202)
                    .id();
            if (number % 3 == 0) {
                assertThat(status(api.post("/v1/jobs/" + id + "/cancel", "").json()))
                        .isIn("cancelled", "succeeded");
            } else {
                assertThat(status(api.await(id))).isEqualTo("succeeded");
            }
        }
    }

    private static Reservation wholeBudget() {
        MemoryBudget budget = service.bean(MemoryBudget.class);
        return budget.reserve(budget.total(), 0, () -> false);
    }

    /** Connected, as an edge list. */
    private static String randomGraph(int nodes) {
        Random random = new Random(nodes);
        return IntStream.range(1, nodes)
                .mapToObj(node -> "n" + node + ",n" + random.nextInt(node) + "\n")
                .collect(Collectors.joining("", "source,target\n", ""));
    }

    private static String status(JsonNode job) {
        return job.get("status").asString();
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2)).pollDelay(Duration.ZERO).until(condition);
    }
}
