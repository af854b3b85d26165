package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.RowSource;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.testing.Matrices;

/** Whatever is written is read back the same, with no options and no file name. */
class RoundTripTest extends Fixtures {
    private static final int ROUNDS = Integer.getInteger("topola.rounds", 300);
    private static final List<String> AWKWARD_NAMES = List.of(
            "",
            " ",
            "0",
            "1",
            "2",
            "007",
            "1.5",
            "1,5",
            "-1",
            "NA",
            "true",
            "inf",
            "a",
            "b",
            "a b",
            "a.b",
            " a",
            "a,b",
            "a;b",
            "a\tb",
            "a\nb",
            "a\r\nb",
            "a|b",
            "\"",
            "a\"b",
            "a\\",
            "\\\"",
            "#a",
            "% a",
            "=1+1",
            "'=1",
            "@a",
            "-a",
            "'a",
            "é",
            "基因",
            "🙂",
            "source",
            "target",
            "weight",
            "V1",
            "V2",
            "1-Mar",
            "{a}",
            "[1]",
            "<a>",
            "*Vertices 2",
            "pp",
            "graph [",
            "\0a\7",
            "\ufeff🙂",
            "gene1",
            "gene2");

    @ParameterizedTest
    @EnumSource
    void randomNetworksComeBackTheSame(OutputFormat format) throws IOException {
        Random random = new Random(format.id().hashCode());
        List<String> failures = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            LabelledMatrix network = randomNetwork(random);
            byte[] file = write(format, network);
            String shown = format == OutputFormat.CSV || format == OutputFormat.TSV
                    ? new String(file, UTF_8)
                    : "round " + round;
            try {
                assertSame(read(file).network(), network, format);
            } catch (ProblemException | AssertionError e) {
                failures.add((shown + e.getMessage()).replace('\n', '¶'));
            }
        }
        assertThat(failures).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"MAT", "NPY"})
    void aMatrixOfSeveralBandsComesBackTheSame(OutputFormat format) throws IOException {
        DenseMatrix matrix = arena.dense(2100, 2001);
        Random random = new Random(2);
        for (int entry = 0; entry < 20_000; entry++) {
            matrix.set(random.nextInt(2100), random.nextInt(2001), random.nextGaussian());
        }
        LabelledMatrix network = LabelledMatrix.unlabelled(matrix);
        assertSame(read(write(format, network)).network(), network, format);
    }

    @Test
    void labelsAreNeverLiveFormulas() {
        assertThat(Stream.of("=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "'=1")
                        .map(CsvText::cell))
                .allMatch(cell -> cell.startsWith("\"'"));
        assertThat(Stream.of("TP53", "a b", "-1", "a\"b").map(CsvText::cell))
                .containsExactly("TP53", "a b", "\"-1\"", "\"a\"\"b\"");
    }

    @Test
    void matRefusesAtOnceWhatMatlabCannotLoad() {
        RowSource huge = new FactoredMatrix(arena.dense(20_000, 1), arena.dense(20_000, 1), false);
        assertRefused(Code.OUTPUT_TOO_LARGE, "format=npy", () -> OutputFormat.MAT.check(huge));
    }

    private static void assertSame(LabelledMatrix actual, LabelledMatrix expected, OutputFormat format) {
        assertThat(Arrays.deepEquals(Matrices.toArray(actual.matrix()), Matrices.toArray(expected.matrix())))
                .as("the same values")
                .isTrue();
        if (format != OutputFormat.NPY) {
            assertThat(actual.rowLabels()).isEqualTo(expected.rowLabels());
            assertThat(actual.columnLabels()).isEqualTo(expected.columnLabels());
            assertThat(actual.twoMode()).isEqualTo(expected.twoMode());
        }
    }

    private LabelledMatrix randomNetwork(Random random) {
        int rows = 1 + random.nextInt(6);
        int columns = random.nextBoolean() ? rows : 1 + random.nextInt(5);
        DenseMatrix matrix = arena.dense(rows, columns);
        int kind = random.nextInt(4);
        matrix.map(zero -> switch (kind) {
            case 0 -> random.nextInt(2);
            case 1 -> random.nextInt(4);
            case 2 -> random.nextGaussian();
            default -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
        });
        matrix.set(random.nextInt(rows), random.nextInt(columns), 1);
        Labels rowLabels = randomLabels(rows, random);
        Labels columnLabels = rows == columns && random.nextBoolean() ? rowLabels : randomLabels(columns, random);
        Matrix values = random.nextBoolean() ? matrix : matrix.sparseCopy(arena);
        boolean twoMode = !rowLabels.equals(columnLabels) || random.nextBoolean();
        return new LabelledMatrix(values, rowLabels, columnLabels, null, twoMode);
    }

    private static Labels randomLabels(int size, Random random) {
        int kind = random.nextInt(4);
        List<String> names = new ArrayList<>(
                kind == 1 ? Labels.indexed(size + random.nextInt(2)).names() : AWKWARD_NAMES);
        Collections.shuffle(names, random);
        return kind == 0 ? Labels.indexed(size) : Labels.of(names.subList(0, size));
    }
}
