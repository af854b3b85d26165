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
import org.topola.testing.Answer;
import tools.jackson.databind.JsonNode;

/** What docs/views.md promises of a network without labels, worked out from a list of all its edges. */
final class BruteForce {
    static final int ALL = Integer.MAX_VALUE;

    private final List<Edge> all = new ArrayList<>();
    private final List<Edge> scoredZero = new ArrayList<>();
    private boolean listsZeros = true;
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
                if (back != row && !(bothWays && back < row)) {
                    double before = result ? original.applyAsDouble(row, column) : 0;
                    if (weight != 0 || before != 0) {
                        (weight != 0 ? all : scoredZero)
                                .add(new Edge(row, rows.get(row), target, weight, result ? before : null));
                    }
                }
            }
        }
        all.sort(Comparator.comparingDouble((Edge edge) -> -edge.weight()).thenComparingInt(Edge::row));
    }

    static BruteForce oneMode(double[][] values, boolean undirected, double[][] input) {
        return new BruteForce(values, row -> row, undirected, input == null ? null : (i, j) -> input[i][j]);
    }

    /** For a result that keeps only some pairs, or whose nodes are not those of its input. */
    BruteForce withoutZeros() {
        listsZeros = false;
        return this;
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

    /** Tries the weakest edges, the known ones, whole lists and several nodes, which must be in their own order. */
    void checkSelections(String network, String... nodes) {
        for (String novelty : result ? List.of("", "new", "known") : List.of("")) {
            for (boolean ascending : List.of(false, true)) {
                check(network, new Ask(7, List.of(), 2, 0.25, novelty, ascending));
                check(network, new Ask(ALL, List.of(), 0, Double.NaN, novelty, ascending));
                check(network, new Ask(ALL, List.of(), 2, -0.5, novelty, ascending));
                check(network, new Ask(ALL, List.of(nodes), 2, Double.NaN, novelty, ascending));
                check(network, new Ask(9, List.of(nodes).subList(0, 2), 0, Double.NaN, novelty, ascending));
            }
        }
    }

    void checkEdges(String network, int limit, String node, int perNode, double min, boolean onlyNew) {
        List<String> nodes = node == null ? List.of() : List.of(node);
        check(network, new Ask(limit, nodes, perNode, min, onlyNew ? "new" : "", false));
    }

    void check(String network, Ask ask) {
        String query = ask.query();
        List<Edge> selected = select(ask).toList();
        List<Edge> expected = selected.stream().limit(ask.limit()).toList();
        String truncated = selected.size() > ask.limit() ? "true" : null;

        Answer answer = view(network, "edges" + query).expect(200);
        JsonNode edges = answer.json();

        assertThat(answer.header("Topola-Truncated")).as(query).isEqualTo(truncated);
        assertThat(edges.valueStream().map(BruteForce::text).toList())
                .as(query)
                .isEqualTo(expected.stream().map(Edge::text).toList());
        assertThat(edges.findValuesAsString("id")).doesNotHaveDuplicates();
        if (ask.perNode() > 0 && ask.limit() < 1000) {
            Answer nodes = view(network, "nodes" + query).expect(200);
            assertThat(nodes.header("Topola-Truncated")).as(query).isEqualTo(truncated);
            assertThat(nodes.json().findValuesAsString("id"))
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
                .flatMap(node -> select(new Ask(ALL, List.of(node), 0, Double.NaN, onlyNew ? "new" : "", false))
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

    private Stream<Edge> select(Ask ask) {
        boolean known = ask.novelty().equals("known");
        List<String> named = ask.nodes();
        Stream<Edge> wanted = Stream.concat(all.stream(), known && listsZeros ? scoredZero.stream() : Stream.empty())
                .filter(edge -> ask.novelty().isEmpty() || (edge.original() != 0) == known)
                .filter(edge -> !(edge.weight() < ask.min()))
                .filter(edge -> named.isEmpty() || edge.ends().anyMatch(named::contains))
                .map(edge -> named.stream()
                        .filter(node ->
                                undirected && rows.contains(node) && edge.ends().anyMatch(node::equals))
                        .findFirst()
                        .map(node -> edge.from(node, rows.indexOf(node)))
                        .orElse(edge))
                .sorted(Comparator.comparingDouble((Edge edge) -> ask.ascending() ? edge.weight() : -edge.weight())
                        .thenComparingInt(Edge::row)
                        .thenComparingInt(Edge::column));
        Map<String, Integer> seen = new HashMap<>();
        (named.isEmpty() ? rows : named).forEach(node -> seen.put(node, 0));
        return wanted.filter(edge -> ask.perNode() == 0
                || edge.ends()
                                .limit(undirected || !named.isEmpty() ? 2 : 1)
                                .filter(seen::containsKey)
                                .mapToInt(end -> seen.merge(end, 1, Integer::sum))
                                .min()
                                .orElseThrow()
                        <= ask.perNode());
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

    /** A query. A {@code perNode} of 0, a {@code min} of NaN and an empty novelty are left out. */
    record Ask(int limit, List<String> nodes, int perNode, double min, String novelty, boolean ascending) {
        String query() {
            return "?ids=unique&limit=%s&node=%s&perNode=%s&min=%s&new=%s&known=%s&order=%s"
                    .formatted(
                            limit == ALL ? "all" : limit,
                            String.join("&node=", nodes),
                            perNode == 0 ? "" : perNode,
                            Double.isNaN(min) ? "" : min,
                            novelty.equals("new"),
                            novelty.equals("known"),
                            ascending ? "asc" : "desc");
        }
    }

    private record Edge(int row, String source, String target, double weight, Double original) {
        Stream<String> ends() {
            return Stream.of(source, target);
        }

        int column() {
            return Integer.parseInt(target, target.indexOf(':') + 1, target.length(), 10);
        }

        Edge from(String node, int nodeRow) {
            return source.equals(node) ? this : new Edge(nodeRow, node, source, weight, original);
        }

        String text() {
            return source + " > " + target + ": " + weight + " from " + original;
        }
    }
}
