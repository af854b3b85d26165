package org.topola.method.link.internal.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.method.link.LinkMethods;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.testing.Runner;

class HyperLinkTest {
    private final Runner runner = new Runner(Runner.fastest(), LinkMethods.all());

    @ParameterizedTest
    @EnumSource
    void scoresFollowFromTheReportedCoordinates(NodePairs.Kind kind) {
        double[][] network = Graphs.planted(kind, 40, 0.5, 0.03, false);

        Runner.Result result = runner.run(Runner.sparse(network), "hyperlink", Map.of("temperature", 0.3));

        List<Map<String, Object>> nodes = list(result, "coordinates");
        int firstColumn = nodes.size() - network[0].length;
        assertThat(firstColumn).isEqualTo(kind == NodePairs.Kind.TWO_MODE ? network.length : 0);
        for (int row = 0; row < network.length; row++) {
            for (int column = 0; column < network[0].length; column++) {
                double excess = distance(nodes.get(row), nodes.get(firstColumn + column))
                        - (Double) result.report.get("discRadius");
                double expected = row == firstColumn + column ? 0 : 1 / (1 + Math.exp(excess / 0.6));
                assertThat(result.values[row][column]).isCloseTo(expected, within(1e-6));
            }
        }
        assertThat(runner.run(Runner.dense(network), "hyperlink", Map.of("temperature", 0.3)).values)
                .isDeepEqualTo(result.values);
    }

    @ParameterizedTest
    @EnumSource
    void findsPlantedGroupsWhichDegreesCannot(NodePairs.Kind kind) {
        Runner.Input network = Runner.sparse(Graphs.planted(kind, 100, 0.5, 0.01, false));

        Runner.Result result = runner.run(network, "link-evaluation", Map.of("candidates", "hyperlink", "folds", 4));

        assertThat((Double) list(result, "candidates").get(0).get("auc")).isGreaterThan(0.78);
    }

    @Test
    void placesANodeWithoutEdgesAtTheRim() {
        double[][] network = {{0, 1, 0}, {1, 5, 0}, {0, 0, 0}};

        Runner.Result result = runner.run(Runner.dense(network), "hyperlink", Map.of("top", 1));

        assertThat((Double) list(result, "coordinates").get(2).get("radius"))
                .isGreaterThan((Double) result.report.get("discRadius"));
    }

    private static double distance(Map<String, Object> a, Map<String, Object> b) {
        double first = (Double) a.get("radius");
        double second = (Double) b.get("radius");
        double cosh = Math.cosh(first) * Math.cosh(second)
                - Math.sinh(first) * Math.sinh(second) * Math.cos((Double) a.get("angle") - (Double) b.get("angle"));
        return Math.log(cosh + Math.sqrt(cosh * cosh - 1));
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> list(Runner.Result result, String name) {
        return (List<Map<String, Object>>) result.report.get(name);
    }
}
