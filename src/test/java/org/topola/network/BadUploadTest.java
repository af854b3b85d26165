package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Api;
import org.topola.testing.Service;
import org.topola.testing.SlowClient;

/** Each refusal names its cause and leaves nothing behind. */
class BadUploadTest {
    private static final String NETWORKS = "/v1/networks";
    private static final byte[] SOUND = "0,1\n1,0\n".getBytes(UTF_8);

    private static Service service;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Service.start(
                folder, "topola.max-upload=3MB", "topola.memory-budget=4MB", "server.tomcat.connection-timeout=2s");
        api = service.api();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void nothingIsLeftBehind() throws IOException {
        assertThat(api.get(NETWORKS).json().get("items")).isEmpty();
        assertThat(api.get("/v1/jobs").json().get("items")).isEmpty();
        assertThat(api.metric("topola_memory_reserved_bytes")).isZero();
        try (Stream<Path> files = Files.walk(service.dataFolder())) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .noneMatch(name -> name.equals("matrix") || name.startsWith("upload"));
        }
    }

    @Test
    void raggedRows() {
        api.post(NETWORKS, "1,2,3,4\n5,6,7,8\n9,10\n1,2,3,4\n").expectProblem(422, "unreadable-file", "ine 3");
    }

    @Test
    void anAmbiguousFileComesBackWithItsFirstRowsAndTheOptionsToTry() {
        var problem = api.post(NETWORKS, "id,about,x,y,z\na,one,1,2,3\nb,two,4,5,6\n")
                .expect(422)
                .json();

        assertThat(problem.get("options")).hasToString("[{\"format\":\"edges\"},{\"format\":\"table\"}]");
        assertThat(problem.at("/preview/columns/1").asString()).isEqualTo("about");
        assertThat(problem.at("/preview/rows/1/4").asString()).isEqualTo("6");
        assertThat(problem.get("preview").has("source")).isFalse();
    }

    @Test
    void nodesThatFitTheBudgetButCannotBeProfiledInIt() {
        api.post(NETWORKS, "%%MatrixMarket matrix coordinate real general\n300000 300000 1\n1 1 1\n")
                .expectProblem(413, "over-memory-budget");
    }

    @Test
    void textInACell() {
        api.post(NETWORKS, "1,2,3,4\n5,6,oops,8\n1,2,3,4\n1,2,3,4\n")
                .expectProblem(422, "unreadable-file", "ine 2", "oops");
    }

    @Test
    void infinity() {
        api.post(NETWORKS, "1,2\n3,Inf\n").expectProblem(422, "unreadable-file", "ine 2");
    }

    @Test
    void emptyFile() {
        assertThat(api.post(NETWORKS, "").expect(422).text()).contains("empty");
    }

    @Test
    void allZeroMatrix() {
        assertThat(api.post(NETWORKS, "0,0\n0,0\n").expect(422).text()).containsAnyOf("zero", " 0");
    }

    @Test
    void truncatedBinary() {
        Api other = Service.shared().api();
        String whole = other.upload(new double[][] {{1, 2}, {3, 4}});
        for (String format : new String[] {"npy", "mat"}) {
            byte[] file = other.get(NETWORKS + "/" + whole + "/matrix?format=" + format)
                    .bytes();

            api.post(NETWORKS, Arrays.copyOf(file, file.length - 9)).expectProblem(422, "unreadable-file");
        }
    }

    @Test
    void misspeltOrBadOption() {
        api.post(NETWORKS + "?directd=true", SOUND).expectProblem(400, "unknown-parameter", "Did you mean 'directed'");
        api.post(NETWORKS + "?directed=maybe", SOUND).expectProblem(400, "invalid-parameter", "directed", "maybe");
        api.postForm(NETWORKS, "a.csv", SOUND, Map.of("lambda", "1")).expectProblem(400, "unknown-parameter", "lambda");
    }

    @Test
    void formWithoutAFileOrAnEnd() {
        api.postForm(NETWORKS, null, null, Map.of("data", "0,1")).expectProblem(400, "invalid-request", "'file'");
        api.with("Content-Type", "multipart/form-data; boundary=b")
                .send(
                        "POST",
                        NETWORKS,
                        BodyPublishers.ofString("--b\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\n0,1"))
                .expectProblem(400, "invalid-request", "multipart");
    }

    @Test
    void formWithTooManyFields() {
        Map<String, String> fields =
                IntStream.range(0, 5000).boxed().collect(Collectors.toMap(i -> "field" + i, i -> "1"));

        api.postForm(NETWORKS, "a.csv", SOUND, fields).expectProblem(413, "input-too-large", "more than 100 fields");
    }

    @Test
    void stalledBodies() throws IOException {
        String length = "Content-Length: 1000000";
        try (SlowClient body = SlowClient.call(api, "POST " + NETWORKS, length).send("0,1\n");
                SlowClient json = SlowClient.call(api, "POST /v1/jobs", length).send("{");
                SlowClient form = SlowClient.call(
                                api, "POST " + NETWORKS, length, "Content-Type: multipart/form-data; boundary=b")
                        .send("--b\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\n"
                                + "0,1\n".repeat(100_000))) {
            for (SlowClient client : List.of(body, json, form)) {
                assertThat(client.status()).isEqualTo(400);
                assertThat(client.rest()).contains("invalid-request", "stalled");
            }
        }
    }

    @Test
    void uploadPastTheLimit() {
        byte[] large = new byte[(3 << 20) + 1];

        api.post(NETWORKS, large).expectProblem(413, "input-too-large", "3.0 MB");
        api.postForm(NETWORKS, "a.csv", large, Map.of()).expectProblem(413, "input-too-large", "3.0 MB");
        api.send("POST", NETWORKS, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                .expectProblem(413, "input-too-large", "3.0 MB");
    }

    @Test
    void uploadPastTheMemoryBudget() {
        api.post(NETWORKS, ("1,".repeat(999) + "1\n").repeat(1000)).expectProblem(413, "over-memory-budget", "4.0 MB");
    }

    @Test
    void refusedJobKeepsNoNetwork() {
        byte[] chain = "%%MatrixMarket matrix coordinate pattern symmetric\n3000 3000 2999\n"
                .concat(String.join(
                        "",
                        Stream.iterate(1, node -> node < 3000, node -> node + 1)
                                .map(node -> (node + 1) + " " + node + "\n")
                                .toList()))
                .getBytes(UTF_8);

        api.postForm("/v1/jobs", "a.csv", SOUND, Map.of("lambda", "0")).expectProblem(400, "invalid-parameter");
        api.postForm("/v1/jobs", "a.csv", SOUND, Map.of("nodes", "7")).expectProblem(400, "unknown-node", "'7'");
        api.postForm("/v1/jobs", "chain.mtx", chain, Map.of())
                .expectProblem(413, "over-memory-budget", "needs", "4.0 MB", "fastnr");
    }
}
