package org.topola.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Plain;
import org.topola.testing.RingNetwork;
import org.topola.testing.SlowClient;

/** One owner makes every kind of costly call at once, to a process with a heap of 256 MB. Another must not notice. */
class StarvationIT {
    private static final int COPIES = 3;
    private static final int SLOW_READERS = 12;

    @Test
    void aSecondOwnersSmallJobsAreDoneThroughout(@TempDir Path folder) throws Exception {
        List<String> command = Node.command(folder);
        command.set(command.indexOf("-XX:+UseSerialGC"), "-XX:+UseG1GC");
        command.addAll(List.of(
                "--topola.memory-budget=1GB",
                "--topola.workers=2",
                "--topola.security.keys.ann=the-long-key-of-ann",
                "--topola.security.keys.bob=the-long-key-of-bob"));
        ExecutorService callers = Executors.newCachedThreadPool();
        List<SlowClient> slow = new ArrayList<>();
        try (Node node = Node.launch(folder, command, Map.of())) {
            Api ann = node.api().withKey("the-long-key-of-ann");
            Api bob = node.api().withKey("the-long-key-of-bob");
            List<Future<?>> calls = new ArrayList<>();
            for (Callable<?> call : costlyCalls(ann, slow)) {
                IntStream.range(0, COPIES).forEach(copy -> calls.add(callers.submit(call)));
            }

            do {
                String result = bob.run(RingNetwork.upload(bob, 30, 1), "nr", Map.of())
                        .required("result")
                        .asString();
                bob.get("/v1/networks/" + result + "/edges").expect(200);
            } while (!calls.stream().allMatch(Future::isDone));

            for (Future<?> call : calls) {
                call.get();
            }
            assertThat(node.log()).doesNotContain("OutOfMemoryError", " ERROR ");
            assertThat(ann.metric("topola_memory_reserved_bytes")).isZero();
        } finally {
            callers.shutdownNow();
            for (SlowClient client : slow) {
                client.close();
            }
        }
    }

    /** Also starts the clients that stall, which hold on until the test ends. */
    private static List<Callable<?>> costlyCalls(Api ann, List<SlowClient> slow) throws IOException {
        String dense = ann.upload(Plain.gaussian(700, 700, 1).toArray());
        String wide = RingNetwork.upload(ann, 20_000, 0);
        String factored =
                ann.run(wide, "fastnr", Map.of("rank", 2)).required("result").asString();
        for (int i = 0; i < SLOW_READERS; i++) {
            slow.add(SlowClient.call(ann, "GET /v1/networks/" + factored + "/matrix?format=npy"));
            slow.add(SlowClient.call(ann, "POST /v1/jobs", "Content-Length: 16000000")
                    .send("[" + "{},".repeat(1000)));
        }
        for (int i = 0; i < COPIES; i++) {
            slow.add(SlowClient.call(ann, "GET /v1/networks/" + dense + "/edges?limit=1000000"));
        }

        byte[] emptyObjects = job(wide, "{},".repeat(5_000_000) + "{}");
        byte[] fewerObjects = job(wide, "{},".repeat(300_000) + "{}");
        byte[] longLine = "1,".repeat(30_000_000).getBytes(UTF_8);
        String names = String.join(",", Collections.nCopies(500_000, "n1"));
        String edges = IntStream.range(0, 300_000)
                .mapToObj(i -> "a" + i + ",a" + (i + 1) + "\n")
                .collect(Collectors.joining());
        return List.of(
                () -> tooLarge(ann.post("/v1/jobs", emptyObjects)),
                () -> tooLarge(ann.post("/v1/networks", longLine)),
                () -> tooLarge(ann.post("/v1/networks", market(50_000_000))),
                () -> servedOrBusy(400, ann.post("/v1/jobs", fewerObjects)),
                () -> servedOrBusy(201, ann.post("/v1/networks", market(4_000_000))),
                () -> servedOrBusy(201, ann.post("/v1/networks", edges)),
                () -> servedOrBusy(200, ann.get("/v1/networks/" + dense + "/matrix?format=mat")),
                () -> servedOrBusy(
                        202,
                        ann.with("Prefer", "wait=60")
                                .postForm(
                                        "/v1/jobs",
                                        null,
                                        null,
                                        Map.of("network", wide, "method", "diffuse", "seeds", names))),
                () -> ann.run(dense, "trwr", Map.of()));
    }

    private static byte[] job(String network, String nodes) {
        return "{\"network\": \"%s\", \"parameters\": {\"nodes\": [%s]}}"
                .formatted(network, nodes)
                .getBytes(UTF_8);
    }

    private static String market(int nodes) {
        return "%%%%MatrixMarket matrix coordinate real general\n%d %d 1\n1 1 1\n".formatted(nodes, nodes);
    }

    private static Answer tooLarge(Answer answer) {
        return answer.status() == 429
                ? answer.expectProblem(429, "memory-busy")
                : answer.expectProblem(413, "over-memory-budget", "of the Java heap", "-Xmx");
    }

    /** On a slow machine, a call may wait too long behind its owner's others. */
    private static Answer servedOrBusy(int status, Answer answer) {
        return answer.status() == 429 ? answer.expectProblem(429, "memory-busy") : answer.expect(status);
    }
}
