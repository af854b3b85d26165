package org.topola.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.testing.Processes.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.Ids;
import org.topola.testing.Api;
import org.topola.testing.Receiver;
import tools.jackson.databind.JsonNode;

/** One process on its own data folder, killed with {@code kill -9} while it takes uploads and runs jobs. */
class CrashIT {
    private static final int CLIENTS = 4;
    private static final int JOBS_AN_UPLOAD = 4;

    private final Queue<Sample> networks = new ConcurrentLinkedQueue<>();
    private final Map<String, Sample> jobs = new ConcurrentHashMap<>();
    private final AtomicInteger seeds = new AtomicInteger();

    @TempDir
    private Path folder;

    @Test
    void whateverWasAcknowledgedSurvivesAndWhatWasNotIsSweptAway() throws Exception {
        // A third kill could, rightly, fail a job that met all three.
        killUnderLoad(40);
        killUnderLoad(100);
        Path objects = Node.data(folder).resolve("objects");
        leaveOldOrphans(objects);
        Path young = plant(objects.resolve("networks/" + Ids.next() + "/matrix"));

        try (Node node = Node.start(folder, "topola.sweep-interval=500ms")) {
            Api api = node.api();
            networks.forEach(network -> network.assertWhole(api));
            jobs.forEach((job, network) -> network.assertRight(api, job, 1));

            eventually().ignoreException(UncheckedIOException.class).untilAsserted(() -> {
                List<String> listed = api.get("/v1/networks?limit=1000").json().findValuesAsString("id");
                assertThat(files(objects.resolve("networks")))
                        .hasSize(listed.size() + 1)
                        .contains(young);
                assertThat(files(objects.resolve("unfinished"))).isEmpty();
            });
            assertThat(files(Node.data(folder).resolve("scratch")))
                    .as("only this process's lock")
                    .hasSize(1);

            try (Node second = Node.start(folder)) {
                assertThat(second.exitCode()).isNotZero();
                assertThat(second.log()).contains("in use by another TopoLa process");
            }
            api.get("/readyz").expect(200);
            Sample.upload(api, 3, 0).assertWhole(api);
        }
    }

    @Test
    void aCallbackThatAKillCutShortIsSentAgain() throws Exception {
        try (Receiver receiver = new Receiver()) {
            String job;
            try (Node node = Node.start(folder, receiver.settings(), "topola.callbacks.timeout=3s")) {
                Api api = node.api();
                String network = Sample.upload(api, 3, 0).id();
                String url = receiver.url("/done", Receiver.SILENCE);
                job = api.postJson("/v1/jobs", Map.of("network", network, "alias", "latest", "callback", url))
                        .expect(202)
                        .id();
                receiver.await("/done", 1);
                node.kill();
            }
            try (Node node = Node.start(folder, receiver.settings())) {
                JsonNode sent = receiver.await("/done", 2).get(1).job();
                assertThat(sent).isEqualTo(node.api().await(job));
                assertThat(node.api().get("/v1/networks/@latest").id())
                        .isEqualTo(sent.required("result").asString());
            }
        }
    }

    private void killUnderLoad(int afterJobs) throws IOException {
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try (Node node = Node.start(folder)) {
            Api api = node.api();
            List<CompletableFuture<Void>> clients = Stream.generate(
                            () -> CompletableFuture.runAsync(() -> work(api, node, afterJobs), threads))
                    .limit(CLIENTS)
                    .toList();
            clients.forEach(CompletableFuture::join);
        } finally {
            threads.shutdown();
        }
        assertThat(jobs).hasSizeGreaterThanOrEqualTo(afterJobs);
    }

    /** The client that gets the last answer kills the service at once, in the middle of the others' requests. */
    private void work(Api api, Node node, int killAfter) {
        try {
            while (node.process().isAlive()) {
                Sample network = Sample.upload(api, 40, seeds.incrementAndGet());
                networks.add(network);
                for (int count = 0; count < JOBS_AN_UPLOAD; count++) {
                    jobs.put(network.submit(api, 1), network);
                    if (jobs.size() >= killAfter) {
                        node.kill();
                    }
                }
            }
        } catch (UncheckedIOException killed) {
            assertThat(jobs).hasSizeGreaterThanOrEqualTo(killAfter);
        }
    }

    /** Adds to whatever the kills left, and lets a day pass for all of it. */
    private static void leaveOldOrphans(Path objects) throws IOException {
        plant(objects.resolve("networks/" + Ids.next() + "/matrix"));
        plant(objects.resolve("unfinished/half-written"));
        for (Path file : files(objects)) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(1))));
        }
    }

    private static Path plant(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "no entry names this");
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
