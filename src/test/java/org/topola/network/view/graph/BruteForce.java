package org.topola.network.view.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.network.view.Fixtures.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What docs/views.md promises of a network without labels, worked out from a list of all its edges. */
final class BruteForce {
    private final List<Edge> all = new ArrayList<>();
    private final List<String> rows;
    private final boolean undirected;
    private final boolean result;

    /** Row i is the node of column {@code nodeOfRow(i)}; without that, the network is two-mode. */
    BruteForce(
            double[][] values,
            IntUnaryOperator nodeOfRow,
            boolean undirected,
            ToDoubleBiFunction<Integer, Integer> original) {
        this.undirected = undirected;
        this.result = original != null;
        this.rows = IntStream.range(0, values.length)
                .mapToObj(row -> nodeOfRow == null ? "row:" + row : "" + nodeOfRow.applyAsInt(row))
                .toList();
        for (int column = 0; column < values[0].length; column++) {
            String target = (nodeOfRow == null ? "column:" : "") + column;
            int back = rows.indexOf(target);
            for (int row = 0; row < values.length; row++) {
                boolean bothWays = undirected && back >= 0;
                double weight = bothWays
                        ? (values[row][column] + values[back][nodeOfRow.applyAsInt(row)]) / 2
                        : values[row][column];
                if (weight != 0 && back != row && !(bothWays && back < row)) {
                    Double before = result ? original.applyAsDouble(row, column) : null;
                    all.add(new Edge(row, rows.get(row), target, weight, before));
                }
            }
        }
        all.sort(Comparator.comparingDouble((Edge edge) -> -edge.weight()).thenComparingInt(Edge::row));
    }

    static BruteForce oneMode(double[][] values, boolean undirected, double[][] input) {
        return new BruteForce(values, row -> row, undirected, input == null ? null : (i, j) -> input[i][j]);
    }

    boolean isResult() {
        return result;
    }

    /** Tries the options of both routes, alone and together. */
    void check(String network, String... nodes) {
        for (boolean onlyNew : result ? List.of(false, true) : List.of(false)) {
            checkEdges(network, 100, null, 0, Double.NaN, onlyNew);
            checkEdges(network, 3, null, 1, Double.NaN, onlyNew);
            checkEdges(network, 200, null, 2, -0.5, onlyNew);
            // Past the length of the ranking, so that the matrix itself is read.
            checkEdges(network, 10_001, null, 2, Double.NaN, onlyNew);
            checkEdges(
                    network,
                    10_001,
                    null,
                    0,
                    all.get(Math.min(all.size() - 1, 150)).weight(),
                    onlyNew);
            checkRows(network, 1, rows.size(), 2, onlyNew);
            checkRows(network, 0, 2, 0, onlyNew);
            for (String node : nodes) {
                checkEdges(network, 100, node, 0, Double.NaN, onlyNew);
                checkEdges(network, 500, node, 3, 0.25, onlyNew);
            }
        }
        checkNodes(network);
    }

    void checkEdges(String network, int limit, String node, int perNode, double min, boolean onlyNew) {
        String query = "?ids=unique&limit=%d&node=%s&perNode=%s&min=%s&new=%s"
                .formatted(
                        limit,
                        node == null ? "" : node,
                        perNode == 0 ? "" : perNode,
                        Double.isNaN(min) ? "" : min,
                        onlyNew);
        List<Edge> expected = select(node, perNode, onlyNew)
                .filter(edge -> !(edge.weight() < min))
                .limit(limit)
                .toList();
        JsonNode edges = view(network, "edges" + query).expect(200).json();
        assertThat(edges.valueStream().map(BruteForce::text).toList())
                .as(query)
                .isEqualTo(expected.stream().map(Edge::text).toList());
        assertThat(edges.findValuesAsString("id")).doesNotHaveDuplicates();
        if (perNode > 0 && limit < 1000) {
            assertThat(view(network, "nodes" + query).expect(200).json().findValuesAsString("id"))
                    .as(query)
                    .containsExactlyInAnyOrderElementsOf(
                            expected.stream().flatMap(Edge::ends).distinct().toList());
        }
    }

    /** A page of rows holds each row's own list, with that row as the source. */
    void checkRows(String network, int start, int end, int perNode, boolean onlyNew) {
        String query = "edges?ids=unique&limit=100000&rows=%d:%d&perNode=%s&new=%s"
                .formatted(start, end, perNode == 0 ? "" : perNode, onlyNew);
        List<String> expected = rows.subList(start, end).stream()
                .flatMap(node -> select(node, 0, onlyNew)
                        .filter(edge -> edge.source().equals(node))
                        .limit(perNode == 0 ? Long.MAX_VALUE : perNode))
                .sorted(Comparator.comparingDouble(edge -> -edge.weight()))
                .map(Edge::text)
                .toList();
        assertThat(view(network, query)
                        .expect(200)
                        .json()
                        .valueStream()
                        .map(BruteForce::text)
                        .toList())
                .as(query)
                .isEqualTo(expected);
    }

    void checkNodes(String network) {
        Map<String, Integer> degrees = new HashMap<>();
        Map<String, Double> strengths = new HashMap<>();
        for (Edge edge : all) {
            for (String end : List.of(edge.source(), edge.target())) {
                degrees.merge(end, 1, Integer::sum);
                strengths.merge(end, edge.weight(), Double::sum);
            }
        }
        JsonNode nodes = view(network, "nodes?ids=unique").expect(200).json();
        assertThat(nodes.findValuesAsString("id")).doesNotHaveDuplicates().containsAll(degrees.keySet());
        for (JsonNode node : nodes) {
            String id = node.required("id").asString();
            assertThat(node.required("degree").asInt()).as(id).isEqualTo(degrees.getOrDefault(id, 0));
            assertThat(node.required("strength").asDouble()).isCloseTo(strengths.getOrDefault(id, 0.0), within(1e-9));
        }
    }

    private Stream<Edge> select(String node, int perNode, boolean onlyNew) {
        Stream<Edge> wanted = all.stream().filter(edge -> !onlyNew || edge.original() == 0);
        if (node != null) {
            Stream<Edge> own = wanted.filter(
                    edge -> edge.source().equals(node) || edge.target().equals(node));
            if (undirected && rows.contains(node)) {
                own = own.map(edge -> edge.from(node))
                        .sorted(Comparator.comparingDouble((Edge edge) -> -edge.weight())
                                .thenComparingInt(edge -> Integer.parseInt(edge.target())));
            }
            return own.limit(perNode == 0 ? Long.MAX_VALUE : perNode);
        }
        Map<String, Integer> seen = new HashMap<>();
        rows.forEach(row -> seen.put(row, 0));
        return wanted.filter(edge -> {
            if (perNode == 0) {
                return true;
            }
            int atSource = seen.merge(edge.source(), 1, Integer::sum);
            Integer atTarget = undirected ? seen.computeIfPresent(edge.target(), (end, count) -> count + 1) : null;
            return atSource <= perNode || (atTarget != null && atTarget <= perNode);
        });
    }

    private static String text(JsonNode edge) {
        return new Edge(
                        0,
                        edge.required("source").asString(),
                        edge.required("target").asString(),
                        edge.required("weight").asDouble(),
                        edge.has("original") ? edge.get("original").asDouble() : null)
                .text();
    }

    private record Edge(int row, String source, String target, double weight, Double original) {
        Stream<String> ends() {
            return Stream.of(source, target);
        }

        Edge from(String node) {
            return source.equals(node) ? this : new Edge(row, node, source, weight, original);
        }

        String text() {
            return source + " > " + target + ": " + weight + " from " + original;
        }
    }
}
