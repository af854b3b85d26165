package org.topola.method.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.method.enhance.Trials;
import org.topola.testing.Api;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.PublicData;
import org.topola.testing.Runner;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

class DiffuseTest {
    private static final String TRIANGLES = "source,target\na,b\nb,c\na,c\nc,d\nd,e\ne,f\nd,f\nx,y\n";

    private final Runner runner = Trials.runner();

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.95})
    void solvesTheWalkOnADirectedSignedNetwork(double alpha) {
        Plain network = Plain.sparse(30, 30, 0.1, 3);
        Plain start = Plain.zeros(1, 30).map((row, node, zero) -> node == 2 ? 0.25 : node == 7 ? 0.75 : 0);

        for (Runner.Input input : Trials.storages(network.toArray())) {
            Runner.Result result =
                    runner.run(input, "diffuse", Map.of("seeds", Map.of("2", 1, "7", 3), "alpha", alpha));

            assertThat(Matrices.relativeError(result.values, walk(start, transitions(network), alpha)))
                    .isLessThan(1e-9);
        }
    }

    @Test
    void aTwoModeWalkReturnsToTheSideOfItsSeeds() {
        Plain network = Plain.sparse(12, 7, 0.4, 4).map((row, column, value) -> Math.abs(value));
        Plain there = transitions(network);
        Plain back = transitions(network.transpose());
        Runner.Input input = Trials.labelled(network.toArray(), "abcdefghijkl", "TUVWXYZ");

        Runner.Result rows = runner.run(input, "diffuse", Map.of("seeds", "a"));
        Runner.Result columns = runner.run(input, "diffuse", Map.of("seeds", "T"));

        assertThat(Matrices.relativeError(rows.values, walk(first(12), there.times(back), 0.25)))
                .isLessThan(1e-9);
        assertThat(Matrices.relativeError(columns.values, walk(first(7), back.times(there), 0.25)))
                .isLessThan(1e-9);
        assertThat(columns.columnLabels).isEqualTo(Trials.labels("TUVWXYZ"));
    }

    @Test
    void ranksTheOtherNodesFromAPastedColumnAndNamesUnknownSeeds() {
        Api api = Service.shared().api();
        String network = api.upload(TRIANGLES);

        JsonNode job = api.run(network, "diffuse", Map.of("seeds", "a\r\n\r\n b \r\nno, such\r\na\r\n"));
        JsonNode fromAll = api.run(network, "diffuse", Map.of("seeds", "a,b,c,d,e,f,x,y"));

        assertThat(job.at("/report/seeds").toString()).isEqualTo("[\"a\",\"b\"]");
        assertThat(job.at("/report/missing").toString()).isEqualTo("[\"no, such\"]");
        assertThat(job.at("/report/ranking").findValuesAsString("node")).containsExactly("c", "d", "e", "f");
        double score = api.values(job.get("result").asString())[0][2];
        assertThat(job.at("/report/ranking/0/score").asDouble()).isEqualTo(score);
        assertThat(job.at("/report/ranking/0/lift").asDouble())
                .isCloseTo(score / api.values(fromAll.get("result").asString())[0][2], within(1e-12));
    }

    @Test
    void refusesSeedsThatCannotStartAWalk() {
        Api api = Service.shared().api();
        String network = api.upload(TRIANGLES);

        for (Object seeds : List.of("nobody", " ", List.of(), Map.of("a", -1), Map.of("a", "heavy"))) {
            assertThat(api.submit(network, "diffuse", Map.of("seeds", seeds)).text())
                    .contains("'seeds'", "\"status\":4");
        }
    }

    @Test
    void fourSubunitsOfCohesinBringUpTheRest() {
        Api api = Service.shared().api();
        String hein = api.upload(PublicData.links("hein.train.tsv.gz"));

        JsonNode job = api.run(hein, "diffuse", Map.of("seeds", List.of(8243, 9126, 5885, 25836), "limit", 10));

        assertThat(job.at("/report/ranking").findValuesAsString("node"))
                .contains("10274", "10735", "23244", "23047", "23063");
    }

    private static Plain first(int size) {
        return Plain.zeros(1, size).map((row, node, zero) -> node == 0 ? 1 : 0);
    }

    private static Plain transitions(Plain network) {
        Plain degrees = network.map((row, column, value) -> Math.abs(value))
                .times(Plain.zeros(network.columns(), 1).map((row, column, zero) -> 1));
        return network.map((row, column, value) -> value == 0 ? 0 : value / degrees.get(row, 0));
    }

    private static double[][] walk(Plain start, Plain step, double damping) {
        return start.times(
                        Plain.identity(step.rows()).minus(step.times(damping)).inverse())
                .times(1 - damping)
                .toArray();
    }
}
