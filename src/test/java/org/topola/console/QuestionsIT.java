package org.topola.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Each plain-language question, from the network's page to its answer. */
class QuestionsIT extends InBrowser {
    private static final int EXAMPLE_EDGES = 271;

    @Test
    void findsTheMissingLinksOfANodeAndDownloadsFollowTheSearch() throws IOException {
        open("");
        tab.button("Use the example").click();
        tab.field("Node").fill("LOCK-2");
        tab.button("Find missing links").click();

        Locator links = tab.card("Missing links");
        assertThat(links.locator(".node").first()).hasText("clock-2");
        assertThat(links.locator(".node").nth(1)).containsText("clock-");
        assertThat(tab.field("Neighbourhood of clock-2")).isVisible();
        assertThat(methods()).containsExactly("predict");
        links.getByText("Why?").first().click();
        Locator explanation = links.locator(".explanation");
        assertThat(explanation.locator("dd").first())
                .hasText(links.locator("td.number").first().textContent());
        assertThat(explanation).containsText("Random walks from one end to the other");
        assertThat(tab.download(tab.button("Download all new links of clock-2")))
                .isEqualTo(api.get(result() + "/edges?node=clock-2&new=true&limit=all&format=csv")
                        .text());

        tab.field("Search by node").clear();
        assertThat(tab.download(tab.button("Download 20 for every node"))).hasLineCount(1 + 60 * 20);
        tab.button("Show more").click();
        assertThat(links).containsText("The list is cut at 100.");
    }

    @Test
    void saysWhyLocalEvidenceGivesAnotherScoreThanTheList() {
        JsonNode job = api.run(api.upload(EXAMPLE), "predict", Map.of("evidence", "local", "top", 1));
        open("#/jobs/" + job.required("id").asString());
        tab.button("Show more").click();
        assertThat(tab.button("Show more")).hasCount(0);
        Locator links = tab.card("Missing links");

        // Only one of its ends kept the weakest link.
        links.getByText("Why?").last().click();

        assertThat(links.locator(".detail")).containsText("This is the mean of both ends");
        assertThat(links.locator(".explanation")).not().containsText("Random walks");
    }

    @Test
    void keepsTheChosenNodeThroughAReloadAndAChangeOfTab() {
        open("#/jobs/"
                + api.run(api.upload(EXAMPLE), "localnr", Map.of("top", 3))
                        .required("id")
                        .asString());
        tab.field("Search by node").fill("clock-2");
        tab.field("Search by node").press("Enter");
        assertThat(tab.field("Neighbourhood of clock-2")).isVisible();

        tab.page.reload();
        tab.link("Doubtful edges").click();

        assertThat(tab.card("Doubtful edges").locator(".node").first()).hasText("clock-2");
    }

    @Test
    void listsEdgesBetweenComplexesAsDoubtful() throws IOException {
        ask("Which of my edges are doubtful?");
        tab.button("Find doubtful edges").click();

        Locator ends = tab.card("Doubtful edges").locator(".node");
        assertThat(ends).hasCount(2 * 10);
        List<String> complexes = ends.allTextContents().stream()
                .map(node -> node.substring(0, node.indexOf('-')))
                .toList();
        IntStream.range(0, 10)
                .forEach(row -> assertThat(complexes.get(2 * row)).isNotEqualTo(complexes.get(2 * row + 1)));
        assertThat(methods()).containsExactly("ne");
        assertThat(tab.download(tab.button("Download all edges"))).hasLineCount(1 + EXAMPLE_EDGES);
    }

    @Test
    void cleansTheNetworkAndExportsAllOfIt() throws IOException {
        ask("Give me a cleaner network of the same size");
        tab.button("Clean the network").click();

        assertThat(tab.download(tab.button("The edges", "CSV"))).hasLineCount(1 + EXAMPLE_EDGES);
        assertThat(tab.download(tab.button("The nodes", "CSV"))).hasLineCount(1 + 60);
        String changed = api.get(result() + "/edges?new=true&limit=all").json().size() + " edges";
        assertThat(tab.card("Added edges").locator(".total")).hasText(changed);
        assertThat(tab.card("Dropped edges").locator(".total")).hasText(changed);
    }

    @Test
    void showsWhatCleaningDroppedFromATwoModeNetwork() throws IOException {
        open("#/networks/"
                + api.post("/v1/networks?bipartite=true", Files.readAllBytes(EXAMPLE))
                        .id());
        tab.expand("Give me a cleaner network of the same size");
        tab.button("Clean the network").click();

        assertThat(tab.card("Dropped edges").locator(".total"))
                .hasText(tab.card("Added edges").locator(".total").textContent());
        assertThat(methods()).containsExactly("predict", "prune");
    }

    @Test
    void ranksNodesFromAPastedColumnAndShowsTheUnknownOnes() throws IOException {
        ask("Which nodes belong with these?");
        tab.field("Nodes").fill("ribo-1\n ribo-2\t\n\n\"ribo-3\"\n" + MARKUP + "\nSmith, Ann\n");
        tab.button("Find related nodes").click();

        assertThat(tab.field("Your nodes").locator("li")).hasText(new String[] {"ribo-1", "ribo-2", "ribo-3"});
        assertThat(tab.field("Not in the network").locator("li")).hasText(new String[] {MARKUP, "Smith, Ann"});
        assertThat(tab.card("Related nodes")
                        .locator("td.name")
                        .allTextContents()
                        .subList(0, 5))
                .allMatch(node -> node.startsWith("ribo-"));
        assertThat(tab.download(tab.button("Download CSV"))).isEqualTo(reportAsCsv());
    }

    @Test
    void scoresPastedPairs() throws IOException {
        ask("How likely are these pairs?");
        tab.field("Pairs").fill("ribo-1\tribo-3\nribo-1");
        tab.button("Score the pairs").click();
        assertThat(tab.alert()).containsText("Line 2 has only one name");
        tab.field("Pairs").fill("clock-2, ribo-1\nribo-3\tribo-1\n=1+1 ribo-1\nribo-1;ribo-2");
        tab.button("Score the pairs").click();

        Locator rows = tab.card("Your pairs").locator("tbody tr");
        assertThat(rows).hasCount(4);
        Locator likely = rows.filter(new Locator.FilterOptions().setHasText("ribo-3"));
        assertThat(Double.parseDouble(likely.locator(".number").textContent().replace("%", "")))
                .isCloseTo(100 * weight("ribo-3", "ribo-1"), withinPercentage(5));
        assertThat(rows.filter(new Locator.FilterOptions().setHasText("ribo-2")))
                .containsText("Already linked");
        assertThat(rows.nth(2)).containsText("clock-2");
        assertThat(rows.nth(3)).containsText("=1+1ribo-1–A name is not in the network");
        assertThat(tab.download(tab.button("Download CSV"))).hasLineCount(5).contains("\"'=1+1\"");
    }

    @Test
    void looksPairsUpInAnyResult() {
        open("#/jobs/"
                + api.run(api.upload(EXAMPLE), "nr", Map.of()).required("id").asString() + "?view=pairs");
        tab.field("Pairs").fill("ribo-1 ribo-3");
        tab.button("Look up").click();

        assertThat(Double.parseDouble(
                        tab.card("Your pairs").locator("td.number").textContent()))
                .isCloseTo(weight("ribo-1", "ribo-3"), withinPercentage(1));
    }

    @Test
    void showsEachGroupWithItsMembers() throws IOException {
        ask("What groups are there?");
        tab.button("Find groups").click();

        assertThat(tab.page.locator(".groups > *")).hasCount(6);
        assertThat(tab.field("Group 0").locator("li").allTextContents())
                .hasSize(14)
                .allMatch(node -> node.startsWith("ribo-"));
        tab.field("Find a node’s group").fill("CLOCK-2");
        assertThat(tab.page.locator(".groups > *")).hasCount(1);
        assertThat(tab.page.locator(".found")).hasText("clock-2");
        assertThat(tab.download(tab.button("Download CSV"))).isEqualTo(reportAsCsv());
    }

    @Test
    void offersATableOfFeaturesOnlyItsGroups() {
        String samples = IntStream.range(0, 40)
                .mapToObj(row -> "s%d,%d,%d,%d.5".formatted(row, 1 + row % 2 * 90, 1 + row % 7, row % 11))
                .collect(Collectors.joining("\n"));
        open("#/networks/" + api.upload(",height,width,depth\n" + samples));

        assertThat(tab.page.locator(".questions summary")).hasText("What groups are there?");
        tab.field("Number of groups").fill("2");
        tab.button("Find groups").click();

        assertThat(tab.page.locator(".groups > *")).containsText(new String[] {"20 nodes", "20 nodes"});
        assertThat(methods()).startsWith("affinity");
        tab.link("Whole result").click();
        tab.awaitHeatMaps(2);
    }

    @Test
    void offersMissingLinksForAWeightedEdgeListThatLinksMostPairs() {
        open("#/networks/" + api.upload("source,target,weight\na,b,.9\na,c,.8\na,d,.7\nb,c,.9\nb,d,.6\n"));

        assertThat(tab.button("Find missing links")).isVisible();
    }

    @Test
    void comparesMethodsOnLaterLinksAndRunsTheWinnerOnANarrowScreen() {
        tab.page.setViewportSize(360, 720);
        open("");
        tab.assertFitsTheScreen();
        ask("Which method can I trust here?");
        tab.chooseFile("Upload a file", "later.csv", "source,target\nribo-1,ribo-3\nribo-10,ribo-11\n");
        assertThat(tab.field("Test on").locator(":checked")).containsText("later.csv");
        tab.assertFitsTheScreen();
        tab.button("Compare methods").press("Enter");

        assertThat(tab.card("Methods compared")).containsText("Recall@20 picks the winner");
        assertThat(tab.card("Methods compared")).containsText("resource allocation");
        tab.assertFitsTheScreen();
        JsonNode report = api.await(tab.id()).required("report");
        assertThat(report.required("links").asInt()).isEqualTo(2);
        JsonNode candidates = report.required("candidates");
        assertThat(tab.card("Methods compared").locator("tbody tr")).hasCount(candidates.size());
        tab.button("Run the winner").press("Enter");

        assertThat(tab.card("Missing links").locator("tbody tr")).hasCount(10);
        tab.assertFitsTheScreen();
        assertThat(methods())
                .isEqualTo(candidates.get(report.required("best").asInt()).findValuesAsString("method"));
    }

    @Test
    void saysSoWhenASimpleRuleWins() {
        List<?> candidates = List.of(baseline("ra"), Map.of("method", "nd"));
        JsonNode job = api.run(api.upload(EXAMPLE), "link-evaluation", Map.of("candidates", candidates, "folds", 2));
        open("#/jobs/" + job.required("id").asString());

        assertThat(tab.page.locator(".winner")).containsText("baseline (resource allocation)A simple rule beats");
    }

    private static Map<String, ?> baseline(String score) {
        return Map.of("method", "baseline", "parameters", Map.of("score", score));
    }

    @Test
    void learnsFromConfirmedLinks() {
        String network = api.upload(EXAMPLE);
        String scores = api.run(network, "nr", Map.of()).required("result").asString();
        String confirmed = api.upload(api.get("/v1/networks/" + scores + "/edges?new=true&limit=60&format=csv")
                .text());
        open("#/networks/" + network);
        tab.expand("Learn from links that I have confirmed");
        tab.field("Confirmed links").selectOption(confirmed);
        tab.button("Learn and find links").click();

        assertThat(tab.card("Missing links").locator("tbody tr")).hasCount(10);
        assertThat(tab.card("Missing links").locator(".badge").first()).hasText("Confirmed");
        assertThat(api.await(tab.id()).at("/steps/0/parameters/truth").asString())
                .isEqualTo(confirmed);
    }

    private void ask(String question) {
        open("#/networks/" + api.upload(EXAMPLE));
        tab.expand(question);
    }

    private List<String> methods() {
        return api.await(tab.id()).required("steps").findValuesAsString("method");
    }

    private String result() {
        return "/v1/networks/" + api.await(tab.id()).required("result").asString();
    }

    private String reportAsCsv() {
        return api.get("/v1/jobs/" + tab.id() + "/report?format=csv")
                .expect(200)
                .text();
    }

    private double weight(String source, String target) {
        return api.postJson(result() + "/lookup", List.of(Map.of("source", source, "target", target)))
                .json()
                .at("/0/weight")
                .asDouble();
    }
}
