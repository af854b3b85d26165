package org.topola.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import org.topola.platform.Database;
import org.topola.testing.Api;
import org.topola.testing.Plain;
import org.topola.testing.Receiver;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Every later version opens the data folders of earlier ones, and still says all that they said. */
class StoredDataTest {
    @TempDir
    private Path temporary;

    static List<Path> versions() throws IOException {
        try (Stream<Path> folders = Files.list(StoredData.VERSIONS)) {
            return folders.filter(Files::isDirectory).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void opensTheFolderOf(Path version) throws Exception {
        FileSystemUtils.copyRecursively(version, temporary);
        assertOpens(temporary);
    }

    /** With {@code -Dstored-data.version=V}, the folder is also kept, for later versions to open. */
    @Test
    void opensAFolderOfThisVersion() throws Exception {
        Path folder = temporary.resolve("new");
        StoredData.write(folder);
        String version = System.getProperty("stored-data.version");
        if (version != null) {
            assertThat(StoredData.VERSIONS.resolve(version)).doesNotExist();
            FileSystemUtils.copyRecursively(folder, StoredData.VERSIONS.resolve(version));
        }
        assertOpens(folder);
    }

    private static void assertOpens(Path folder) throws Exception {
        JsonNode answers = JsonMapper.shared().readTree(folder.resolve(StoredData.ANSWERS));
        assertThat(answers.findValuesAsString("storage")).contains("dense", "sparse", "factored");
        assertThat(answers.findValuesAsString("status")).contains("queued", "succeeded", "cancelled");
        try (Receiver receiver = new Receiver();
                Service service = StoredData.start(folder, receiver)) {
            Api api = service.api();
            answers.forEachEntry((path, answer) -> {
                if (answer.path("status").asString().equals("queued")) {
                    assertResumed(api, answer);
                } else {
                    assertStillSays(answer, api.get(path).expect(200).json(), path);
                }
            });
            for (JsonNode job : answers) {
                if (job.hasNonNull("callback")) {
                    assertCalledBack(job, service, receiver);
                }
                if (job.has("steps")) {
                    String id = job.required("id").asString();
                    assertThat(api.get("/v1/jobs?method="
                                            + job.at("/steps/0/method").asString())
                                    .text())
                            .contains(id);
                }
            }
        }
    }

    private static void assertResumed(Api api, JsonNode job) {
        String id = job.required("id").asString();
        String network = job.required("network").asString();
        new Sample(network, Plain.of(api.values(network))).assertRight(api, id, 2);
        assertThat(StoredData.resubmit(api, network).id()).isEqualTo(id);
    }

    /** The receiver of the stored callback is gone, and its port is not allowed, so the callback gets a new address. */
    private static void assertCalledBack(JsonNode job, Service service, Receiver receiver) throws Exception {
        service.bean(Database.class)
                .sql("update callbacks set url = ?, due_at = 0")
                .param(receiver.url("/reopened"))
                .update();
        assertThat(receiver.await("/reopened", 1).get(0).job()).isEqualTo(job);
    }

    /** Members may be added. A factored network's values are computed, so their last digit may vary. */
    private static void assertStillSays(JsonNode before, JsonNode now, String where) {
        if (before.isObject()) {
            before.forEachEntry((name, value) -> assertStillSays(value, now.path(name), where + " " + name));
        } else if (before.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(before.size());
            for (int index = 0; index < before.size(); index++) {
                assertStillSays(before.get(index), now.path(index), where + " " + index);
            }
        } else if (before.isNumber() && now.isNumber()) {
            assertThat(now.asDouble()).as(where).isCloseTo(before.asDouble(), within(1e-12));
        } else {
            assertThat(now).as(where).isEqualTo(before);
        }
    }
}
