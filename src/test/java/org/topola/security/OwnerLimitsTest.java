package org.topola.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.testing.Processes.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.store.ObjectStore;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.RingNetwork;
import org.topola.testing.Service;
import org.topola.testing.SlowClient;
import tools.jackson.databind.JsonNode;

/** What one owner may hold of the threads and the storage. Each test has an owner of its own. */
class OwnerLimitsTest {
    private static final int OPEN_CALLS = 4;

    private static Service service;

    @BeforeAll
    static void start(@TempDir Path folder) {
        Stream<String> keys = Stream.of("slow", "patient", "reader", "viewer", "namer", "modest")
                .map(owner -> "topola.security.keys." + owner + "=the-long-key-of-" + owner);
        Stream<String> limits = Stream.of(
                "topola.limits.open-calls=" + OPEN_CALLS,
                "topola.limits.stored-bytes=100KB",
                "topola.limits.aliases=2");
        service = Service.start(folder, Stream.concat(keys, limits).toArray(String[]::new));
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void stalledCallsUseUpOnlyTheirOwnersShareOfTheThreads() throws IOException {
        List<SlowClient> stalled = new ArrayList<>();
        try {
            while (as("slow").get("/v1/jobs").status() == 200) {
                assertThat(stalled).hasSizeLessThan(100);
                stalled.add(SlowClient.call(as("slow"), "POST /v1/networks", "Content-Length: 100"));
            }
            eventually()
                    .untilAsserted(
                            () -> as("slow").get("/v1/jobs").expectProblem(429, "rate-limited", "4 calls under way"));
            as("modest").get("/v1/jobs").expect(200);
        } finally {
            for (SlowClient client : stalled) {
                client.close();
            }
        }
        eventually().until(() -> as("slow").get("/v1/jobs").status() == 200);
    }

    @Test
    void onlyHalfOfAnOwnersCallsMayWaitForAJob() {
        MemoryBudget budget = service.bean(MemoryBudget.class);
        String own = RingNetwork.upload(as("patient"), 5, 0);
        String other = RingNetwork.upload(as("modest"), 5, 0);
        List<CompletableFuture<Answer>> waits;
        try (Reservation unused = budget.reserve(budget.total(), 0, () -> false)) {
            String job = "/v1/jobs/" + as("patient").submit(own, "nr", Map.of()).id();
            waits = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> as("patient").with("Prefer", "wait=60").get(job), task -> new Thread(task).start()))
                    .limit(OPEN_CALLS / 2 + 1)
                    .toList();
            eventually().until(() -> waits.stream().anyMatch(CompletableFuture::isDone));

            assertThat(as("modest")
                            .with("Prefer", "wait=1")
                            .submit(other, "nr", Map.of())
                            .header("Preference-Applied"))
                    .isEqualTo("wait=1");
        }
        assertThat(waits.stream().map(CompletableFuture::join))
                .map(answer -> answer.header("Preference-Applied") + " "
                        + answer.json().required("status").asString())
                .containsExactlyInAnyOrder("null queued", "wait=60 succeeded", "wait=60 succeeded");
    }

    @Test
    void reportsCountTowardsTheQuotaUntilTheirJobIsDeleted() {
        Api api = as("reader");
        String network = RingNetwork.upload(api, 1000, 0);

        List<JsonNode> jobs = new ArrayList<>();
        do {
            assertThat(jobs).hasSizeLessThan(20);
            jobs.add(api.await(
                    api.submit(network, "clusters", Map.of()).expect(202).id()));
        } while (jobs.get(jobs.size() - 1).required("error").isNull());

        assertThat(jobs.get(jobs.size() - 1).at("/error/code").asString()).isEqualTo("over-storage-quota");
        api.delete("/v1/jobs/" + jobs.get(0).required("id").asString()).expect(204);
        api.run(network, "clusters", Map.of());
    }

    @Test
    void summariesCountTowardsTheQuotaAndViewsWorkWithoutThem() {
        Api api = as("viewer");
        String network = RingNetwork.upload(api, 1500, 0);
        String sixteenKilobytes = ("1.5,".repeat(44) + "1.5\n").repeat(45);
        api.delete("/v1/networks/" + api.upload(sixteenKilobytes)).expect(204);

        for (String view : List.of("edges", "edges?order=asc", "nodes")) {
            api.get("/v1/networks/" + network + "/" + view).expect(200);
        }

        List<String> objects = new ArrayList<>();
        service.bean(ObjectStore.class).list("networks/" + network + "/", entry -> objects.add(entry.key()));
        assertThat(objects).as("the matrix, and the one summary that fits").hasSize(2);
        String twiceThat = sixteenKilobytes.repeat(2);
        api.post("/v1/networks", twiceThat).expectProblem(413, "over-storage-quota");
        api.delete("/v1/networks/" + network).expect(204);
        api.upload(sixteenKilobytes.repeat(6));
    }

    @Test
    void anOwnerAtTheLimitOfAliasesMayOnlyMoveThem() {
        Api api = as("namer");
        String network = RingNetwork.upload(api, 5, 0);
        api.alias("first", network).expect(200);
        api.alias("second", network).expect(200);

        api.alias("third", network).expectProblem(413, "over-storage-quota", "2 aliases");
        api.postJson("/v1/jobs", Map.of("network", network, "alias", "third"))
                .expectProblem(413, "over-storage-quota", "2 aliases");
        api.alias("second", network).expect(200);
        api.await(api.postJson("/v1/jobs", Map.of("network", network, "alias", "first"))
                .expect(202)
                .id());
        api.delete("/v1/aliases/second").expect(204);
        api.alias("third", network).expect(200);
    }

    @Test
    void wrongKeysAreSlowedWithoutShuttingOutWhoeverSharesTheAddress() {
        as("modest").get("/v1/jobs").expect(200);
        Stream.generate(() -> as("nobody").get("/v1/jobs"))
                .limit(5000)
                .filter(answer -> answer.status() != 401)
                .findFirst()
                .orElseThrow()
                .expectProblem(429, "rate-limited", "wrong keys");

        as("modest").get("/v1/jobs").expect(200);
        eventually()
                .until(() -> as("nobody").get("/v1/jobs").status() == 401
                        && as("slow").get("/v1/jobs").status() == 200);
    }

    private static Api as(String owner) {
        return service.api().withKey("the-long-key-of-" + owner);
    }
}
