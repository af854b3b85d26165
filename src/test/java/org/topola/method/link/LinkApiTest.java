package org.topola.method.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class LinkApiTest {
    private final Api api = Service.shared().api();

    @Test
    void everyReportedCandidateIsAJobAsItStands() {
        String network = api.upload(Graphs.planted(NodePairs.Kind.UNDIRECTED, 40, 0.5, 0.05, false));
        List<?> candidates = List.of(
                Map.of("method", "trwr", "parameters", Map.of("lambda", List.of(2, "auto"))),
                Map.of("steps", List.of(Map.of("method", "nr"), Map.of("method", "rwr"))));

        JsonNode reported = api.run(network, "link-evaluation", Map.of("folds", 2, "candidates", candidates))
                .at("/report/candidates");

        assertThat(reported.size()).isEqualTo(3);
        for (JsonNode candidate : reported) {
            assertThat(candidate.has("aupr")).isTrue();
            ObjectNode request = ((ObjectNode) candidate).put("network", network);
            JsonNode job =
                    api.await(api.postJson("/v1/jobs", request).expect(202).id());
            assertThat(job.get("status").asString()).isEqualTo("succeeded");
            assertThat(job.get("steps").findValuesAsString("method")).isEqualTo(candidate.findValuesAsString("method"));
        }
    }
}
