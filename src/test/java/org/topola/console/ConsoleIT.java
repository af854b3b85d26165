package org.topola.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Programs;
import org.topola.testing.Service;
import tools.jackson.databind.JsonNode;

/** The console as a user meets it, in headless Chromium. */
class ConsoleIT extends InBrowser {
    /** Brings a tiny edge list up to a size that {@code predict}, the first question, accepts. */
    private static final String PATH = "p,q\nq,r\nr,s\ns,t\nt,u\nu,v\nv,w\nw,x\nx,y\n";

    @Test
    void leadsFromTheExampleToItsNewLinks() throws IOException {
        assertThat(open("").headerValue("Content-Security-Policy"))
                .contains("default-src 'self'")
                .doesNotContain("unsafe");
        tab.button("Use the example").click();
        assertThat(tab.card("How it was read")).containsText("60 × 60");
        tab.expand("Choose the method yourself");
        assertThat(tab.card("Run a method")).containsText(Pattern.compile("Estimate for nr: .* of memory"));
        tab.field("lambda").fill("12");
        tab.button("Run").click();

        assertThat(tab.heading()).hasText("nr on proteins.csv");
        tab.awaitHeatMaps(2);
        JsonNode job = api.await(tab.id());
        assertThat(job.at("/steps/0/parameters/lambda").asDouble()).isEqualTo(12);
        String result = "/v1/networks/" + job.required("result").asString();
        JsonNode strongest = api.get(result + "/edges?new=true&limit=1").json().get(0);
        tab.link("Missing links").click();
        Locator links = tab.card("Missing links");
        assertThat(links.locator(".node").nth(0))
                .hasText(strongest.required("source").asString());
        assertThat(links.locator(".node").nth(1))
                .hasText(strongest.required("target").asString());

        links.getByText("Why?").first().click();
        assertThat(links.locator(".explanation")).containsText("in common");
        assertThat(Double.parseDouble(links.locator(".explanation dd").first().textContent()))
                .isCloseTo(strongest.required("weight").asDouble(), withinPercentage(1));

        tab.field("Search by node").fill("LOCK-2");
        tab.field("Search by node").press("Enter");
        assertThat(links.locator(".node").first()).hasText("clock-2");
        assertThat(tab.field("Neighbourhood of clock-2")).containsText("clock-1");

        tab.link("Whole result").click();
        tab.button("Show the spectrum").click();
        tab.button("Show the layout").click();
        assertThat(tab.card("Spectrum").locator("polyline")).hasCount(2);
        assertThat(tab.card("Layout").locator("circle")).hasCount(2 * 60);
        assertThat(tab.download(tab.button("TSV")))
                .isEqualTo(api.get(result + "/matrix?format=tsv").text());

        tab.link("Jobs").first().click();
        tab.page.locator("a[href$='" + job.required("id").asString() + "']").click();
        assertThat(tab.heading()).hasText("nr on proteins.csv");
    }

    @Test
    void heatMapsZoomTogetherAndNameTheirCells() throws IOException {
        JsonNode job = openResult();
        List<String> labels =
                List.of(Files.readAllLines(EXAMPLE).get(0).substring(1).split(","));
        Locator maps = tab.page.locator(".map");
        Locator readout = tab.page.locator(".readout");
        assertThat(tab.page.locator(".legend")).hasCount(2);

        JsonNode clustered = api.get("/v1/networks/" + job.required("network").asString() + "/nodes?order=cluster")
                .json();
        int row = clustered.get(2).required("index").asInt();
        int column = clustered.get(7).required("index").asInt();
        tab.pointAt(maps.first(), 7.5 / 60, 2.5 / 60);
        assertThat(readout).hasText("Row " + labels.get(row) + ", column " + labels.get(column));
        assertThat(Double.parseDouble(tab.page.locator("output").last().textContent()))
                .isCloseTo(api.values(job.required("result").asString())[row][column], withinPercentage(0.1));

        tab.field("As given").check();
        tab.awaitHeatMaps(2);
        String before = maps.first().locator("img").getAttribute("src");
        tab.pointAt(maps.last(), 0.25, 0.5);
        tab.page.mouse().down();
        tab.pointAt(maps.last(), 0.5, 0.75);
        tab.page.mouse().up();
        assertThat(readout).hasText("rows 30–44, columns 15–29");
        assertThat(maps.first().locator("img")).not().hasAttribute("src", before);

        tab.pointAt(tab.heading(), 0, 0);
        for (String key : List.of("0", "ArrowDown", "ArrowRight")) {
            maps.first().press(key);
        }
        assertThat(readout).hasText("Row " + labels.get(30) + ", column " + labels.get(31));
    }

    @Test
    void pointingAtADotOfAPooledMapNamesItsEdge() {
        open("#/networks/" + api.upload("%%MatrixMarket matrix coordinate real general\n4000 4000 1\n1004 2997 7.5\n"));
        tab.awaitHeatMaps(1);

        tab.pointAt(tab.page.locator(".map"), 0.75, 0.25);

        assertThat(tab.page.locator(".readout")).hasText("Darkest here: row 1003, column 2996");
        assertThat(tab.page.locator("output")).hasText("7.5");
    }

    @Test
    void aDirectedNeighbourhoodShowsWhichWayItsLinksGo() {
        String network = api.upload("source,target\na,b\nb,a\nb,c\nc,a\n" + PATH);
        open("#/jobs/" + api.run(network, "nr", Map.of()).required("id").asString());

        assertThat(tab.card("Neighbourhood").locator(".arrow").first()).isVisible();
    }

    @Test
    void itsCurlCommandGivesTheSameResult(@TempDir Path folder) throws IOException {
        Programs.require("curl");
        Programs.require("jq");
        JsonNode job = openResult();

        Programs.run(
                folder, Programs.require("bash"), "-ec", tab.page.locator("pre").textContent());

        assertThat(folder.resolve("result.csv"))
                .hasContent(api.get("/v1/jobs/" + job.required("id").asString() + "/result")
                        .text());
    }

    @Test
    void itsCurlCommandFetchesASparseResultAsEdges(@TempDir Path folder) throws IOException {
        Programs.require("curl");
        Programs.require("jq");
        JsonNode job = api.run(api.upload(EXAMPLE), "localnr", Map.of("top", 3));
        open("#/jobs/" + job.required("id").asString());

        Programs.run(
                folder, Programs.require("bash"), "-ec", tab.page.locator("pre").textContent());

        assertThat(folder.resolve("edges.csv"))
                .hasContent(api.get("/v1/networks/" + job.required("result").asString() + "/edges?limit=all&format=csv")
                        .text());
    }

    @Test
    void aLabelThatLooksLikeHtmlStaysText() {
        open("");
        tab.dropFile("<b>bold.csv", "source,target\n" + MARKUP + ",b\n" + MARKUP + ",c\nb,c\nb,d\nc,d\nd,e\n" + PATH);
        assertThat(tab.heading()).hasText("<b>bold.csv");
        assertThat(tab.card("How it was read")).containsText(MARKUP);
        tab.expand("Choose the method yourself");
        tab.button("Run").click();

        tab.field("Search by node").fill(MARKUP);
        tab.field("Search by node").press("Enter");
        assertThat(tab.field("Neighbourhood of " + MARKUP)).isVisible();
        tab.button("Why this link: " + MARKUP + " and d").click();
        assertThat(tab.page.locator(".explanation")).containsText(MARKUP + " has 2 neighbours");
        tab.field("As given").check();
        tab.awaitHeatMaps(2);
        tab.pointAt(tab.page.locator(".map").first(), 1.5 / 15, 0.5 / 15);
        assertThat(tab.page.locator(".readout")).hasText("Row " + MARKUP + ", column b");
        assertThat(tab.page.locator("img[src=x], main b")).hasCount(0);
    }

    @Test
    void showsRefusalsInTheServicesWords() {
        String ragged = "1,2,3,4\n5,6,oops,8\n1,2,3,4\n1,2,3,4\n";
        open("");
        tab.chooseFile("Choose a file", "broken.csv", ragged);
        assertThat(tab.alert())
                .hasText(api.post("/v1/networks", ragged)
                        .expect(422)
                        .json()
                        .required("detail")
                        .asString());
        tab.expectRefusal(422);

        String network = api.upload(EXAMPLE);
        String refusal = api.submit(network, "nr", Map.of("lambda", "-1"))
                .expect(400)
                .json()
                .required("detail")
                .asString();
        open("#/networks/" + network);
        tab.expand("Choose the method yourself");
        tab.field("lambda").fill("-1");
        assertThat(tab.card("Run a method")).containsText(refusal);
        tab.button("Run").click();
        assertThat(tab.alert()).hasText(refusal);
        tab.expectRefusal(400);

        tab.button("Delete").click();
        tab.page
                .locator("dialog")
                .getByText("Delete", new Locator.GetByTextOptions().setExact(true))
                .click();
        assertThat(tab.heading()).hasText("Networks");
        tab.page.goBack();
        assertThat(tab.heading()).hasText("Not found");
        tab.expectRefusal(404);
    }

    @Test
    void saysOnceThatASearchNamesNoNode() {
        openResult();
        tab.field("Search by node").fill("TP53");
        tab.field("Search by node").press("Enter");

        assertThat(tab.card("Neighbourhood")).containsText("There is nothing to draw.");
        assertThat(tab.alert()).containsText("'TP53', which is no node");
        assertThat(tab.button("Try again")).hasCount(0);
        // One call for the list, and two for the neighbourhood.
        tab.expectRefusals(400, 3);
    }

    @Test
    void cancelsARunningJob() {
        Random random = new Random(1);
        String edges = IntStream.range(0, 10_000)
                .mapToObj(edge -> "n" + random.nextInt(2000) + ",n" + random.nextInt(2000))
                .collect(Collectors.joining("\n"));
        open("#/networks/" + api.upload(edges));
        tab.expand("Choose the method yourself");
        tab.field("Method").selectOption("link-evaluation");
        tab.field("folds").fill("100");
        tab.button("Run").click();
        assertThat(tab.page.locator(".page-head .badge")).hasText("Running");
        assertThat(tab.field("Progress")).isVisible();

        tab.button("Cancel job").click();

        assertThat(tab.page.locator(".page-head .badge")).hasText("Cancelled");
        assertThat(api.await(tab.id()).required("status").asString()).isEqualTo("cancelled");
    }

    @Test
    void asksForAKeyAndWorksBehindAPathPrefix(@TempDir Path data) throws IOException {
        String key = "a-key-for-the-console-test";
        try (Service service =
                Service.start(data, "topola.security.keys.ann=" + key, "server.servlet.context-path=/lab")) {
            tab.page.navigate(service.uri() + "/lab/");
            tab.field("API key").fill("wrong");
            tab.field("API key").press("Enter");
            assertThat(tab.alert()).containsText("key");
            tab.field("API key").fill(key);
            tab.field("API key").press("Enter");

            tab.button("Use the example").click();
            tab.expand("Choose the method yourself");
            tab.button("Run").click();
            tab.awaitHeatMaps(2);
            tab.page.reload();
            tab.awaitHeatMaps(2);
            assertThat(tab.download(tab.button("TSV"))).hasLineCount(61);
            assertThat(tab.page.locator("pre").textContent())
                    .contains("/lab/v1/jobs", "$TOPOLA_KEY")
                    .doesNotContain(key);

            tab.button("Forget key").click();
            assertThat(tab.field("API key")).isVisible();
            tab.expectRefusal(401);
        }
    }

    @Test
    void showsTheReportsOfHyperlinkAndSimlr() {
        String network = api.upload(EXAMPLE);

        open("#/jobs/" + api.run(network, "hyperlink", Map.of()).required("id").asString() + "?view=matrix");
        assertThat(tab.card("Map of the nodes").locator("circle")).hasCount(60);

        open("#/jobs/"
                + api.run(network, "simlr", Map.of("count", 6)).required("id").asString());
        assertThat(tab.card("Kernels").locator("tbody tr")).hasCount(10);
        assertThat(tab.card("Strongest links").locator("tbody tr")).hasCount(10);
        assertThat(tab.card("Strongest links")).not().containsText("Why?");
    }

    @Test
    void searchesTheListsByName() {
        String network = api.post("/v1/networks?name=Needle", "source,target\n" + PATH)
                .expect(201)
                .id();
        api.run(network, "rwr", Map.of());
        api.run(api.upload(EXAMPLE), "rwr", Map.of());
        Locator names = tab.page.locator("td.name");

        open("#/jobs");
        tab.field("Search by network").fill("eedl");
        assertThat(names).hasText(new String[] {"Needle"});

        open("#/networks");
        tab.field("Search by name").fill("NEEDLE");
        assertThat(names).hasCount(2);
        tab.field("Search by name").fill("no needle");
        assertThat(tab.page.locator(".empty")).hasText("No network has that in its name.");
    }

    @Test
    void saysWhenADownloadIsCutAndOffersCoolersFormatForBins() throws IOException {
        String ring = IntStream.range(0, 150)
                .mapToObj(node -> bin(node) + "," + bin((node + 1) % 150))
                .collect(Collectors.joining("\n"));
        JsonNode job = api.run(api.upload("source,target\n" + ring), "dsd", Map.of());
        open("#/jobs/" + job.required("id").asString());

        assertThat(tab.download(tab.button("The edges", "CSV"))).hasLineCount(1 + 10_000);
        assertThat(tab.card("Download")).containsText("only the strongest 10,000 edges");
        tab.field("All").check();
        assertThat(tab.download(tab.button("Cooler bg2")))
                .hasLineCount(150 * 149 / 2)
                .startsWith("chr1\t");
        assertThat(tab.card("Download").locator(".notice")).hasCount(0);
        assertThat(tab.downloadBytes(tab.button("Parquet"))).startsWith("PAR1".getBytes(UTF_8));
        assertThat(tab.downloadBytes(tab.button("SciPy sparse"))).startsWith("PK".getBytes(UTF_8));
    }

    private static String bin(int index) {
        return "chr1:%d-%d".formatted(1000 * index, 1000 * (index + 1));
    }

    @Test
    void linksToSwaggerUi() {
        open("");
        tab.link("API").click();

        assertThat(tab.page).hasURL(api.base() + "/swagger-ui/index.html");
        assertThat(tab.page.locator(".opblock-summary-path").getByText("/v1/methods"))
                .isVisible();
    }

    private JsonNode openResult() {
        JsonNode job = api.run(api.upload(EXAMPLE), "nr", Map.of());
        open("#/jobs/" + job.required("id").asString());
        tab.awaitHeatMaps(2);
        return job;
    }
}
