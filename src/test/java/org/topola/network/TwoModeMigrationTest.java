package org.topola.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.SmartLifecycle;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.platform.Database;
import org.topola.security.Owner;
import org.topola.testing.Api;
import org.topola.testing.Plain;
import org.topola.testing.Postgres;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** Networks of version 1.0 become two-mode exactly if that version showed them so. */
class TwoModeMigrationTest {
    private static final Labels ABC = labels("a b c");
    private static final String UPLOAD = null;
    private static final String RESULT = origin(false);
    private static final String CHOSEN_ROWS = origin(true);

    private static final List<OldNetwork> SETTLED_BY_SQL = List.of(
            new OldNetwork("unlabelled square", Labels.indexed(3), Labels.indexed(3), UPLOAD, false),
            new OldNetwork("unlabelled rectangle", Labels.indexed(2), Labels.indexed(3), RESULT, true),
            new OldNetwork("rectangle", labels("a b"), ABC, UPLOAD, true),
            new OldNetwork("rows of a two-mode network", labels("1 0"), Labels.indexed(3), RESULT, true));
    private static final List<OldNetwork> SETTLED_BY_LABELS = List.of(
            new OldNetwork("same labels", ABC, ABC, UPLOAD, false),
            new OldNetwork("other labels", labels("x y z"), ABC, UPLOAD, true),
            new OldNetwork("labels on one side", ABC, Labels.indexed(3), UPLOAD, true),
            new OldNetwork("labels in another order", labels("c a b"), ABC, RESULT, true),
            new OldNetwork("chosen rows", labels("c a"), ABC, CHOSEN_ROWS, false),
            new OldNetwork("all rows chosen", labels("c a b"), ABC, CHOSEN_ROWS, false),
            new OldNetwork("chosen rows without labels", labels("2"), Labels.indexed(3), CHOSEN_ROWS, false),
            new OldNetwork("rows chosen after a transpose", labels("x"), ABC, CHOSEN_ROWS, true));
    private static final List<OldNetwork> ALL =
            Stream.concat(SETTLED_BY_SQL.stream(), SETTLED_BY_LABELS.stream()).toList();

    @TempDir
    private Path folder;

    private final Map<String, String> ids = new HashMap<>();

    @Test
    void migratesSqlite() throws Exception {
        String job = writeOldData(true);
        try (Service service = Service.start(folder)) {
            assertJobRan(service, job);
            assertAllSettled(service);
        }
    }

    @Test
    void migratesPostgresqlUnderTwoProcesses(@TempDir Path databaseFolder) throws Exception {
        try (Postgres postgres = new Postgres(databaseFolder)) {
            String[] settings = postgres.settings().toArray(String[]::new);
            String job = writeOldData(true, settings);
            try (Service first = Service.start(folder, settings);
                    Service second = Service.start(folder, settings)) {
                assertJobRan(first, job);
                // The job has used, and so settled, one network.
                assertThat(unsettled(first)).hasSize(SETTLED_BY_LABELS.size() - 1);
                Stream.of(first, second).parallel().forEach(this::assertAllSettled);
            }
        }
    }

    @Test
    void savesNoGuessWhileLabelsCannotBeRead() throws Exception {
        writeOldData(false);
        Path objects = folder.resolve("objects");
        Path damaged = objects.resolve("networks/" + ids.get("other labels") + "/matrix");
        byte[] intact = Files.readAllBytes(damaged);
        Files.write(damaged, new byte[100]);
        Files.delete(objects.resolve("networks/" + ids.get("same labels") + "/matrix"));

        try (Service service = Service.start(folder)) {
            Api api = service.api();
            Path unmounted = Files.move(objects, folder.resolve("unmounted"));
            Files.createFile(objects);
            assertThat(listed(api)).hasSameSizeAs(ALL);
            api.get(path("chosen rows") + "/edges").expectProblem(503, "store-unavailable");
            assertThat(unsettled(service))
                    .containsExactlyInAnyOrderElementsOf(
                            SETTLED_BY_LABELS.stream().map(OldNetwork::name).toList());

            Files.delete(objects);
            Files.move(unmounted, objects);
            assertThat(listed(api)).hasSameSizeAs(ALL);
            assertThat(unsettled(service)).containsExactlyInAnyOrder("other labels", "same labels");
            api.get(path("other labels") + "/edges").expectProblem(500, "damaged-object");
            api.delete(path("same labels")).expect(204);

            Files.write(damaged, intact);
            assertThat(listed(api)).containsEntry("other labels", true);
            assertThat(unsettled(service)).isEmpty();
        }
    }

    private void assertAllSettled(Service service) {
        Map<String, Boolean> listed = listed(service.api());
        for (OldNetwork old : ALL) {
            assertThat(listed).containsEntry(old.name(), old.twoMode());
            JsonNode nodes =
                    service.api().get(path(old.name()) + "/nodes").expect(200).json();
            assertThat(nodes)
                    .as(old.name())
                    .hasSize(old.columns().size() + (old.twoMode() ? old.rows().size() : 0));
        }
        assertThat(unsettled(service)).isEmpty();
    }

    private static void assertJobRan(Service service, String job) {
        JsonNode ended = service.api().await(job);
        assertThat(ended.required("status").asString()).as(ended::toString).isEqualTo("succeeded");
        assertThat(service.api().get("/v1/jobs?method=clusters").json().required("items"))
                .hasSize(1);
        String result = "/v1/networks/" + ended.required("result").asString();
        assertThat(service.api().get(result).json().required("twoMode").asBoolean())
                .isTrue();
    }

    /** Stores the networks, and then takes the database back to its first schema. Returns the queued job, if any. */
    private String writeOldData(boolean queueJob, String... settings) throws ClassNotFoundException {
        try (Service service = Service.start(folder, settings)) {
            ((SmartLifecycle) service.bean(Class.forName("org.topola.job.Dispatcher"))).stop();
            ALL.forEach(old -> ids.put(old.name(), store(service.bean(Networks.class), old)));
            String job = queueJob
                    ? service.api()
                            .submit(ids.get("other labels"), "nr", Map.of())
                            .expect(202)
                            .id()
                    : null;
            // The character 0 in a job's parameters must not stop PostgreSQL's migration.
            String odd = service.api()
                    .submit(ids.get("same labels"), "clusters", Map.of("classes", List.of("a\0", "b", "b")))
                    .expect(202)
                    .id();
            service.api().post("/v1/jobs/" + odd + "/cancel", "").expect(200);
            Database database = service.bean(Database.class);
            ALL.forEach(old -> database.sql("update networks set origin = ? where name = ?")
                    .param(old.origin())
                    .param(old.name())
                    .update());
            database.sql("alter table networks drop column two_mode").update();
            database.sql("drop index jobs_by_size").update();
            Stream.of(
                            "estimated_heap_bytes",
                            "memory_limit",
                            "keep",
                            "engine",
                            "alias",
                            "callback",
                            "time_limit_ms",
                            "stored_bytes",
                            "methods")
                    .forEach(column -> database.sql("alter table jobs drop column " + column)
                            .update());
            Stream.of("aliases", "callbacks", "summaries")
                    .forEach(table -> database.sql("drop table " + table).update());
            database.sql("delete from flyway_schema_history where version <> '1'")
                    .update();
            return job;
        }
    }

    private static String store(Networks networks, OldNetwork old) {
        try (Arena arena = new Arena()) {
            DenseMatrix matrix = DenseMatrix.of(
                    arena,
                    Plain.gaussian(old.rows().size(), old.columns().size(), 1).toArray());
            LabelledMatrix content = new LabelledMatrix(matrix, old.rows(), old.columns());
            Draft draft = new Draft(content, Profile.of(matrix), old.name(), "csv", List.of(), null);
            Network network = networks.store(Owner.LOCAL, draft, () -> {});
            return networks.publish(network, network::id);
        }
    }

    /** Each network's {@code twoMode}, by name. */
    private static Map<String, Boolean> listed(Api api) {
        Map<String, Boolean> listed = new HashMap<>();
        for (JsonNode network : api.get("/v1/networks").expect(200).json().required("items")) {
            listed.put(
                    network.required("name").asString(),
                    network.required("twoMode").asBoolean());
        }
        return listed;
    }

    private static List<String> unsettled(Service service) {
        return service.bean(Database.class)
                .sql("select name from networks where two_mode is null")
                .query(String.class)
                .list();
    }

    private String path(String name) {
        return "/v1/networks/" + ids.get(name);
    }

    private static Labels labels(String names) {
        return Labels.of(List.of(names.split(" ")));
    }

    /** The JSON that version 1.0 saved for a result. */
    private static String origin(boolean rowsAmongColumns) {
        return "{\"job\":\"j\",\"input\":\"i\",\"inputSymmetric\":false,\"rowsAmongColumns\":" + rowsAmongColumns + "}";
    }

    private record OldNetwork(String name, Labels rows, Labels columns, String origin, boolean twoMode) {}
}
