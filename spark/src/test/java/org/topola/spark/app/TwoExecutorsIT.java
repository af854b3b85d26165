package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.topola.spark.app.TestNetworks.METHODS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Host;
import org.topola.method.Step;
import org.topola.problem.Code;
import org.topola.spark.app.TestNetworks.Kind;

/** Two executors in processes of their own, with jobs from the service and from the command line. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoExecutorsIT extends SameResultTests {
    @Override
    TestCluster newCluster(Path folder) {
        return new TestCluster(2, 1, folder);
    }

    @ParameterizedTest
    @EnumSource
    void predictsWithTheModelThatOneExecutorTrained(Kind kind) throws IOException {
        Step step = METHODS.step("predict", Map.of("top", 5, "evidence", "local"));
        compare(TestNetworks.of(kind, 300, 2, arena), step, Host.NONE);
    }

    @Test
    void runsGlobalEvidenceOnOneExecutorAndSaysSo() throws IOException {
        Step step = METHODS.step("predict", Map.of("top", 5));
        assertThat(compare(TestNetworks.of(Kind.UNDIRECTED, 60, 3, arena), step, Host.NONE))
                .anyMatch(warning -> warning.contains("only one executor"));
    }

    /** Its sums are split by the number of cores, and its rows are solved in groups. */
    @Test
    void takesTheIterativeRouteWhereTheServiceWould() throws IOException {
        Host shortOfMemory = new Host() {
            @Override
            public long memoryLimit() {
                return 1 << 20;
            }
        };
        List<String> nodes = Stream.iterate(0, node -> node + 7)
                .limit(20)
                .map(String::valueOf)
                .toList();
        Step step = METHODS.step("trwr", Map.of("top", 5, "nodes", nodes));
        assertThat(compare(TestNetworks.of(Kind.DIRECTED, 20_000, 2, arena), step, shortOfMemory))
                .isEmpty();
    }

    @Test
    void keepsNamedPairsOfADenseNetworkWithHugeWeights() throws IOException {
        LabelledMatrix sparse = TestNetworks.of(Kind.UNDIRECTED, ROWS, 4, arena);
        DenseMatrix dense = arena.dense(ROWS, ROWS);
        links(sparse, sparse)
                .forEach(link ->
                        dense.set(Integer.parseInt(link.source), Integer.parseInt(link.target), 1e40 * link.weight));
        Host withPairs = new Host() {
            @Override
            public LabelledMatrix network(String id, Arena target) {
                return TestNetworks.of(Kind.DIRECTED, ROWS + 10, 3, target);
            }
        };
        Step step = METHODS.step("localnr", Map.of("pairs", "wanted", "normalize", 0));
        assertThat(compare(sparse.with(dense), step, withPairs))
                .singleElement()
                .asString()
                .startsWith("Left out");
    }

    /** It runs last, so that no other test waits for the executor that takes the dead one's place. */
    @Test
    @Order(Integer.MAX_VALUE)
    void losesNothingWithAnExecutor() throws IOException {
        AtomicReference<ProcessHandle> killed = new AtomicReference<>();
        Host killer = new Host() {
            @Override
            public void progress(String stage, double fraction) {
                if (stage.equals("scoring") && fraction > 0.2 && killed.get() == null) {
                    killed.set(TestCluster.executorProcesses().get(0));
                    killed.get().destroyForcibly();
                }
            }
        };
        assertThat(TestCluster.executorProcesses()).hasSize(2);
        compare(TestNetworks.of(Kind.UNDIRECTED, 6_000, 3, arena), METHODS.step("localnr", Map.of("top", 5)), killer);
        assertThat(killed.get().isAlive()).isFalse();
    }

    /** Each edge is listed once, from the last to the first, under numbers that Spark must put in order. */
    @Test
    void writesTheLinksOfAnUndirectedCsvFile() throws IOException {
        LabelledMatrix network = TestNetworks.of(Kind.UNDIRECTED, ROWS, 4, arena);
        List<String> lines = new ArrayList<>();
        links(network, network).stream()
                .filter(edge -> edge.source.compareTo(edge.target) <= 0)
                .forEach(edge -> lines.add(0, edge.source + "\t" + edge.target + "\t" + edge.weight));
        Path file = Files.write(cluster.newFolder().resolve("edges.tsv"), lines);

        assertThat(command(file, "--method localnr --top 5").stream().map(Link::of))
                .containsExactlyInAnyOrderElementsOf(expected(network, "localnr"));
    }

    /** The names are text, so the nodes are in order of appearance. Each edge comes as two halves. */
    @Test
    void writesTheLinksOfATwoModeParquetTable() throws IOException {
        LabelledMatrix network = TestNetworks.of(Kind.TWO_MODE, ROWS, 4, arena);
        List<Row> rows = new ArrayList<>();
        for (int node = 0; node < ROWS; node++) {
            rows.add(RowFactory.create(0.0, item("" + node % (ROWS / 4)), user("" + node)));
        }
        for (Link edge : links(network, network)) {
            Row half = RowFactory.create(edge.weight / 2, item(edge.target), user(edge.source));
            rows.addAll(List.of(half, half));
        }
        Path table = cluster.newFolder().resolve("ratings");
        Dataset<Row> ratings = cluster.session.createDataFrame(
                rows, StructType.fromDDL("rating double, item string, `user.id` string"));
        ratings.coalesce(1).write().parquet(table.toString());

        List<Row> written = command(table, "--method nr --top=5 --bipartite true --source user.id --target 2");

        assertThat(written.stream().map(Link::of))
                .containsExactlyInAnyOrderElementsOf(expected(network, "nr").stream()
                        .map(link -> new Link(user(link.source), item(link.target), link.weight, link.known))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            from,to,weight;a,b,1;b,c,heavy | --top 5            | UNREADABLE_FILE | The weight 'heavy' is not a finite number
            alice,bob;bob,carol            | --top 5            | AMBIGUOUS_FILE  | Set 'header'
            a,b,1;b,c,1;c,b,2              | --top 5 --nodes d  | UNKNOWN_NODE    | 'nodes' names 'd', which is no node
            """)
    void namesTheCauseOfARefusal(String lines, String options, Code code, String detail) throws IOException {
        Path file = Files.write(cluster.newFolder().resolve("edges.csv"), List.of(lines.split(";")));
        assertThatThrownBy(() -> command(file, "--method baseline " + options)).satisfies(failure -> {
            assertThat(Failures.explain(failure).code()).isEqualTo(code);
            assertThat(Failures.explain(failure).detail()).contains(detail);
        });
    }

    private List<Row> command(Path input, String options) throws IOException {
        String output = cluster.newFolder().resolve("links").toString();
        List<String> words = new ArrayList<>(List.of("--input", input.toString(), "--output", output));
        words.addAll(List.of(options.split(" ")));
        TopolaSpark.run(CommandLine.parse(words, METHODS), cluster.newFolder(), cluster.session, warning -> {});
        return cluster.session.read().parquet(output).collectAsList();
    }

    private List<Link> expected(LabelledMatrix network, String method) {
        Step step = METHODS.step(method, Map.of("top", 5));
        return links(
                step.method()
                        .run(network, step.arguments(), TestNetworks.run(arena, Host.NONE))
                        .matrix(),
                network);
    }

    private static List<Link> links(LabelledMatrix result, LabelledMatrix input) {
        SparseMatrix matrix = (SparseMatrix) result.matrix();
        List<Link> links = new ArrayList<>();
        matrix.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                boolean known = input.matrix().get(row.index(), row.column(entry)) != 0;
                links.add(new Link("" + row.index(), "" + row.column(entry), row.value(entry), known));
            }
        });
        return links;
    }

    private static String user(String node) {
        return "Zoë, \"no.\n" + node + "\"";
    }

    private static String item(String node) {
        return "映画 " + node;
    }

    private record Link(String source, String target, double weight, boolean known) {
        static Link of(Row row) {
            return new Link(
                    row.getAs("source"), row.getAs("target"), row.<Double>getAs("weight"), row.<Boolean>getAs("known"));
        }
    }
}
