package org.topola.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.matrix.Allowance;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** A damaged file gives a sound network or a refusal: never another exception, a hang or an exhausted heap. */
class MutationTest extends Fixtures {
    private static final int ROUNDS = Integer.getInteger("topola.rounds", 150);
    private static final byte[] TELLING_BYTES = "\0\1\n\r\t \"#%*,-.09:;<>[]e{}\u007f\u0080\u00ff".getBytes(ISO_8859_1);
    private static final List<String> OPTIONS = List.of(
            "",
            "",
            "",
            "",
            "directed=false",
            "bipartite=true",
            "header=true",
            "header=false",
            "labels=true",
            "labels=false",
            "format=edges",
            "format=table",
            "transpose=true",
            "weight=3",
            "source=2",
            "target=4",
            "encoding=gbk",
            "delimiter=comma");

    static Stream<Named<byte[]>> files() throws IOException {
        Stream<String> texts = Stream.of(
                "Title\n,a,\"b,c\",d\na,0,1.5,NA\n\"b,c\",2,,0\nd,1,1,1\n",
                "\"a\" \"b\"\n\"a\" 0 1,5\n\"b\" 2 0\n",
                "0,1,2\n3,0,0\n0,4,5\n",
                "# from\tto\n1\t2\n2\t3\n3\t1\n",
                ",Source,Target,Type,Weight\n0,a,b,Directed,2\n1,b,c,Undirected,3\n",
                "% bip\n1 1 2\n1 2 3\n",
                "chr1\t0\t5\tchr1:5-9,3\n",
                "1 5000 1 15000 2\n",
                "chr1 0 0 7\nchr1 0 5000 3\n",
                "[\"a\", \"b\", 2]\n[\"b\", \"c\", 3]\n",
                "0,1.5,0,a\n2.5,0,0,b\n0,0,1,c\n",
                "{\"a\": {\"b\": {\"weight\": 2}}, \"b\": {}}",
                "[{\"metaData\": []}, {\"edges\": [{\"@id\": 5, \"s\": 1, \"t\": 0}]}, {\"edgeAttributes\": [{\"po\": 5, \"n\": \"w\", \"v\": 2}]}]",
                "0 1 {'weight': 4}\n1 2 {}\n",
                "a pp b c\nb pd c\nd\n",
                "%%MatrixMarket matrix coordinate real symmetric\n%rowLabel \"a\"\n3 3 2\n2 1 .5\n3 3 1\n",
                "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
                "*Vertices 3\n1 \"a\"\n*Arcs :1 \"x\"\n1 2 2\n*Edgeslist\n2 3\n*Matrix\n0 1 0\n0 0 1\n1 0 0\n",
                "*Vertices 3 1\n*Edges\n1 2\n*Matrix\n1 2\n",
                "graph [ directed 1 node [ id 0 label \"&#233;\" ] node [ id 1 ] edge [ source 0 target 1 value 2 ] ]",
                "<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE graphml [ ]><graphml><key id='weight'><default>2</default></key>"
                        + "<graph><node id='a'/><edge source='a' target='b'><data key='weight'>3</data></edge></graph></graphml>",
                "{\"rowLabels\": [\"a\", \"b\"], \"values\": [[0, 1], [2, 0]]}",
                "{\"nodes\": [{\"id\": \"a\"}], \"links\": [{\"source\": \"a\", \"target\": \"b\", \"value\": 1}]}");
        Stream<String> resources = Stream.of(
                "fortran.npy",
                "unsorted.npz",
                "input.mat",
                "struct.mat",
                "octave.txt",
                "v73.mat",
                "lzf.h5ad",
                "old.h5ad",
                "map.cool",
                "hicexplorer.h5",
                "plain.parquet",
                "zstd.parquet",
                "snappy.parquet",
                "pandas.parquet",
                "ratings.parquet");

        DenseMatrix values = DenseMatrix.of(new Arena(), new double[][] {{0, 1}, {2, 3}});
        try (values) {
            Labels labels = Labels.of(List.of("a", "b"));
            Stream<Named<byte[]>> others = Stream.of(
                    Named.of(
                            "sparse mat",
                            write(
                                    OutputFormat.MAT,
                                    new LabelledMatrix(values.sparseCopy(new Arena()), labels, labels))),
                    Named.of("xlsx", ContainerTest.workbook("network")),
                    Named.of("gzip in zip", zip(Map.of("a.gz", gzip("a b\n".getBytes(UTF_8))))));
            return Stream.of(
                            texts.map(text -> Named.of(text, text.getBytes(UTF_8))),
                            resources.map(name -> Named.of(name, resource(name))),
                            others)
                    .flatMap(Function.identity());
        }
    }

    /** Members are damaged before they are packed, as otherwise the archive's checksums would find it first. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s.matrix   | 1 1 3¶1 2 4                                          | s_abs.bed | c 0 5 1¶c 5 9 2
            matrix.mtx | %%MatrixMarket matrix coordinate real general¶2 1 1¶2 1 7 | genes.tsv | g¶h
            """)
    void damageInsideAnArchiveIsSurvived(String name, String matrix, String companion, String labels)
            throws IOException {
        survive((matrix + "|" + labels).replace('¶', '\n').getBytes(UTF_8), ROUNDS, damaged -> {
            String[] members = (new String(damaged, ISO_8859_1) + "|").split("\\|", -1);
            return zip(Map.of(
                    name,
                    members[0].getBytes(ISO_8859_1),
                    companion,
                    members[1].getBytes(ISO_8859_1),
                    "barcodes.tsv",
                    "x".getBytes(UTF_8)));
        });
    }

    @ParameterizedTest
    @MethodSource("files")
    @Timeout(120)
    void damageIsSurvived(byte[] original) throws IOException {
        survive(original, ROUNDS, damaged -> damaged);
    }

    /** Many of these share a reader, so each gets fewer rounds. */
    @ParameterizedTest
    @MethodSource("org.topola.format.FieldFilesTest#cases")
    @Timeout(120)
    void damageToAnExportIsSurvived(FieldFilesTest.Case export) throws IOException {
        survive(export.content(), ROUNDS / 3, damaged -> damaged);
    }

    private interface Packer {
        byte[] pack(byte[] content) throws IOException;
    }

    private void survive(byte[] original, int rounds, Packer packer) throws IOException {
        Random random = new Random(original.length);
        Allowance budget = LimitsTest.budget(16 << 20, Code.OVER_MEMORY_BUDGET.because("Too large."));
        for (int round = 0; round < rounds; round++) {
            byte[] damaged = original;
            for (int changes = 1 + random.nextInt(3); changes > 0 && damaged.length > 0; changes--) {
                damaged = mutate(damaged, random);
            }
            String option = OPTIONS.get(random.nextInt(OPTIONS.size()));
            try (Arena memory = new Arena(budget)) {
                assertSound(NetworkFiles.read(
                                save(packer.pack(damaged)), "", options(option), ReadLimits.DEFAULT, folder, memory)
                        .network());
            } catch (ProblemException e) {
                assertThat(e.code().status()).isBetween(400, 499);
            } catch (IOException | RuntimeException e) {
                throw new AssertionError("Round " + round + " " + option + ": " + new String(damaged, ISO_8859_1), e);
            }
        }
    }

    private static byte[] mutate(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length);
        int end = Math.min(bytes.length, at + 1 + random.nextInt(12));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        int resume = switch (random.nextInt(8)) {
            case 0 -> bytes.length;
            case 1 -> end;
            case 2 -> {
                out.write(bytes, at, end - at);
                yield at;
            }
            case 3, 4 -> {
                out.write(bytes[at] ^ (1 << random.nextInt(8)));
                yield at + 1;
            }
            default -> {
                out.write(TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]);
                yield at + 1;
            }
        };
        out.write(bytes, resume, bytes.length - resume);
        return out.toByteArray();
    }

    private static void assertSound(LabelledMatrix network) {
        boolean sparse = network.matrix().sparse();
        network.matrix().forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                boolean ascending = entry == 0 || row.column(entry - 1) < row.column(entry);
                if (!Double.isFinite(row.value(entry)) || !ascending || (sparse && row.value(entry) == 0)) {
                    throw new IllegalStateException("Row " + row.index() + " is unsound");
                }
            }
        });
        for (Labels labels : List.of(network.rowLabels(), network.columnLabels())) {
            assertThat(!labels.named() || new HashSet<>(labels.names()).size() == labels.size())
                    .as("distinct labels")
                    .isTrue();
        }
    }
}
