package org.topola.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.format.internal.array.Mat5;
import org.topola.problem.Code;

/** Binary files as NumPy, SciPy, h5py and Octave write them, workbooks, and archives. */
class ContainerTest extends Fixtures {
    private static final String A = "0 1 2 / 3 0 0 / 0 4 5";
    private static final byte[] TABLE = "0,1,2\n3,0,0\n0,4,5\n".getBytes(UTF_8);

    /** {@code A} stands for the network that most fixtures hold. */
    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '§', textBlock = """
            fortran.npy § § npy § A
            pairs.npy § format=edges § npy § 2,7,10: 0 1 1 / 1 0 0 / 1 0 0
            csr.npz § § npz § A
            csc.npz § § npz § A
            coo.npz § § npz § A
            dia.npz § § npz § A
            bsr.npz § § npz § A
            unsorted.npz § § npz § A
            named.npz § § npz § a,b c,é: A
            types.npz § variable=flags § npz § 0 1 1 / 1 0 0 / 0 1 1
            input.mat § § mat § A
            several.mat § variable=dense § mat § A
            several.mat § variable=sparse § mat § A
            several.mat § variable=logical § mat § 0 1 1 / 1 0 0 / 0 1 1
            struct.mat § § mat § a,b c,é: A
            struct.mat § variable=Problem.b § mat § 0 1 / 3 0 / 0 4
            v73.mat § § mat § a,b c,é: A
            v73.mat § variable=plain § mat § a,b c,é: A
            v73.mat § variable=S § mat § a,b c,é: A
            octave.txt § § octave § a,b c,# name: x x -: A
            octave.txt § variable=S § octave § a,b c,# name: x x -: A
            octave.txt § variable=I § octave § a,b c,# name: x x -: A
            octave.txt § variable=s.inner § octave § a,b c,# name: x x -: A
            octave.txt § variable=L § octave § a,b c,# name: x x -: 0 1 1 / 1 0 0 / 0 1 1
            octave.txt § variable=D § octave § 2 0 / 0 2
            lzf.h5ad § § h5ad § a,b c,é: A
            lzf.h5ad § variable=X § h5ad § a,b c,é x g,h: 1 1 / 1 1 / 1 1
            old.h5ad § § h5ad § a,b c,é: A
            plain.h5 § variable=/a/chunked § hdf5 § A
            plain.h5 § variable=unwritten § hdf5 § 0 0 0 / 0 0 0 / 0 0 7
            growing.h5 § variable=down § hdf5 § A
            growing.h5 § variable=across § hdf5 § A
            growing.h5 § variable=both § hdf5 § A
            growing.h5 § variable=bounded § hdf5 § A
            logical.mat § § mat § 0 1 1 / 1 0 0 / 0 1 1
            plain.h5 § variable=flags § hdf5 § 0 1 1 / 1 0 0 / 0 1 1
            map.cool § § cool § chr1:0-900,chr2:0-1000,chr2:1000-2000: 1 0 2 / 0 8 4 / 2 4 0
            map.cool § region=chr2 § cool § chr2:0-1000,chr2:1000-2000: 8 4 / 4 0
            map.cool § region=chr2:0-1k § cool § chr2:0-1000: 8
            map.mcool § variable=2000 § cool § chr1:0-2000,chr1:2000-4000: 0 2 / 2 0
            map.mcool § variable=/resolutions/1000 § cool § chr1:0-1000,chr1:1000-2000: 0 1 / 1 0
            map.cool § weight=weight § cool § chr1:0-900,chr2:0-1000,chr2:1000-2000: 1 0 4 / 0 2 4 / 4 4 0
            """)
    void readsAloneAndPacked(String file, String option, String format, String expected) throws IOException {
        byte[] content = resource(file);
        for (byte[] upload : List.of(content, gzip(content), zip(Map.of("folder/" + file, content)))) {
            Reading reading = read(upload, option == null ? "" : option);
            assertThat(show(reading)).as("%s %s", file, option).isEqualTo(expected.replace("A", A));
            assertThat(reading.format()).isEqualTo(format);
        }
    }

    @Test
    void readsEveryNumberTypeInBothOrders() {
        for (int type = 0; type < 12; type++) {
            assertThat(show(read(resource("types.npz"), "variable=c" + type))).isEqualTo(A);
            assertThat(show(read(resource("types.npz"), "variable=f" + type))).isEqualTo(A);
        }
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            refused.npz § variable=z § UNSUPPORTED_DATA § complex
            refused.npz § variable=cube § UNSUPPORTED_DATA § 3-D
            refused.npz § variable=objects § UNSUPPORTED_DATA § pickled
            refused.npz § variable=infinite § UNREADABLE_FILE § row 1, column 2 is infinite
            several.mat § § AMBIGUOUS_FILE § 'dense' (3 × 3), 'sparse' (3 × 3)
            several.mat § variable=z § UNSUPPORTED_DATA § complex
            several.mat § variable=cube § UNSUPPORTED_DATA § 3-D
            several.mat § variable=other § INVALID_PARAMETER § 'dense'
            octave.txt § variable=Z § UNSUPPORTED_DATA § complex
            octave.txt § variable=T § UNSUPPORTED_DATA § 3-D
            plain.h5 § variable=z § UNSUPPORTED_DATA § complex
            plain.h5 § variable=elsewhere § INVALID_PARAMETER § no numeric matrix
            map.mcool § § AMBIGUOUS_FILE § 'resolutions/2000' (2 × 2)
            growing.h5 § variable=wider § UNREADABLE_FILE § unwritten parts
            map.cool § region=chr9 § INVALID_PARAMETER § 'chr2'
            input.mat § region=chr1 § INVALID_PARAMETER § Cooler
            input.mat § format=npy § UNREADABLE_FILE § not in the format
            """)
    void refuses(String file, String option, Code code, String words) {
        assertRefused(code, words, () -> read(resource(file), option == null ? "" : option));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fortran.npy", "csr.npz", "input.mat", "struct.mat", "lzf.h5ad"})
    void refusesTruncatedFiles(String file) throws IOException {
        byte[] content = resource(file);
        assertRefused(Code.UNREADABLE_FILE, "truncated", () -> read(Arrays.copyOf(content, content.length * 9 / 10)));
        byte[] packed = gzip(content);
        assertRefused(Code.UNREADABLE_FILE, "truncated", () -> read(Arrays.copyOf(packed, packed.length - 5)));
    }

    @Test
    void readsABigEndianLogicalSparseMatWithSpareRowIndices() {
        ByteBuffer file =
                ByteBuffer.allocate(256).put("MATLAB 5.0".getBytes(US_ASCII)).position(124);
        file.put(new byte[] {1, 0, 'M', 'I'});
        int[] words = {
            Mat5.MATRIX,
            104,
            Mat5.UINT32,
            8,
            Mat5.LOGICAL_FLAG | Mat5.SPARSE_CLASS,
            4,
            Mat5.INT32,
            8,
            2,
            3,
            0x10000 | Mat5.INT8,
            'A' << 24,
            Mat5.INT32,
            16,
            1,
            0,
            99,
            99,
            Mat5.INT32,
            16,
            0,
            1,
            1,
            2,
            Mat5.DOUBLE,
            2,
            0x01010000,
            0
        };
        IntStream.of(words).forEach(file::putInt);
        assertThat(show(read(Arrays.copyOf(file.array(), file.position())))).isEqualTo("0 0 1 / 1 0 0");
    }

    @Test
    void findsTheNetworkInAnArchive() throws IOException {
        byte[] junk = {0, 5, 22, 7};
        byte[] fromFinder = zip(Map.of(
                "net/",
                new byte[0],
                "net/a.csv",
                TABLE,
                "net/.DS_Store",
                junk,
                "__MACOSX/net/._a.csv",
                junk,
                "net/README",
                junk));
        assertThat(show(read(fromFinder))).isEqualTo(A);
        byte[] two = zip(Map.of("a.csv.gz", gzip(TABLE), "b.csv", TABLE));
        assertRefused(Code.AMBIGUOUS_FILE, "'a.csv.gz', 'b.csv'", () -> read(two));
        assertThat(show(read(two, "variable=a.csv.gz"))).isEqualTo(A);
    }

    @Test
    void readsKonectsTarInBzip2() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new BZip2CompressorOutputStream(bytes))) {
            for (String name : List.of("x/ent.x.name", "x/meta.x", "x/out.x")) {
                byte[] content = (name.contains("out") ? "% asym\n1 2\n" : "other").getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(name);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        assertThat(show(read(bytes.toByteArray()))).isEqualTo("1,2: 0 1 / 0 0");
    }

    @Test
    void readsTheSheetThatHoldsTheMatrix() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "Some notes");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "A title");
            for (int node = 0; node < 2; node++) {
                sheet.value(2, 2 + node, List.of("SEPT2", "% b").get(node));
            }
            sheet.value(3, 1, LocalDate.of(2020, 9, 2));
            sheet.style(3, 1).format("d-mmm").set();
            sheet.value(4, 1, "% b");
            sheet.value(6, 0, "# A remark");
            sheet.value(3, 3, 0.1);
            sheet.value(4, 2, "2");
        }
        Reading reading = read(bytes.toByteArray());
        assertThat(show(reading)).isEqualTo("SEPT2,% b: 0 0.1 / 2 0");
        assertThat(reading.format()).isEqualTo("xlsx");
    }

    @Test
    void choosesAmongSheets() throws IOException {
        byte[] workbook = workbook("first", "network");
        assertThat(show(read(workbook))).isEqualTo("a,b: 0 7 / 7 0");
        assertThat(show(read(workbook, "variable=first"))).isEqualTo("a,b: 0 5 / 5 0");
        byte[] unclear = workbook("first", "second");
        assertRefused(Code.AMBIGUOUS_FILE, "'first' (3 × 3), 'second' (3 × 3)", () -> read(unclear));
    }

    @Test
    void aSheetOfNodesDoesNotHideEdgesWithoutWeights() throws IOException {
        assertThat(show(read(besideNodes("Edges", "c", "a")))).isEqualTo("c,a,b: 0 1 0 / 1 0 1 / 0 1 0");
        byte[] headed = besideNodes("Ties", "Source", "Target");
        assertRefused(Code.AMBIGUOUS_FILE, "'Ties' (2 × 2)", () -> read(headed));
        assertThat(read(besideNodes("Ties", "c", "a")).warnings()).anyMatch(warning -> warning.contains("'Ties'"));
    }

    /** A sheet of nodes with their ages, and one of text: the given row, and then the edge from a to b. */
    private static byte[] besideNodes(String name, String first, String second) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet nodes = workbook.newWorksheet("Nodes");
            Worksheet edges = workbook.newWorksheet(name);
            for (int place = 0; place < 2; place++) {
                nodes.value(place, 0, List.of("a", "b").get(place));
                nodes.value(place, 1, 30 + place);
                edges.value(0, place, List.of(first, second).get(place));
                edges.value(1, place, List.of("a", "b").get(place));
            }
        }
        return bytes.toByteArray();
    }

    /** Each sheet is an edge list, whose one weight is the length of the sheet's name. */
    static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (String name : sheets) {
                Worksheet sheet = workbook.newWorksheet(name);
                List<String> texts = List.of("Source", "Target", "Weight", "a", "b", "", "b", "b");
                IntStream.range(0, texts.size()).forEach(cell -> sheet.value(cell / 3, cell % 3, texts.get(cell)));
                sheet.value(1, 2, name.length());
                sheet.value(2, 2, 0);
            }
        }
        return bytes.toByteArray();
    }
}
