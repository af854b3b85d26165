package org.topola.network.view.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.symmetric;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.matrix.Storage;
import org.topola.testing.Answer;
import org.topola.testing.Programs;
import tools.jackson.databind.json.JsonMapper;

/** Parquet and 2D bedGraph open in the programs that they are meant for. */
class EdgeFormatsTest {
    private static final List<String> BINS = List.of("chr1:0-10", "chr1:10-15", "HLA-A*01:01:0-10");
    private static final double[][] CONTACTS = {{7, 3, 0}, {3, 0, 2e7}, {0, 2e7, 0}};

    @TempDir
    Path folder;

    @Test
    void parquetHoldsTheTableOfTheCsvFile() throws IOException {
        String input = upload(symmetric(30, 0.3, 1), Storage.SPARSE);
        for (String edges : List.of(
                input + "/edges?limit=all",
                result(symmetric(30, 1, 2), Storage.DENSE, input) + "/edges?limit=all",
                input + "/edges?min=1e9")) {
            String[] route = edges.split("/", 2);
            Path file = Files.write(
                    folder.resolve("edges.parquet"),
                    view(route[0], route[1] + "&format=parquet").expect(200).bytes());

            try (Stream<String> rows = ParquetReader.streamContent(file.toFile(), new CsvLines())) {
                assertThat(rows)
                        .isEqualTo(view(route[0], route[1] + "&format=csv")
                                .text()
                                .lines()
                                .skip(1)
                                .toList());
            }
        }
    }

    @Test
    void bg2HasALineForEachPairOfBins() {
        Answer file = view(upload(CONTACTS, BINS, BINS), "edges?format=bg2").expect(200);

        assertThat(file.text()).isEqualTo("""
                chr1\t10\t15\tHLA-A*01:01\t0\t10\t20000000
                chr1\t0\t10\tchr1\t10\t15\t3
                """);
        assertThat(file.header("Content-Disposition")).contains("test.bg2");
        view(upload(CONTACTS, Storage.DENSE), "edges?format=bg2")
                .expectProblem(422, "unsuitable-matrix", "genomic bins", "'0'");
    }

    @Test
    void coolerLoadsBg2() throws IOException {
        String python = Programs.python("cooler");
        double[][] enhanced = {{0, 0.25, 1e-9}, {0.25, 0, 2}, {1e-9, 2, 0}};
        Files.writeString(folder.resolve("sizes"), "chr1\t15\nHLA-A*01:01\t10\n");
        Files.write(
                folder.resolve("map.bg2"),
                view(upload(enhanced, BINS, BINS), "edges?format=bg2&limit=all").bytes());

        String printed = Programs.run(folder, python, "-c", """
                import cooler, cooler.cli
                cooler.cli.cli("load -f bg2 --count-as-float sizes:10 map.bg2 map.cool".split(), standalone_mode=False)
                print(cooler.Cooler("map.cool").matrix(balance=False)[:].tolist())
                """);

        assertThat(JsonMapper.shared().readValue(printed, double[][].class)).isDeepEqualTo(enhanced);
    }

    private static final class CsvLines implements Hydrator<StringJoiner, String, String[]> {
        @Override
        public StringJoiner start() {
            return new StringJoiner(",");
        }

        @Override
        public StringJoiner add(StringJoiner line, String[] column, Object value) {
            return line.add(value.toString());
        }

        @Override
        public String finish(StringJoiner line) {
            return line.toString();
        }
    }
}
