package org.topola.network.view.heatmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.random;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.Storage;
import org.topola.testing.Answer;

class HeatmapTest {
    @ParameterizedTest
    @EnumSource
    void pixelsShowTheCellsThatTheManualSays(Storage storage) throws IOException {
        double[][] values = random(70, 110, 0.2, 1);
        String network = upload(values, storage);

        check(network, "", values, range(0, 70), range(0, 110), 512, 326);
        check(network, "size=37&scale=log", values, range(0, 70), range(0, 110), 37, 24);
        check(network, "size=50&rows=3:5&columns=20:", values, range(3, 5), range(20, 110), 50, 7);
        check(network, "size=1", values, range(0, 70), range(0, 110), 1, 1);

        int[] order = order(network);
        int[] rows = IntStream.range(10, 40).map(place -> order[place]).toArray();
        int[] columns = IntStream.range(5, 65).map(place -> order[70 + place]).toArray();
        check(network, "size=44&order=cluster&rows=10:40&columns=5:65", values, rows, columns, 44, 22);
    }

    @Test
    void aHeavyDiagonalAndAnOutlierDoNotWashOutTheRest() {
        double[][] values = new double[40][40];
        for (int i = 0; i < 40; i++) {
            for (int j = 0; j < 40; j++) {
                values[i][j] = i == j ? 1e6 : 1 + (i + j) % 2;
            }
        }
        values[0][39] = 1e5;
        for (String size : List.of("512", "20")) {
            Answer map = view(upload(values, Storage.DENSE), "heatmap.png?size=" + size);
            assertThat(map.header("Topola-Range")).isEqualTo("0.0,2.0");
            assertThat(map.header("Topola-Palette")).startsWith("#fcfcfc,");
        }
    }

    @Test
    void aSingleEdgeSurvivesPooling() throws IOException {
        double[][] values = new double[600][600];
        values[123][456] = 1e-9;
        BufferedImage image = image(view(upload(values, Storage.SPARSE), "heatmap.png?size=6"));
        assertThat(lightness(image.getRGB(4, 1))).isLessThan(30);
        assertThat(lightness(image.getRGB(3, 1))).isGreaterThan(95);
    }

    @Test
    void bothArmsDarkenEvenly() {
        String[] stops = view(upload(new double[][] {{0, -1}, {1, 0}}, Storage.DENSE), "heatmap.png")
                .header("Topola-Palette")
                .split(",", -1);
        assertThat(stops).hasSize(17);
        for (int i = 1; i < stops.length; i++) {
            double step = lightness(Integer.decode(stops[i])) - lightness(Integer.decode(stops[i - 1]));
            assertThat(step).isCloseTo(i <= 8 ? 10 : -10, within(1.2));
        }
    }

    @Test
    void clustersComeTogetherAndAResultKeepsItsInputsOrder() throws IOException {
        Random random = new Random(2);
        double[][] planted = new double[60][60];
        for (int i = 0; i < 60; i++) {
            for (int j = 0; j < i; j++) {
                planted[i][j] = random.nextDouble() < (i % 3 == j % 3 ? 0.7 : 0.03) ? 1 : 0;
                planted[j][i] = planted[i][j];
            }
        }
        String input = upload(planted, Storage.SPARSE);
        double[][] unrelated = random(60, 60, 0.5, 3);
        String first = result(unrelated, Storage.DENSE, input);
        String second = result(unrelated, Storage.DENSE, first);
        String someRows = api().run(input, "nr", Map.of("nodes", List.of("9", "4")))
                .required("result")
                .asString();

        int[] order = order(second);
        assertThat(order).containsExactlyInAnyOrder(range(0, 60)).isEqualTo(order(input));
        assertThat(IntStream.range(1, 60).filter(place -> order[place] % 3 != order[place - 1] % 3))
                .hasSize(2);
        check(someRows, "size=60&order=cluster", api().values(someRows), range(0, 2), order, 60, 8);

        api().delete("/v1/networks/" + input).expect(204);
        check(first, "size=128&order=cluster", unrelated, order, order, 128, 128);
    }

    private static void check(
            String network, String query, double[][] values, int[] rows, int[] columns, int width, int height)
            throws IOException {
        Answer answer = view(network, "heatmap.png?" + query);
        BufferedImage image = image(answer);
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
        double high = Double.parseDouble(answer.header("Topola-Range").split(",", -1)[1]);
        int[] colours = Palette.COLOURS;
        int[] expected = new int[width * height];
        for (int pixel = 0; pixel < expected.length; pixel++) {
            double value = pooled(values, under(rows, pixel / width, height), under(columns, pixel % width, width));
            double share = Math.abs(value) / high;
            double along = query.contains("log") ? Math.log10(1 + 999 * share) / 3 : share;
            long steps = Math.max(1, Math.round(Math.min(1, along) * 120));
            expected[pixel] = 0xFF000000 | colours[(int) (120 + Math.signum(value) * (double) steps)];
        }
        assertThat(image.getRGB(0, 0, width, height, null, 0, width)).as(query).isEqualTo(expected);
    }

    private static int[] under(int[] cells, int pixel, int pixels) {
        int first = pixel * cells.length / pixels;
        return Arrays.copyOfRange(cells, first, Math.max(first + 1, (pixel + 1) * cells.length / pixels));
    }

    private static double pooled(double[][] values, int[] rows, int[] columns) {
        double lowest = 0;
        double highest = 0;
        for (int row : rows) {
            for (int column : columns) {
                lowest = Math.min(lowest, values[row][column]);
                highest = Math.max(highest, values[row][column]);
            }
        }
        return highest >= -lowest ? highest : lowest;
    }

    private static int[] order(String network) {
        return view(network, "nodes?order=cluster").expect(200).json().findValues("index").stream()
                .mapToInt(index -> index.asInt())
                .toArray();
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    private static BufferedImage image(Answer answer) throws IOException {
        assertThat(answer.expect(200).header("Content-Type")).isEqualTo("image/png");
        return ImageIO.read(new ByteArrayInputStream(answer.bytes()));
    }

    /** CIE L*, which is not the measure that the palette was made by. */
    private static double lightness(int colour) {
        double[] weights = {0.0722, 0.7152, 0.2126};
        double luminance = 0;
        for (int i = 0; i < 3; i++) {
            double channel = (colour >> (8 * i) & 0xFF) / 255.0;
            luminance += weights[i] * (channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4));
        }
        return 116 * Math.cbrt(luminance) - 16;
    }
}
