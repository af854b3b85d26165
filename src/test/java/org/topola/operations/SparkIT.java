package org.topola.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.topola.testing.Processes.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.RingNetwork;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** Jobs with {@code engine: spark}, on a local-cluster. The project in spark/ tests each method there. */
class SparkIT {
    private static final Path JAR = Path.of("spark/target/topola-spark.jar");
    private static final String SECRET = "a-secret-of-the-test";
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final List<String> SETTINGS = List.of(
            "topola.spark.master=local-cluster[1,1,1024]",
            "topola.spark.home=spark/target/spark-home",
            "topola.spark.jar=" + JAR,
            "topola.spark.conf.spark.hadoop.fs.s3a.secret.key=" + SECRET,
            "topola.spark.conf.spark.driver.extraJavaOptions=" + QUICK_START,
            "topola.spark.conf.spark.executor.extraJavaOptions=" + QUICK_START);
    private static final Map<String, Object> LOCALNR = Map.of("method", "localnr", "parameters", Map.of("top", 5));

    @TempDir
    private Path folder;

    @BeforeAll
    static void requireSpark() {
        assumeTrue(Files.exists(JAR), "Build Spark's part first: mvn -f spark/pom.xml package");
    }

    @Test
    void theApplicationEndsWithItsAttemptAndTheJobSurvivesACrash() throws IOException {
        String network;
        String job;
        List<ProcessHandle> application;
        try (Node node = start()) {
            Api api = node.api();
            network = RingNetwork.upload(api, 3_000, 3);
            job = submit(api, network, "spark", LOCALNR).expect(202).id();
            application = awaitApplication(node, job);
            for (ProcessHandle process : application) {
                Path facts = Path.of("/proc/" + process.pid());
                if (Files.exists(facts)) {
                    assertThat(Files.readString(facts.resolve("cmdline")) + Files.readString(facts.resolve("environ")))
                            .doesNotContain(SECRET);
                }
            }
        }
        eventually().until(() -> application.stream().noneMatch(SparkIT::runs));

        try (Node node = start()) {
            Api api = node.api();
            JsonNode done = api.await(job);
            assertThat(done.get("status").asString()).as(done::toString).isEqualTo("succeeded");
            assertThat(done.get("attempts").asInt()).isEqualTo(2);
            JsonNode own = api.await(submit(api, network, "local", LOCALNR).id());
            assertThat(done.get("steps")).isEqualTo(own.get("steps"));
            for (String view : List.of("matrix?format=mtx", "edges?new=true&perNode=3&limit=10000&format=csv")) {
                assertThat(view(api, done, view)).hasSizeGreaterThan(100_000).isEqualTo(view(api, own, view));
            }

            String cancelled =
                    submit(api, network, "spark", LOCALNR).expect(202).id();
            List<ProcessHandle> second = awaitApplication(node, cancelled);
            api.post("/v1/jobs/" + cancelled + "/cancel", "").expect(200);
            eventually().until(() -> second.stream().noneMatch(SparkIT::runs));
            assertThat(api.await(cancelled).get("status").asString()).isEqualTo("cancelled");
            assertThat(node.log()).doesNotContain(SECRET);
        }
    }

    /** Spark does not start with so small an executor. */
    @Test
    void refusalsAndFailuresNameTheirCause() {
        String[] settings = Stream.concat(SETTINGS.stream(), Stream.of("topola.spark.conf.executor.memory=1m"))
                .toArray(String[]::new);
        try (Service service = Service.start(folder, settings)) {
            Api api = service.api();
            String small = RingNetwork.upload(api, 50, 1);
            submit(api, small, "spark", Map.of("method", "spectrum"))
                    .expectProblem(400, "invalid-parameter", "cannot run 'spectrum'");
            submit(api, small, "spark", Map.of("method", "nr")).expectProblem(400, "invalid-parameter", "needs 'top'");

            String large = RingNetwork.upload(api, 10_000, 3);
            JsonNode estimate = api.postJson(
                            "/v1/jobs/estimate", Map.of("network", large, "engine", "spark", "steps", List.of(LOCALNR)))
                    .expect(200)
                    .json();
            assertThat(estimate.get("fits").asBoolean()).isFalse();
            assertThat(estimate.get("executorBytes").asLong())
                    .isGreaterThan(estimate.get("executorBudgetBytes").asLong());
            submit(api, large, "spark", LOCALNR)
                    .expectProblem(413, "over-memory-budget", "Each Spark executor", "spark.executor.memory");

            JsonNode error = api.await(
                            submit(api, small, "spark", LOCALNR).expect(202).id())
                    .get("error");
            assertThat(error.get("code").asString()).isEqualTo("engine-failure");
            assertThat(error.get("detail").asString())
                    .contains("Executor memory")
                    .doesNotContain("\n", "Exception");
        }
    }

    private Node start() throws IOException {
        List<String> command = new ArrayList<>(Node.command(folder));
        SETTINGS.forEach(setting -> command.add("--" + setting));
        return Node.launch(folder, command, Map.of("AWS_SECRET_ACCESS_KEY", SECRET));
    }

    private static Answer submit(Api api, String network, String engine, Map<String, Object> step) {
        return api.postJson("/v1/jobs", Map.of("network", network, "engine", engine, "steps", List.of(step)));
    }

    /** Waits until an executor works on the job, and returns its process and the driver's. */
    private static List<ProcessHandle> awaitApplication(Node node, String job) throws IOException {
        Api api = node.api();
        eventually()
                .untilAsserted(() -> assertThat(api.get("/v1/jobs/" + job)
                                .json()
                                .at("/progress/stage")
                                .asString())
                        .isIn("preparing", "scoring"));
        List<ProcessHandle> processes =
                node.process().descendants().filter(SparkIT::runs).toList();
        assertThat(processes).hasSizeGreaterThanOrEqualTo(2);
        return processes;
    }

    /** A process that has ended counts as alive until it is reaped, but has no command. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    private static String view(Api api, JsonNode job, String path) {
        return api.get("/v1/networks/" + job.get("result").asString() + "/" + path)
                .expect(200)
                .text();
    }
}
