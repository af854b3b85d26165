package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;

/** A network is two-mode if its labels differ, or if the file or the user says so. */
class TwoModeTest extends Fixtures {
    private static final double[][] VALUES = {{1, 2}, {0, 3}};
    private static final Labels A_B = Labels.of(List.of("a", "b"));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            KONECT § % bip unweighted¶% 5 3 3¶1 1¶1 2¶2 2¶3 1¶3 3 § 1,2,3: 1 1 0 / 0 1 0 / 1 0 1
            Pajek § *Vertices 4 2¶1 a¶2 b¶3 a¶4 b¶*Edges¶1 4¶2 3¶1 3 § a,b: 1 1 / 1 0
            users and items § userId,movieId¶1,1¶1,2¶2,2 § 1,2: 1 1 / 0 1
            corner cell § bipartite,a,b¶a,1,2¶b,0,3 § a,b: 1 2 / 0 3
            """)
    void aFileMaySaySoAlthoughItsLabelsAreEqual(String name, String lines, String expected) {
        String file = lines.replace('¶', '\n');
        Reading reading = read(file);
        assertThat(show(reading)).isEqualTo(expected);
        assertThat(reading.network().twoMode()).isTrue();
        assertThat(read(file, "transpose=true").network().twoMode()).isTrue();
        assertThat(show(read(file, "directed=false"))).isEqualTo(expected);
        assertThat(read(file, "bipartite=false").network().twoMode()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void theOptionSaysSoForAnyMatrix(OutputFormat format) throws IOException {
        for (Labels labels : List.of(A_B, Labels.indexed(2))) {
            byte[] file = write(format, new LabelledMatrix(DenseMatrix.of(arena, VALUES), labels, labels));
            assertThat(read(file).network().twoMode()).isFalse();
            assertThat(read(file, "transpose=true").network().twoMode()).isFalse();
            assertThat(read(file, "bipartite=true").network().twoMode()).isTrue();
            Reading transposed = read(file, "bipartite=true", "transpose=true");
            assertThat(transposed.network().twoMode()).isTrue();
            assertThat(show(transposed)).endsWith("1 0 / 2 3");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"map.cool", "a b\nb a\n", "graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]"})
    void theOptionSaysSoForOtherFormats(String source) {
        byte[] file = source.endsWith(".cool") ? resource(source) : source.getBytes(UTF_8);
        assertThat(read(file).network().twoMode()).isFalse();
        assertThat(read(file, "bipartite=true").network().twoMode()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = "NPY", mode = EnumSource.Mode.EXCLUDE)
    void ourOwnFilesKeepTheFact(OutputFormat format) throws IOException {
        for (Labels labels : List.of(A_B, Labels.indexed(2))) {
            byte[] file = write(format, new LabelledMatrix(DenseMatrix.of(arena, VALUES), labels, labels, null, true));
            Reading reading = read(file);
            assertThat(reading.network().twoMode()).isTrue();
            assertThat(reading.network().columnLabels()).isEqualTo(labels);
            assertThat(reading.warnings()).isEmpty();
            assertThat(read(file, "bipartite=false").network().twoMode()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(names = "NPY", mode = EnumSource.Mode.EXCLUDE)
    void bipartiteFalseNamesBothAxesByTheRows(OutputFormat format) throws IOException {
        byte[] file =
                write(format, new LabelledMatrix(DenseMatrix.of(arena, VALUES), A_B, Labels.of(List.of("x", "y"))));
        assertThat(read(file).network().twoMode()).isTrue();
        Reading reading = read(file, "bipartite=false");
        assertThat(reading.network().twoMode()).isFalse();
        assertThat(show(reading)).isEqualTo("a,b: 1 2 / 0 3");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("the row labels name both axes"));
    }

    @ParameterizedTest
    @EnumSource(names = "NPY", mode = EnumSource.Mode.EXCLUDE)
    void bipartiteFalseAlignsTheSameNodesInAnotherOrder(OutputFormat format) throws IOException {
        DenseMatrix dense = DenseMatrix.of(arena, new double[][] {{1, 2, 0}, {0, 3, 4}, {5, 0, 6}});
        Labels rows = Labels.of(List.of("a", "b", "c"));
        Labels columns = Labels.of(List.of("b", "c", "a"));
        LabelledMatrix network = new LabelledMatrix(dense, rows, columns);
        for (LabelledMatrix stored : List.of(network, network.with(dense.sparseCopy(arena)))) {
            Reading reading = read(write(format, stored), "bipartite=false");
            assertThat(reading.network().twoMode()).isFalse();
            assertThat(show(reading)).isEqualTo("a,b,c: 0 1 2 / 4 0 3 / 6 5 0");
        }
    }

    @Test
    void aRectangleStaysTwoMode() {
        Reading reading = read(",x,y,z\na,1,0,2\nb,0,3,1\n", "bipartite=false");
        assertThat(reading.network().twoMode()).isTrue();
        assertThat(reading.warnings()).anyMatch(warning -> warning.startsWith("bipartite=false had no effect"));
    }

    @Test
    void someRowsOfAOneModeNetworkCanBeReadAsSuch() {
        String file = ",a,b,c\nc,1,0,2\nb,0,3,1\n";
        assertThat(read(file).network().twoMode()).isTrue();
        Reading reading = read(file, "bipartite=false", "directed=false");
        assertThat(reading.network().twoMode()).isFalse();
        assertThat(show(reading)).isEqualTo("c,b x a,b,c: 1 0 2 / 0 3 1");
        assertThat(read(file, "bipartite=false", "transpose=true").network().twoMode())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = "NPY", mode = EnumSource.Mode.EXCLUDE)
    void directedFalseMirrorsASquareWhoseLabelsDiffer(OutputFormat format) throws IOException {
        byte[] file =
                write(format, new LabelledMatrix(DenseMatrix.of(arena, VALUES), A_B, Labels.of(List.of("x", "y"))));
        Reading reading = read(file, "directed=false");
        assertThat(reading.network().twoMode()).isFalse();
        assertThat(show(reading)).isEqualTo("a,b: 1 2 / 2 3");
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("With directed=false, the row labels"));
    }

    @Test
    void aSquareThatIsStatedToBeTwoModeIsNeverMirrored() {
        for (Reading reading : List.of(
                read(",x,y\na,1,2\nb,0,3\n", "directed=false", "bipartite=true"),
                read("bipartite,x,y\na,1,2\nb,0,3\n", "directed=false"))) {
            assertThat(show(reading)).isEqualTo("a,b x x,y: 1 2 / 0 3");
            assertThat(reading.warnings()).anyMatch(warning -> warning.contains("Set bipartite=false"));
        }
    }
}
