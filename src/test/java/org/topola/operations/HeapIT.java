package org.topola.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.testing.Api;
import org.topola.testing.RingNetwork;
import tools.jackson.databind.JsonNode;

/** A process whose heap of 256 MB is far smaller than its memory budget. */
class HeapIT {
    private static final int NODES = 6000;

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
    void aSparseResultIsRefusedOrSucceeds(String collector, @TempDir Path folder) throws IOException {
        List<String> command = Node.command(folder);
        command.set(command.indexOf("-XX:+UseSerialGC"), collector);
        command.addAll(List.of("--topola.memory-budget=2GB", "--topola.workers=2"));
        try (Node node = Node.launch(folder, command, Map.of())) {
            Api api = node.api();
            String network = RingNetwork.upload(api, NODES, 10);
            int top = 700;
            api.submit(network, "baseline", parameters(top))
                    .expectProblem(413, "over-memory-budget", "-Xmx", "lower 'top'");
            while (!estimate(api, network, top).get("fits").asBoolean()) {
                top -= 10;
            }
            JsonNode largest = estimate(api, network, top);
            assertThat(largest.get("heapBytes").asDouble())
                    .isGreaterThan(0.95 * largest.get("heapBudgetBytes").asDouble());

            JsonNode alone = api.run(network, "baseline", parameters(top));
            List<String> together = List.of(
                    api.submit(network, "baseline", parameters(top)).expect(202).id(),
                    api.submit(network, "baseline", parameters(top)).expect(202).id());

            assertThat(alone.get("peakBytes").asDouble())
                    .isGreaterThan(0.75 * largest.get("heapBytes").asDouble());
            for (String job : together) {
                JsonNode ended = api.await(job);
                assertThat(ended.get("status").asString()).as(ended::toString).isEqualTo("succeeded");
            }
            // A dense result is off the heap, so it may be larger than the heap.
            assertThat(api.run(network, "baseline", Map.of("score", "ra"))
                            .get("peakBytes")
                            .asLong())
                    .isGreaterThan(256L << 20);
        }
    }

    private static JsonNode estimate(Api api, String network, int top) {
        Map<String, ?> job = Map.of("network", network, "method", "baseline", "parameters", parameters(top));
        return api.postJson("/v1/jobs/estimate", job).expect(200).json();
    }

    private static Map<String, ?> parameters(int top) {
        return Map.of("score", "l3", "top", top);
    }
}
