package org.topola.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.testing.Processes.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.MemoryBudget;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** Two owners share two workers. */
class FairnessTest {
    private static Service service;

    private final Api ann = service.api().withKey("the-long-key-of-ann");
    private final Api bob = service.api().withKey("the-long-key-of-bob");

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Service.start(
                folder,
                "topola.security.keys.ann=the-long-key-of-ann",
                "topola.security.keys.bob=the-long-key-of-bob",
                "topola.workers=2",
                "topola.memory-budget=2GB",
                "topola.max-job-time=500ms");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void anOwnerHoldsEveryWorkerOnlyWhileNobodyElseWaits() {
        ActiveAttempts workers = service.bean(ActiveAttempts.class);
        MemoryBudget budget = service.bean(MemoryBudget.class);
        String anns = ann.upload(ring(5));
        String bobs = bob.upload(ring(5));
        // Without memory, a job holds its worker for as long as the test likes.
        try (Reservation unused = budget.reserve(budget.total(), 0, () -> false)) {
            List<String> backlog = Stream.generate(
                            () -> ann.submit(anns, "nr", Map.of()).id())
                    .limit(3)
                    .toList();
            eventually().until(() -> workers.isActive(backlog.get(0)) && workers.isActive(backlog.get(1)));
            String late = bob.submit(bobs, "nr", Map.of()).id();

            cancel(ann, backlog.get(0));
            eventually().until(() -> workers.isActive(late));

            cancel(bob, late);
            eventually().until(() -> workers.isActive(backlog.get(2)));
            backlog.forEach(job -> cancel(ann, job));
        }
    }

    @Test
    void aJobThatRunsTooLongFailsAndFreesItsWorker() {
        List<Map<String, String>> steps = Collections.nCopies(16, Map.of("method", "trwr"));
        String id = ann.postJson("/v1/jobs", Map.of("network", ann.upload(ring(3000)), "steps", steps))
                .expect(202)
                .id();

        JsonNode job = ann.await(id);

        assertThat(job.at("/error/code").asString()).isEqualTo("over-time-limit");
        assertThat(job.at("/error/detail").asString()).contains("(topola.max-job-time) is 0.5s");
        assertThat(job.required("attempts").asInt()).isOne();
        eventually().until(() -> ann.metric("topola_workers_busy") == 0);
        assertThat(ann.metric("topola_memory_reserved_bytes")).isZero();
    }

    @Test
    void aJobThatCannotEndInTimeIsRefused() {
        Object slow = Map.of("steps", Collections.nCopies(16, Map.of("method", "trwr")));
        ann.submit(
                        ann.upload(ring(3000)),
                        "link-evaluation",
                        Map.of("folds", 100, "candidates", Collections.nCopies(50, slow)))
                .expectProblem(413, "over-time-limit", "would take about", "topola.max-job-time");
    }

    @Test
    void byDefaultOnlyAServiceWithSeveralOwnersHasATimeLimit() {
        TimeLimit alone = Service.shared().bean(TimeLimit.class);
        TimeLimit shared =
                new TimeLimit(alone.settings(), service.bean(TimeLimit.class).quotas(), alone.attempts(), alone.jobs());
        assertThat(alone.current()).isEmpty();
        assertThat(shared.current()).contains(Duration.ofHours(24));
    }

    private static void cancel(Api owner, String job) {
        owner.post("/v1/jobs/" + job + "/cancel", "").expect(200);
    }

    private static String ring(int nodes) {
        return IntStream.range(0, nodes)
                .mapToObj(node -> "n" + node + ",n" + (node + 1) % nodes + "\n")
                .collect(Collectors.joining("", "source,target\n", ""));
    }
}
