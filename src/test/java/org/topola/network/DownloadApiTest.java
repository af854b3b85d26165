package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class DownloadApiTest {
    private final Api api = Service.shared().api();
    private final String labelled = "/v1/networks/" + api.upload(",x,y,z\na,1,2,3\nb,4,5,6\n") + "/matrix";

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "json", "npy", "mtx", "mat", "npz"})
    void everyDoubleSurvivesTheRoundTrip(String format) {
        double[][] values = {{Math.PI, -1e-300, 0, 1.0 / 3}, {Double.MIN_VALUE, 0.1 + 0.2, 1e300, -7}};
        String path = "/v1/networks/" + api.upload(values) + "/matrix?format=" + format;

        String again = api.post("/v1/networks", api.get(path).expect(200).bytes())
                .expect(201)
                .id();

        assertThat(api.values(again)).isDeepEqualTo(values);
    }

    @Test
    void windowKeepsItsLabels() {
        JsonNode window = api.get(labelled + "?format=json&rows=1:&columns=1:100")
                .expect(200)
                .json();

        assertThat(window.get("rowLabels")).hasToString("[\"b\"]");
        assertThat(window.get("columnLabels")).hasToString("[\"y\",\"z\"]");
        assertThat(window.at("/values/0").valueStream().map(JsonNode::asDouble)).containsExactly(5.0, 6.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows=2:5", "rows=1:1", "rows=-1:2", "columns=x", "format=xls"})
    void badWindowOrFormatIsRefusedByName(String query) {
        api.get(labelled + "?" + query).expectProblem(400, "invalid-parameter", query.split("=", 2)[0]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*/*|text/csv",
                "application/json|application/json",
                "text/html, */*;q=0.8|text/csv",
                "text/csv;q=0.1, application/x-npy|application/x-npy",
                "*/*, text/tab-separated-values|text/tab-separated-values"
            })
    void acceptChoosesTheFormat(String accept, String type) {
        assertThat(api.with("Accept", accept).get(labelled).expect(200).header("Content-Type"))
                .startsWith(type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "mtx"})
    void textNamesItsCharset(String format) {
        assertThat(api.get(labelled + "?format=" + format).expect(200).header("Content-Type"))
                .endsWith(";charset=UTF-8");
    }

    @Test
    void aNetworkDeletedDuringItsDownloadIsNotCalledDamaged() {
        for (int round = 0; round < 40; round++) {
            String network = "/v1/networks/" + api.upload(",x,y\na,1,2\n");
            CompletableFuture<Answer> deletion = CompletableFuture.supplyAsync(() -> api.delete(network));
            Answer download;
            do {
                download = api.get(network + "/matrix");
            } while (download.status() == 200 && !deletion.isDone());

            assertThat(download.status()).isIn(200, 404);
            deletion.join().expect(204);
        }
    }

    @Test
    void problemsAreJsonWhateverWasAskedFor() {
        api.with("Accept", "image/gif").get(labelled).expectProblem(406, "not-acceptable", "text/csv");
        api.with("Accept", "text/csv").get(labelled + "?row=0:1").expectProblem(400, "unknown-parameter", "'rows'");
    }

    @Test
    void anUnchangedAnswerIsNotSentAgain() {
        Answer first = api.get(labelled).expect(200);
        Api cached = api.with("If-None-Match", first.header("ETag"));

        assertThat(first.header("Cache-Control")).contains("private", "max-age");
        assertThat(cached.get(labelled).expect(304).bytes()).isEmpty();
        cached.get(labelled + "?format=tsv").expect(200);
        cached.get(labelled + "?rows=0:1").expect(200);
    }

    @Test
    void textIsCompressedForThoseWhoAsk() throws IOException {
        Answer packed = api.with("Accept-Encoding", "br, gzip").get(labelled).expect(200);

        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())).readAllBytes())
                .asString(UTF_8)
                .isEqualTo(api.get(labelled).text());
    }

    @Test
    void aDownloadTooLargeIsRefusedWithTheAlternative() {
        String id = api.upload("%%MatrixMarket matrix coordinate real general\n500000 500000 1\n500000 2 3\n");
        String matrix = "/v1/networks/" + id + "/matrix";

        api.get(matrix).expectProblem(413, "output-too-large", "16.0 GB", "'rows'", "format=mtx");
        assertThat(api.get(matrix + "?format=mtx").expect(200).text()).contains("500000 2 3");
        assertThat(api.get(matrix + "?format=json&rows=499999:&columns=1:2")
                        .json()
                        .at("/values/0/0")
                        .asDouble())
                .isEqualTo(3);
    }
}
