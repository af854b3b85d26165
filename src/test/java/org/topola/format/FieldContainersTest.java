package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;

/** HDF5's filters and conventions, Parquet, and archives whose members belong together. */
class FieldContainersTest extends Fixtures {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            masked.h5 § variable=fixed § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 § not used as labels: 'genes'
            masked.h5 § variable=checked § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 §
            masked-latest.h5 § variable=fixed § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 §
            masked-latest.h5 § variable=growing § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 §
            masked-latest.h5 § variable=free § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 §
            masked-latest.h5 § variable=checked § hdf5 § 0 1 2 / 3 0 0 / 0 4 5 §
            hicexplorer.h5 § § hicexplorer § 1:0-5,1:5-9,X:0-5: 0 1 2 / 1 0 0 / 2 0 5 §
            cellranger2.h5 § § 10x § g,h,g (2) x x,y: 0 1 / 3 0 / 0 4 § Repeated labels
            categories.h5ad § § h5ad § c,a,b: 0 1 2 / 3 0 0 / 0 4 5 §
            cases/cells.loom § variable=KNN § loom § AAAC-1,AAAG-1,AACT-1,AAGT-1: 0 0.5 0 0 / 0 0 0.25 0 / 0 0 0 0.75 / 0 0 0 0 §
            snappy.parquet § § parquet § a,b,é: 0 0.5 0 / 0.5 0 2 / 0 2 0 § left out: 1
            gzip.parquet § § parquet § a,b,é: 0 0.5 0 / 0.5 0 2 / 0 2 0 §
            zstd.parquet § § parquet § a,b,é: 0 0.5 0 / 0.5 0 2 / 0 2 0 §
            lz4.parquet § weight=none § parquet § a,b,é: 0 1 0 / 1 0 1 / 0 1 0 §
            plain.parquet § format=edges § parquet § a,b,é: 0 0.5 0 / 0.5 0 2 / 0 2 0 §
            pandas.parquet § § parquet § a,b: 0 1 / 2.5 0 §
            ratings.parquet § § parquet § 1 x 1,2: 4.5 3 § 'tags'
            """)
    void reads(String file, String option, String format, String expected, String warning) {
        Reading reading = read(resource(file), option == null ? "" : option);

        assertThat(show(reading)).as(file).isEqualTo(expected);
        assertThat(reading.format()).isEqualTo(format);
        if (warning != null) {
            assertThat(reading.warnings()).as(file).anyMatch(given -> given.contains(warning));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"blosclz", "far", "bits", "zlib", "zstd"})
    void unpacksBlosc(String array) {
        Matrix matrix =
                read(resource("blosc.h5"), "variable=" + array).network().matrix();

        assertThat(IntStream.range(0, 48 * 64))
                .allMatch(entry -> matrix.get(entry / 64, entry % 64) == Math.pow(entry % 1049, 3) % 1009);
    }

    @Test
    void anUnknownCompressionIsNotCalledDamage() {
        assertRefused(Code.UNREADABLE_FILE, "Save it with gzip", () -> read(resource("masked.h5"), "variable=scaled"));
        assertRefused(Code.UNREADABLE_FILE, "BROTLI", () -> read(resource("brotli.parquet")));
    }

    @Test
    void sparksPartsAreOneTable() throws IOException {
        Reading reading = read(zip(Map.of(
                "out/_SUCCESS",
                new byte[0],
                "out/.part-00000-a.snappy.parquet.crc",
                new byte[] {1},
                "out/part-00000-a.snappy.parquet",
                resource("snappy.parquet"),
                "out/part-00001-a.zstd.parquet",
                resource("zstd.parquet"))));

        assertThat(show(reading)).isEqualTo("a,b,é: 0 1 0 / 1 0 4 / 0 4 0");
        assertThat(reading.warnings()).noneMatch(warning -> warning.contains("archive"));
    }

    @Test
    void cellRangersLabelsAreKeptOrTheirLossIsReported() throws IOException {
        String matrix = "%%MatrixMarket matrix coordinate integer general\n2 1 1\n2 1 7\n";

        assertThat(show(read(
                        texts("s1_matrix.mtx", matrix, "s1_genes.tsv", "E1\tg\nE2\th\n", "s1_barcodes.tsv", "x\n"))))
                .isEqualTo("g,h x x: 0 / 7");
        assertThat(show(read(texts("s1.mtx", matrix, "s1_genes.txt", "g\nh\n", "s1_barcodes.txt", "x\n"))))
                .isEqualTo("g,h x x: 0 / 7");
        assertThat(read(texts("matrix.mtx", matrix, "genes.tsv", "E1\tg\n", "barcodes.tsv", "x\n"))
                        .warnings())
                .anyMatch(warning -> warning.contains("1 features"));
    }

    @Test
    void eachHicProMatrixFindsItsBins() throws IOException {
        byte[] folder = texts(
                "raw/5/s_5.matrix", "1\t2\t3\n",
                "raw/5/s_5_abs.bed", "c\t0\t5\t1\nc\t5\t9\t2\n",
                "raw/50/s_50_abs.bed", "c\t0\t9\t1\n",
                "iced/50/s_50_iced.matrix", "1\t1\t0.5\n");

        assertRefused(Code.AMBIGUOUS_FILE, "'variable'", () -> read(folder));
        assertThat(show(read(folder, "variable=s_5.matrix"))).isEqualTo("c:0-5,c:5-9: 0 3 / 3 0");
        assertThat(show(read(folder, "variable=s_50_iced.matrix"))).isEqualTo("c:0-9: 0.5");
    }

    private static byte[] texts(String... namesAndTexts) throws IOException {
        return zip(IntStream.range(0, namesAndTexts.length / 2)
                .boxed()
                .collect(Collectors.toMap(
                        member -> namesAndTexts[2 * member], member -> namesAndTexts[2 * member + 1].getBytes(UTF_8))));
    }
}
