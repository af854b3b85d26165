package org.topola.network.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.symmetric;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.matrix.Storage;
import org.topola.testing.Answer;
import org.topola.testing.Programs;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ViewRoutesTest {
    private static final List<String> AWKWARD = List.of("<b>&\"x\"</b>", "=1+1", "e0-1", "a,\n\tb é😀");
    private static final double[][] PATH = {{9, 3, 0, 0}, {3, 9, 2, 0}, {0, 2, 9, 1}, {0, 0, 1, 9}};

    @Test
    void labelsStayTextInCsv() {
        Answer csv = view(upload(PATH, AWKWARD, AWKWARD), "edges?format=csv").expect(200);
        assertThat(csv.text()).isEqualTo("""
                source,target,weight
                "<b>&""x""</b>","'=1+1",3.0
                "'=1+1",e0-1,2.0
                e0-1,"a,
                \tb é😀",1.0
                """);
        assertThat(csv.header("Content-Disposition")).contains("test-edges.csv");
        assertThat(view(result(PATH, Storage.DENSE, upload(PATH, Storage.DENSE)), "edges?format=csv&limit=1")
                        .text())
                .isEqualTo("source,target,weight,original\n0,1,3.0,3.0\n");
    }

    @Test
    void networkxReadsGraphMl(@TempDir Path folder) throws IOException {
        String python = Programs.python("networkx");
        List<String> labels = List.of(AWKWARD.get(0), "bell\7", "7", AWKWARD.get(3));
        String twoMode = upload(new double[][] {{1, 0, 2}}, Storage.DENSE);
        Files.write(
                folder.resolve("one"),
                view(upload(PATH, labels, labels), "edges?format=graphml").bytes());
        Files.write(folder.resolve("two"), view(twoMode, "edges?format=graphml").bytes());
        String printed = Programs.run(folder, python, "-c", """
                import json, networkx
                graphs = [networkx.read_graphml(name) for name in ("one", "two")]
                print(json.dumps([[g.is_directed(), list(g), list(g.edges(data="weight"))] for g in graphs]))
                """);
        JsonNode graphs = JsonMapper.shared().readTree(printed);
        assertThat(graphs.at("/0/0").asBoolean()).isFalse();
        assertThat(graphs.at("/0/1").valueStream().map(JsonNode::asString))
                .containsExactly(labels.get(0), "bellU+0007", "7", labels.get(3));
        assertThat(graphs.at("/0/2/1").toString()).isEqualTo("[\"bellU+0007\",\"7\",2.0]");
        assertThat(graphs.get(1).toString()).isEqualTo("""
                [true,["row:0","column:0","column:2"],[["row:0","column:2",2.0],["row:0","column:0",1.0]]]""");
    }

    @Test
    void cytoscapeElementsHaveOneSetOfIds() {
        for (String network :
                List.of(upload(PATH, AWKWARD, AWKWARD), upload(PATH, AWKWARD, List.of("p", "=1+1", "r", "s")))) {
            JsonNode elements =
                    view(network, "edges?format=cytoscape").expect(200).json().required("elements");
            assertThat(elements.findValuesAsString("id")).doesNotHaveDuplicates();
            assertThat(elements.required("nodes").findValuesAsString("id"))
                    .containsAll(elements.findValuesAsString("source"))
                    .containsAll(elements.findValuesAsString("target"));
        }
    }

    @Test
    void twoModeNamesAreQualifiedOnlyOnRequestAndNeed() {
        double[][] values = {{1, 2}};
        String colliding = upload(values, List.of("a"), List.of("a", "b"));
        String distinct = upload(values, List.of("drug"), List.of("a", "b"));
        assertThat(texts(colliding, "edges", "target")).containsExactly("b", "a");
        assertThat(texts(colliding, "nodes?ids=unique", "id")).containsExactly("row:a", "column:a", "column:b");
        assertThat(texts(colliding, "edges?node=a", "id")).hasSize(2);
        assertThat(texts(colliding, "edges?node=column:a", "id")).hasSize(1);
        assertThat(texts(distinct, "nodes?ids=unique", "id")).containsExactly("drug", "a", "b");
        assertThat(texts(distinct, "nodes?node=b", "side")).containsExactly("row", "column");
    }

    @Test
    void wholeListsOfNodesHoldThoseWithoutEdges() {
        List<String> names = List.of("a", "=b", "alone");
        String network = upload(new double[][] {{0, 2, 0}, {2, 0, 0}, {0, 0, 0}}, names, names);

        for (String query : List.of("", "limit=all", "new=false&known=false&ids=names&order=input&format=json")) {
            assertThat(texts(network, "nodes?" + query, "id")).as(query).isEqualTo(names);
        }
        assertThat(texts(network, "nodes?limit=all&min=1", "id")).containsExactly("a", "=b");
        assertThat(texts(network, "edges?limit=all&format=cytoscape", "name")).isEqualTo(names);
        assertThat(view(network, "nodes?format=csv").expect(200).text()).isEqualTo("""
                id,title,index,degree,strength
                a,a,0,1,2.0
                "'=b","'=b",1,1,2.0
                alone,alone,2,0,0.0
                """);
        assertThat(view(network, "nodes?q=a&limit=1&new=false").header("Topola-Truncated"))
                .isEqualTo("true");
        assertThat(view(network, "nodes?q=a&limit=2").header("Topola-Truncated"))
                .isNull();
    }

    @Test
    void searchPutsTheBestMatchesFirst() {
        List<String> names = List.of("xTP53", "TP53BP1", "other", "tp53");
        String network = upload(PATH, names, names);
        assertThat(texts(network, "nodes?q=Tp53", "title")).containsExactly("tp53", "TP53BP1", "xTP53");
        assertThat(texts(network, "nodes?q=tp53&limit=1", "title")).containsExactly("tp53");
        assertThat(texts(network, "nodes?q=tp53&min=3", "title")).containsExactly("TP53BP1", "xTP53");
        assertThat(texts(network, "nodes?q=.*", "title")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            edges?limt=5               | unknown-parameter | Did you mean 'limit'
            nodes?size=5               | unknown-parameter | 'size'
            heatmap.png?node=1         | unknown-parameter | 'node'
            edges?limit=0              | invalid-parameter | 1,000,000
            edges?perNode=x            | invalid-parameter | 'perNode'
            edges?min=NaN              | invalid-parameter | a number
            edges?min=1e999            | invalid-parameter | a number
            edges?new=maybe            | invalid-parameter | true or false
            edges?new=true             | invalid-parameter | upload
            edges?known=true           | invalid-parameter | upload
            edges?known=1&new=1        | invalid-parameter | not both
            edges?limit=every          | invalid-parameter | 'all'
            edges?limit=1&limit=2      | invalid-parameter | twice
            edges?order=cluster        | invalid-parameter | asc
            edges?node=1&node=4        | unknown-node      | '4'
            edges?format=gexf          | invalid-parameter | graphml
            nodes?node=4               | unknown-node      | from 0 to 3
            heatmap.png?size=2049      | invalid-parameter | 2,048
            heatmap.png?rows=9:12      | invalid-parameter | 'rows'
            heatmap.png?order=degree   | invalid-parameter | cluster
            """)
    void refusesWhatItCannotMean(String view, String code, String words) {
        Answer refusal = view(upload(PATH, Storage.DENSE), view).expectProblem(400, code, words);
        assertThat(refusal.header("ETag")).isNull();
    }

    @Test
    void answersAreCachedUntilTheyWouldChange() {
        String input = upload(symmetric(40, 0.5, 1), Storage.DENSE);
        String path = "/v1/networks/" + result(symmetric(40, 1, 2), Storage.DENSE, input) + "/";
        List<String> tags = new ArrayList<>();
        for (String view : List.of("edges", "edges?format=csv", "nodes", "nodes?limit=100", "heatmap.png")) {
            Answer first = api().get(path + view).expect(200);
            assertThat(first.header("Cache-Control")).contains("private", "max-age");
            api().with("If-None-Match", first.header("ETag")).get(path + view).expect(304);
            tags.add(first.header("ETag"));
        }
        assertThat(tags).doesNotHaveDuplicates();

        api().delete("/v1/networks/" + input).expect(204);
        Answer later = api().with("If-None-Match", tags.get(0)).get(path + "edges");
        assertThat(later.expect(200).text()).doesNotContain("original");
    }

    @Test
    void theDashboardsQueriesGiveItsColumns() throws IOException {
        String network = result(symmetric(12, 1, 3), Storage.DENSE, upload(symmetric(12, 0.3, 4), Storage.SPARSE));
        api().alias("latest", network).expect(200);
        JsonNode dashboard =
                JsonMapper.shared().readTree(Files.readString(Path.of("deploy/grafana/dashboards/network.json")));
        List<JsonNode> queries = dashboard.findParents("url_options");
        assertThat(queries).hasSizeGreaterThan(4);
        for (JsonNode query : queries) {
            StringBuilder url = new StringBuilder(query.required("url").asString() + "?");
            for (JsonNode parameter : query.required("url_options").path("params")) {
                String value = parameter.required("value").asString();
                for (JsonNode variable : dashboard.at("/templating/list")) {
                    value = value.replace(
                            "${" + variable.required("name").asString() + "}",
                            variable.at("/current/value").asString(""));
                }
                url.append(parameter.required("key").asString() + "=" + URLEncoder.encode(value, UTF_8) + "&");
            }
            JsonNode answer = api().get(url.toString()
                            .replace(
                                    "${network}",
                                    dashboard
                                            .at("/templating/list/0/current/value")
                                            .asString()))
                    .expect(200)
                    .json();
            JsonNode rows = query.path("root_selector").asString("").isEmpty() ? answer : answer.required("items");
            assertThat((rows.isArray() ? rows.get(0) : rows).propertyNames())
                    .as("%s", url)
                    .containsAll(query.required("columns").findValuesAsString("selector"));
        }
    }

    private static List<String> texts(String network, String view, String field) {
        return view(network, view).expect(200).json().findValuesAsString(field);
    }
}
