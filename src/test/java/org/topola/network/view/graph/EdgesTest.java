package org.topola.network.view.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.factors;
import static org.topola.network.view.Fixtures.random;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.symmetric;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.format.OutputFormat;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Storage;
import org.topola.testing.Plain;
import tools.jackson.databind.JsonNode;

class EdgesTest {
    private static final int COLOUR_OF_ZERO = 0xfffcfcfc;
    private static final double[][] SYMMETRIC = symmetric(24, 0.3, 1);
    private static final double[][] DIRECTED = random(24, 24, 0.3, 2);
    private static final double[][] TWO_MODE = random(9, 20, 0.4, 3);

    @ParameterizedTest
    @EnumSource
    void everyShapeInEveryStorage(Storage storage) {
        double[][] undirected = symmetric(24, 0.6, 4);
        double[][] directed = random(24, 24, 0.6, 5);
        double[][] twoMode = random(9, 20, 0.7, 6);
        String symmetricInput = upload(SYMMETRIC, storage);
        String directedInput = upload(DIRECTED, storage);

        BruteForce.oneMode(SYMMETRIC, true, null).check(symmetricInput, "7");
        BruteForce.oneMode(undirected, true, SYMMETRIC).check(result(undirected, storage, symmetricInput), "23");
        BruteForce.oneMode(directed, true, SYMMETRIC).check(result(directed, storage, symmetricInput), "11");
        BruteForce.oneMode(directed, false, DIRECTED).check(result(directed, storage, directedInput), "0");
        new BruteForce(twoMode, null, false, (i, j) -> TWO_MODE[i][j])
                .check(result(twoMode, storage, upload(TWO_MODE, storage)), "row:3", "column:3");
    }

    @ParameterizedTest
    @EnumSource
    void weakestKnownAndAllEdgesInEveryStorage(Storage storage) {
        double[][] directed = random(24, 24, 0.6, 5);
        double[][] twoMode = random(9, 20, 0.7, 6);
        String[] nodes = {"2", "3", "7", "11", "19", "23"};

        BruteForce.oneMode(SYMMETRIC, true, null).checkSelections(upload(SYMMETRIC, storage), nodes);
        BruteForce.oneMode(directed, true, SYMMETRIC)
                .checkSelections(result(directed, storage, upload(SYMMETRIC, storage)), nodes);
        BruteForce.oneMode(directed, false, DIRECTED)
                .checkSelections(result(directed, storage, upload(DIRECTED, storage)), nodes);
        new BruteForce(twoMode, null, false, (i, j) -> TWO_MODE[i][j])
                .checkSelections(result(twoMode, storage, upload(TWO_MODE, storage)), "row:3", "column:3", "column:8");
    }

    @Test
    void theLargestLimitOfARankingStillShowsWhetherItCut() {
        for (int columns : new int[] {10_000, 10_001}) {
            double[][] values = Plain.of(new double[1][columns])
                    .map((i, j, zero) -> 1 + j % 7)
                    .toArray();
            new BruteForce(values, null, false, null)
                    .checkEdges(upload(values, Storage.SPARSE), 10_000, null, 0, Double.NaN, false);
        }
    }

    @Test
    void aNearlySymmetricUploadGivesMeans() {
        double[][] values = {{5, 1, 0}, {1 + 0x1p-40, 5, 2}, {0x1p-40, 2, 5}};
        BruteForce.oneMode(values, true, null).check(upload(values, Storage.SPARSE), "2");
    }

    @Test
    void aDenseResultLargerThanATile() {
        double[][] input = symmetric(2100, 0.01, 7);
        double[][] values = random(2100, 2100, 0.04, 8);
        String network = result(values, Storage.DENSE, upload(input, Storage.SPARSE));
        BruteForce expected = BruteForce.oneMode(values, true, input);
        for (boolean onlyNew : new boolean[] {false, true}) {
            expected.checkEdges(network, 100, null, 0, Double.NaN, onlyNew);
            expected.checkEdges(network, 128, "2099", 0, Double.NaN, onlyNew);
            expected.checkEdges(network, 128, "1000", 0, Double.NaN, onlyNew);
            expected.checkEdges(network, 129, "1000", 0, Double.NaN, onlyNew);
        }
        expected.check(network, new BruteForce.Ask(2000, List.of(), 0, Double.NaN, "known", true));
        expected.checkEdges(network, 2000, null, 1, Double.NaN, true);
        expected.checkNodes(network);
    }

    @Test
    void columnsOfATallMatrixComeFromTheirSummary() {
        double[][] values = random(2100, 5, 0.5, 9);
        String network = upload(values, Storage.DENSE);
        BruteForce expected = new BruteForce(values, null, false, null);
        for (String node : List.of("column:4", "column:0", "row:4")) {
            expected.checkEdges(network, 100, node, 0, Double.NaN, false);
        }
    }

    @Test
    void factorsLargeEnoughForBlas() {
        double[][] left = random(1100, 40, 0.03, 10);
        double[][] right = random(1100, 40, 0.03, 11);
        double[][] values = new double[1100][1100];
        for (int i = 0; i < 1100; i++) {
            for (int j = 0; j < 1100; j++) {
                values[i][j] = FactoredMatrix.dot(left[i], 0, right[j], 0, 40);
            }
        }
        double[][] input = symmetric(1100, 0.05, 12);
        String network = result(factors(left, right, false), upload(input, Storage.DENSE));
        BruteForce expected = BruteForce.oneMode(values, true, input);
        expected.checkEdges(network, 100, null, 0, Double.NaN, true);
        expected.checkEdges(network, 100, "1099", 0, Double.NaN, false);
        expected.checkNodes(network);
    }

    /** Rows of very different norms let most tiles be skipped. With both signs, some products cancel to exactly 0. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void factorsGiveDegreesAndPruneEdges(boolean signed) {
        double[][] left = skewedFactor(600, signed, 14);
        double[][] right = skewedFactor(600, signed, 15);
        double[][] narrow = Arrays.copyOf(right, 560);
        double[][] input = symmetric(600, 0.2, 16);
        String undirected = upload(input, Storage.SPARSE);
        Map<String, BruteForce> cases = Map.of(
                result(factors(left, left, true), undirected), BruteForce.oneMode(product(left, left), true, input),
                result(factors(left, right, false), undirected), BruteForce.oneMode(product(left, right), true, input),
                result(factors(left, right, false), null), BruteForce.oneMode(product(left, right), false, null),
                result(factors(left, narrow, false), null), new BruteForce(product(left, narrow), null, false, null));
        cases.forEach((network, expected) -> {
            expected.checkEdges(network, 10_000, null, 0, Double.NaN, expected.isResult());
            expected.checkNodes(network);
        });
    }

    private static double[][] skewedFactor(int rows, boolean signed, long seed) {
        return Plain.of(random(rows, 100, 1, seed))
                .map((i, k, value) -> i % 50 == 7
                        ? 0
                        : Math.scalb(k == 0 ? 1 : signed ? Math.rint(value / 4) - 1 : Math.abs(value), -(i % 9)))
                .toArray();
    }

    private static double[][] product(double[][] left, double[][] right) {
        return Plain.of(new double[left.length][right.length])
                .map((i, j, zero) -> FactoredMatrix.dot(left[i], 0, right[j], 0, left[i].length))
                .toArray();
    }

    @Test
    void sparseResultsOfTop() throws IOException {
        List<Integer> chosen = List.of(17, 2, 9, 3, 20, 11, 0, 5, 14, 22, 8, 1);
        for (double[][] input : List.of(SYMMETRIC, DIRECTED, TWO_MODE)) {
            boolean undirected = Arrays.deepEquals(input, SYMMETRIC);
            boolean twoMode = Arrays.deepEquals(input, TWO_MODE);
            String upload = upload(input, Storage.SPARSE);
            String network = run(upload, "localnr", Map.of("top", 3));
            new BruteForce(valuesOfEveryView(network), twoMode ? null : row -> row, undirected, (i, j) -> input[i][j])
                    .check(network, twoMode ? new String[] {"row:3", "column:3"} : new String[] {"2", "23"});
            if (twoMode) {
                continue;
            }
            String some = run(
                    upload,
                    "localnr",
                    Map.of(
                            "top",
                            3,
                            "nodes",
                            chosen.stream().map(String::valueOf).toList()));
            double[][] kept = valuesOfEveryView(some);
            // A pair that only one of two chosen nodes kept has that node's value, and not half of it.
            double[][] values = Plain.of(kept)
                    .map((i, j, value) -> undirected && value == 0 && chosen.contains(j)
                            ? kept[chosen.indexOf(j)][chosen.get(i)]
                            : value)
                    .toArray();
            new BruteForce(values, chosen::get, undirected, (i, j) -> input[chosen.get(i)][j]).check(some, "2", "4");
            new BruteForce(values, chosen::get, undirected, (i, j) -> input[chosen.get(i)][j])
                    .withoutZeros()
                    .checkSelections(some, "2", "4", "9", "13", "17", "20");
        }
        view(upload(DIRECTED, Storage.SPARSE), "edges?rows=0:2&node=1")
                .expectProblem(400, "invalid-parameter", "'rows'");
    }

    /** Returns the values, after checking that every download and the heat map show the same. */
    private static double[][] valuesOfEveryView(String network) throws IOException {
        double[][] values = api().values(network);
        for (OutputFormat format : OutputFormat.values()) {
            byte[] file =
                    view(network, "matrix?format=" + format.id()).expect(200).bytes();
            assertThat(api().values(api().post("/v1/networks", file).expect(201).id()))
                    .as(format.id())
                    .isDeepEqualTo(values);
        }
        BufferedImage map = ImageIO.read(new ByteArrayInputStream(
                view(network, "heatmap.png?scale=log").expect(200).bytes()));
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < values[row].length; column++) {
                int x = (int) ((column + 0.5) * map.getWidth() / values[row].length);
                int y = (int) ((row + 0.5) * map.getHeight() / values.length);
                assertThat(map.getRGB(x, y) == COLOUR_OF_ZERO).isEqualTo(values[row][column] == 0);
            }
        }
        return values;
    }

    @Test
    void hugeFactorsServeOneNodeAndRefuseTheRest() {
        double[][] factor = random(40_000, 2, 1, 13);
        String network = result(factors(factor, factor, true), null);
        double strength = 0;
        double strongest = 0;
        for (int other = 1; other < factor.length; other++) {
            strength += FactoredMatrix.dot(factor[0], 0, factor[other], 0, 2);
            strongest = Math.max(strongest, FactoredMatrix.dot(factor[0], 0, factor[other], 0, 2));
        }

        assertThat(view(network, "edges?node=0").json().at("/0/weight").asDouble())
                .isEqualTo(strongest);
        JsonNode node = view(network, "nodes?node=0").expect(200).json().get(0);
        assertThat(node.required("strength").asDouble()).isCloseTo(strength, within(1e-6));
        assertThat(node.has("degree")).isFalse();
        view(network, "heatmap.png?rows=39900:&columns=:100").expect(200);
        view(network, "edges").expectProblem(413, "output-too-large", "1,073,741,824", "'node'");
        view(network, "heatmap.png").expectProblem(413, "output-too-large", "1,073,741,824", "'rows'");
        view(network, "nodes?order=cluster").expectProblem(413, "output-too-large", "order=input");
    }

    @Test
    void chosenRowsKeepTheirNodesAndOutliveTheInput() {
        int[] chosen = {17, 2, 9};
        for (double[][] input : List.of(SYMMETRIC, DIRECTED)) {
            boolean undirected = Arrays.deepEquals(input, SYMMETRIC);
            String upload = upload(input, Storage.SPARSE);
            String network = run(upload, "trwr", Map.of("nodes", List.of("17", "2", "9")));
            double[][] values = api().values(network);
            new BruteForce(values, row -> chosen[row], undirected, (i, j) -> input[chosen[i]][j])
                    .check(network, "2", "5");

            api().delete("/v1/networks/" + upload).expect(204);
            new BruteForce(values, row -> chosen[row], undirected, null).check(network, "2");
            view(network, "edges?new=true").expectProblem(422, "unsuitable-matrix", "deleted");
        }
    }

    @Test
    void chosenRowsOfATwoModeNetworkAreNotItsColumns() {
        String network = run(upload(TWO_MODE, Storage.DENSE), "nr", Map.of("nodes", List.of("1", "0")));
        double[][] values = api().values(network);
        JsonNode edges = view(network, "edges").expect(200).json();
        assertThat(edges).hasSize(40);
        for (JsonNode edge : edges) {
            int source = Integer.parseInt(edge.required("source").asString());
            int target = Integer.parseInt(edge.required("target").asString());
            assertThat(edge.required("weight").asDouble()).isEqualTo(values[1 - source][target]);
            assertThat(edge.required("original").asDouble()).isEqualTo(TWO_MODE[source][target]);
        }
    }

    @Test
    void originalsFollowAChangeOfShape() {
        String twoMode = upload(TWO_MODE, Storage.SPARSE);
        String turned = run(twoMode, "transpose", Map.of());
        new BruteForce(api().values(turned), null, false, (i, j) -> TWO_MODE[j][i]).check(turned, "column:8");
        new BruteForce(api().values(turned), null, false, (i, j) -> TWO_MODE[j][i])
                .checkSelections(turned, "row:1", "column:8");

        String alike = run(twoMode, "affinity", Map.of("neighbors", 3));
        new BruteForce(api().values(alike), row -> row, true, (i, j) -> 0).check(alike, "4");

        String mirrored = run(upload(DIRECTED, Storage.DENSE), "symmetrize", Map.of());
        new BruteForce(api().values(mirrored), row -> row, true, (i, j) -> (DIRECTED[i][j] + DIRECTED[j][i]) / 2)
                .check(mirrored, "4");
    }

    @Test
    void extremeAndEmptyNetworks() {
        double most = Double.MAX_VALUE;
        String input = upload(new double[3][3], Storage.SPARSE);
        String network = result(new double[][] {{0, most, most}, {most, 0, 0}, {0, 0, 0}}, Storage.DENSE, input);
        assertThat(view(network, "edges").json().at("/0/weight").asDouble()).isEqualTo(most);
        assertThat(view(network, "nodes").json().at("/0/strength").asDouble()).isEqualTo(most);
        view(network, "heatmap.png?order=cluster&scale=log").expect(200);

        for (String empty : List.of(input, upload(new double[][] {{1}}, Storage.DENSE))) {
            for (String query : List.of("", "?node=0", "?perNode=1&limit=20000")) {
                assertThat(view(empty, "edges" + query).expect(200).text()).isEqualTo("[]");
            }
            view(empty, "heatmap.png?order=cluster").expect(200);
        }
    }

    private static String run(String network, String method, Map<String, ?> parameters) {
        return api().run(network, method, parameters).required("result").asString();
    }
}
