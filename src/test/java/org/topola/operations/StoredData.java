package org.topola.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.FileSystemUtils;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Plain;
import org.topola.testing.Receiver;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes a small data folder, with the answers that it gives, for {@link StoredDataTest}. Each release that changes the
 * stored form adds one; those of earlier releases are never written again.
 */
final class StoredData {
    static final Path VERSIONS = Path.of("src/test/stored-data");
    static final String ANSWERS = "answers.json";

    private StoredData() {}

    static void write(Path folder) throws IOException, ClassNotFoundException {
        try (Receiver receiver = new Receiver();
                Service service = start(folder, receiver)) {
            Api api = service.api();
            String dense = api.upload(",α,b,c d\nα,0,1.5,2\nb,1.5,0,-3\nc d,2,-3,0\n");
            String sparse = api.upload(ring(60));
            String unlabelled = api.upload(Plain.gaussian(24, 16, 1).toArray());
            String twoMode = api.upload("% bip unweighted\n1 1\n1 2\n2 2\n3 1\n3 3\n");
            api.run(dense, "nr", Map.of());
            api.run(dense, "nr", Map.of("nodes", List.of("b")));
            api.run(twoMode, "transpose", Map.of());
            api.run(unlabelled, "fastnr", Map.of("rank", 2));
            api.alias("input", sparse).expect(200);
            int[] unavailable = IntStream.generate(() -> 503).limit(100).toArray();
            Map<String, String> nightly = Map.of(
                    "network",
                    "@input",
                    "method",
                    "predict",
                    "alias",
                    "latest",
                    "callback",
                    receiver.url("/stored", unavailable));
            api.await(api.postJson("/v1/jobs", nightly).expect(202).id());

            ((SmartLifecycle) service.bean(Class.forName("org.topola.job.Dispatcher"))).stop();
            api.post("/v1/jobs/" + api.submit(dense, "rwr", Map.of()).id() + "/cancel", "")
                    .expect(200);
            resubmit(api, unlabelled).expect(202);
            JsonMapper.shared().writeValue(folder.resolve(ANSWERS), answers(api));
        }
        FileSystemUtils.deleteRecursively(folder.resolve("scratch"));
        Files.delete(folder.resolve("topola.lock"));
    }

    static Service start(Path folder, Receiver receiver) {
        return Service.start(
                folder,
                Stream.concat(receiver.settings().stream(), Stream.of("topola.retention=off"))
                        .toArray(String[]::new));
    }

    /** The request of the job that is left queued. */
    static Answer resubmit(Api api, String network) {
        return api.with("Idempotency-Key", "stored").submit(network, "nr", Map.of("lambda", 2));
    }

    /** By path. */
    private static Map<String, JsonNode> answers(Api api) {
        List<String> paths = new ArrayList<>(List.of("/v1/aliases", "/v1/networks/@latest"));
        for (JsonNode network : api.get("/v1/networks").json().required("items")) {
            String path = "/v1/networks/" + network.required("id").asString();
            paths.addAll(List.of(path, path + "/matrix?format=json", path + "/edges?limit=3"));
        }
        for (JsonNode job : api.get("/v1/jobs").json().required("items")) {
            paths.add("/v1/jobs/" + job.required("id").asString());
        }
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        paths.forEach(path -> answers.put(path, api.get(path).expect(200).json()));
        return answers;
    }

    private static String ring(int nodes) {
        return IntStream.range(0, nodes)
                .mapToObj(node -> "n" + node + ",n" + (node + 1) % nodes + "\n")
                .collect(Collectors.joining("", "source,target\n", ""));
    }
}
