package org.topola.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.testing.Api;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class BooleanParametersTest {
    private final Api api = Service.shared().api();

    /** The path a-b-c-d has three edges, and a random walk also links its three other pairs. */
    @ParameterizedTest
    @CsvSource({"true, 3", "1, 3", "YES, 3", "false, 6", "0, 6", "no, 6"})
    void aQueryTakesEverySpelling(String spelling, int edges) {
        JsonNode job = api.run(api.upload("a b\nb c\nc d\n"), "rwr", Map.of());

        String result = "/v1/networks/" + job.get("result").asString();

        assertThat(api.get(result + "/edges?new=" + spelling).expect(200).json())
                .hasSize(edges);
    }
}
