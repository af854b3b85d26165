package org.topola.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Api;
import org.topola.testing.Programs;
import org.topola.testing.Service;

/** Runs the code on docs/recipes.md, with nothing changed but the address. */
class RecipesIT {
    private static final double[][] NETWORK = {{0, 1, 1, 0}, {1, 0, 1, 0}, {1, 1, 0, 1}, {0, 0, 1, 0}};
    /** Octave prints the fewest digits. */
    private static final double PRINTED_PRECISION = 1e-4;

    private static final Path PYTHON_CLIENT = Path.of("clients/python/src").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void curl() throws IOException {
        Programs.require("curl");
        Programs.require("jq");

        Programs.run(folder, Programs.require("bash"), "-euo", "pipefail", script("curl"));

        List<String> example = Files.readAllLines(folder.resolve("proteins.csv"));
        assertThat(folder.resolve("enhanced.csv"))
                .content()
                .hasLineCount(example.size())
                .contains("\nribo-1,");
        assertThat(folder.resolve("new-links.csv")).content().hasLineCount(11).contains("source,target");
    }

    @Test
    void python() throws IOException {
        assertPrintsTheResult(python(recipe("Python")));
    }

    @Test
    void recommendations() throws IOException {
        // Even users rate even films, and odd users odd ones. Each has 15 such films left.
        Files.writeString(
                folder.resolve("ratings.csv"),
                IntStream.range(0, 30 * 60)
                        .filter(cell -> (cell / 60 + cell) % 2 == 0 && (cell / 60 * 2 + cell) % 60 < 30)
                        .mapToObj(cell -> cell / 60 + "," + cell % 60 + ",4\n")
                        .collect(Collectors.joining("", "userId,movieId,rating\n", "")));

        python(recipe("Top-N recommendations") + """
                best = pd.read_csv("recommendations.csv")
                assert best.groupby("userId").size().tolist() == [10] * 30
                assert best.merge(ratings).empty and ((best.userId + best.movieId) % 2 == 0).all()
                """, "pandas");
    }

    /** Debian has no scanpy, so a ring of cells stands in for its neighbour graph. */
    @Test
    void scanpy() throws IOException {
        python("""
                import anndata, numpy as np, scipy.sparse
                ring = scipy.sparse.csr_matrix(sum(np.roll(np.eye(60), step, 0) for step in (-2, -1, 1, 2)))
                adata = anndata.AnnData(np.eye(60, dtype="float32"), obsp={"connectivities": ring})
                """ + blocks("scanpy").get(1) + """
                graph = adata.obsp[adata.uns["topola"]["connectivities_key"]]
                assert graph.nnz == ring.nnz and graph.data.min() > 0 and (graph != graph.T).nnz == 0
                """, "anndata");
    }

    @Test
    void cooler() throws IOException {
        python("""
                import cooler, numpy as np, pandas as pd
                bins = cooler.binnify(pd.Series({"chr1": 30_000, "chr2": 40_000, "chrM": 500}), 1000)
                first, second = np.triu_indices(len(bins))
                counts = pd.DataFrame({"bin1_id": first, "bin2_id": second, "count": 100 // (1 + second - first)})
                cooler.create_cooler("contacts.cool", bins, counts)
                """ + recipe("Cooler") + """
                before, after = (cooler.Cooler(name + ".cool").matrix(balance=False) for name in ("contacts", "enhanced"))
                np.testing.assert_allclose(after.fetch("chr2"), client.run(before.fetch("chr2"), "ne"))
                """, "cooler");
    }

    @Test
    void r() throws IOException {
        String rscript = Programs.require("Rscript");
        String installed = Programs.run(folder, rscript, "-e", "cat(requireNamespace('httr', quietly = TRUE))");
        assumeTrue(installed.equals("TRUE"), "Install R's httr to run this test");

        String printed = Programs.run(folder, rscript, script("R"));

        assertPrintsTheResult(printed);
        assertThat(printed).containsPattern("a +b +c +d\\s+a ");
    }

    @Test
    void octave() throws IOException {
        Programs.require("curl");

        assertPrintsTheResult(Programs.run(
                folder, Programs.require("octave"), "--no-gui", "--norc", "--quiet", script("MATLAB and Octave")));
    }

    private String python(String code, String... modules) throws IOException {
        String python = Programs.python(Stream.concat(Stream.of("numpy", "requests"), Stream.of(modules))
                .toArray(String[]::new));
        Files.writeString(folder.resolve("recipe.py"), "import sys; sys.path.insert(0, sys.argv[1])\n" + code);
        return Programs.run(folder, python, "recipe.py", PYTHON_CLIENT.toString());
    }

    private String script(String heading) throws IOException {
        return Files.writeString(folder.resolve("recipe"), recipe(heading)).toString();
    }

    private static String recipe(String heading) throws IOException {
        return String.join("", blocks(heading));
    }

    /** The blocks of code under one of the page's headings. */
    private static List<String> blocks(String heading) throws IOException {
        String section = Pattern.compile("(?m)^## ")
                .splitAsStream(Files.readString(Path.of("docs/recipes.md")))
                .filter(text -> text.startsWith(heading + "\n"))
                .findFirst()
                .orElseThrow();
        assertThat(section).contains("http://localhost:8080");
        return Pattern.compile("(?ms)^```\\w+\\R(.*?)^```")
                .matcher(section.replace(
                        "http://localhost:8080", Service.shared().uri().toString()))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static void assertPrintsTheResult(String printed) {
        Api api = Service.shared().api();
        String result = api.run(api.upload(NETWORK), "nr", Map.of("lambda", 2))
                .required("result")
                .asString();
        double[] expected =
                Stream.of(api.values(result)).flatMapToDouble(DoubleStream::of).toArray();
        double[] numbers = Pattern.compile("-?\\d[\\d.]*(e[-+]\\d+)?")
                .matcher(printed)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        assertThat(numbers).as(printed).containsExactly(expected, within(PRINTED_PRECISION));
    }
}
