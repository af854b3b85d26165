package org.topola.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.topola.matrix.Matrix;
import org.topola.problem.Code;

/** In these tables, {@code ¶} ends a line and {@code →} is a tab. */
class TableTest extends Fixtures {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            commas § 0,1¶2,0 § § 0 1 / 2 0 §
            tabs § 0→1.5¶2→0¶ § § 0 1.5 / 2 0 §
            aligned by spaces § ` 0   1e1¶ .5  -2.¶` § § 0 10 / 0.5 -2 §
            a space after each comma § 0, 1¶2, 0 § § 0 1 / 2 0 §
            one column § 1¶2¶2 § § 1 / 2 / 2 §
            both axes § ,a,b¶a,0,1¶b,2,0 § § a,b: 0 1 / 2 0 §
            a named corner § gene;a;b¶a;0;1¶b;2;0 § § a,b: 0 1 / 2 0 §
            a rectangle § ,x,y¶a,0,1¶b,2,0¶c,3,4 § § a,b,c x x,y: 0 1 / 2 0 / 3 4 §
            column labels alone § a,b,c¶0,1,2¶3,0,0¶0,4,5 § § a,b,c: 0 1 2 / 3 0 0 / 0 4 5 § also name the rows
            row labels alone § a,0,1¶b,2,0 § § a,b: 0 1 / 2 0 § also name the columns
            row labels of a rectangle § a,0,1¶b,2,0¶c,3,4 § § a,b,c x -: 0 1 / 2 0 / 3 4 §
            R's short header § "a" "b"¶"a" 0 1¶"b" 2 0 § § a,b: 0 1 / 2 0 §
            R's short header, unquoted § a→b¶a→0→1¶b→2→0 § § a,b: 0 1 / 2 0 §
            R's short header of numbers § 5 7¶5 0 1¶7 2 0 § § 5,7: 0 1 / 2 0 §
            R's own names § "","V1","V2"¶"1",0,1¶"2",2,0 § § 1,2: 0 1 / 2 0 §
            R's own names, three wide § "V1" "V2" "V3"¶"1" 0 1 2¶"2" 3 0 0¶"3" 0 4 5 § § 1,2,3: 0 1 2 / 3 0 0 / 0 4 5 §
            R's mangling § "","X1a","a.b"¶"a b",0,1¶"1a",2,0 § § a b,1a: 1 0 / 0 2 § restored
            R's escaped quotes § "a\\"1" "b"¶"a\\"1" 0 1¶"b" 2 0 § § a"1,b: 0 1 / 2 0 §
            pandas' header and index § ,0,1¶0,0,1¶1,2,0 § § 0 1 / 2 0 §
            pandas' header and index, three wide § ,0,1,2¶0,0,1,2¶1,3,0,0¶2,0,4,5 § § 0 1 2 / 3 0 0 / 0 4 5 §
            pandas' header alone § 0,1,2¶0,1,0¶1,0,2¶0,2,0 § § 0 1 0 / 1 0 2 / 0 2 0 § header=false
            pandas' header over decimals § 0,1¶0.0,0.5¶1.5,0.0 § § 0 0.5 / 1.5 0 § header=false
            pandas' index alone § 0,0,1,0,0¶1,2,0,0,0¶2,0,0,0,3¶3,0,0,4,0 § § 0 1 0 0 / 2 0 0 0 / 0 0 0 3 / 0 0 4 0 § labels=false
            a first row that happens to count § 0,1,2¶1,0,3¶2,3,0 § § 0 1 2 / 1 0 3 / 2 3 0 §
            numbers as labels § ,10,20¶10,0,1¶20,2,0 § § 10,20: 0 1 / 2 0 § header=false
            numbers as labels behind a corner § id,10,20¶10,0,1¶20,2,0 § § 10,20: 0 1 / 2 0 §
            a blank diagonal § ,5,7¶5,,9¶7,9, § § 0 5 7 / 5 0 9 / 7 9 0 § Missing
            a title, comments and gaps § My network¶# made by hand¶¶,a,b¶¶a,0,1¶% note¶b,2,0¶¶ § § a,b: 0 1 / 2 0 § title
            a label like a comment § ,a,% b¶a,0,1¶% b,2,0 § § a,% b: 0 1 / 2 0 §
            a comment like a row § ,x,y,z¶a,0,1,2¶% b,2,0,0 § § a x x,y,z: 0 1 2 § skipped as comments
            a padded title § Table 1,,¶,,¶,a,b¶a,0,1¶,,¶b,2,0¶,, § § a,b: 0 1 / 2 0 § title
            a title with a comma § Links, as surveyed¶id,a,b¶a,0,1¶b,2,0 § § a,b: 0 1 / 2 0 § title
            a title above numbers § Contact counts of the pair¶0 1¶2 0 § § 0 1 / 2 0 § title
            Excel's separator line § sep=;¶;a;b¶a;0;1¶b;2;0 § § a,b: 0 1 / 2 0 §
            a commented header § #OTU ID→x→y¶a→0→1¶b→2→0 § § a,b x x,y: 0 1 / 2 0 §
            margins § ,,a,b,¶,a,0,1,¶,b,2,0, § § a,b: 0 1 / 2 0 §
            trailing delimiters § 0,1,¶2,0, § § 0 1 / 2 0 §
            decimal commas § 0;1,5¶1.234,5;0 § § 0 1.5 / 1234.5 0 § decimal commas
            decimal commas between spaces § 0,0 1,5¶2,5 0,0 § § 0 1.5 / 2.5 0 § decimal commas
            decimal commas in quotes § 0,"1,5"¶"2,25",0 § § 0 1.5 / 2.25 0 § decimal commas
            thousands § 0,"1,234"¶"2,000.5",0 § § 0 1234 / 2000.5 0 § thousands
            missing values § ,a,b¶a,NA,1¶b,,NaN § § a,b: 0 1 / 0 0 § 3 in all
            truth values § FALSE,TRUE¶True,False § § 0 1 / 1 0 §
            axes in different orders § ,b,a¶a,1,0¶b,0,2 § § a,b: 0 1 / 2 0 § reordered
            one triangle § 0,1¶0,0 § § 0 1 / 0 0 § directed=false
            one triangle, mirrored § ,a,b¶a,3,1¶b,, § directed=false § a,b: 3 1 / 1 0 §
            an empty node § 0,0,1¶,,¶2,0,0 § § 0 0 1 / 0 0 0 / 2 0 0 §
            an empty last node § ,a,b,c¶a,,1,¶b,2,,¶c,,, § § a,b,c: 0 1 0 / 2 0 0 / 0 0 0 §
            semicolons inside labels § ,x,y¶k;p,0,1¶k;q,2,0 § § k;p,k;q x x,y: 0 1 / 2 0 §
            dates on one axis § ,TP53,2-Sep¶TP53,0,1¶SEPT2,2,0 § § TP53,SEPT2: 0 1 / 2 0 § dates
            two genes made the same date § ,1-Mar,1-Mar¶1-Mar,0,1¶1-Mar,2,0 § § 1-Mar,1-Mar (2): 0 1 / 2 0 § MARCH1
            nodes named source and target § ,source,target¶source,0,1¶target,2,0 § § source,target: 0 1 / 2 0 §
            a tall table of bits § 0,1,0¶1,0,0¶1,1,1¶0,0,1 § § 0 1 0 / 1 0 0 / 1 1 1 / 0 0 1 §
            bits as NumPy saves them § 0.0e+00 1.0e+00¶1.0e+00 0.0e+00¶1.0e+00 1.0e+00 § § 0 1 / 1 0 / 1 1 §
            a hashtag among numbers § ,7,#b¶7,0,1.5¶#b,2,0 § § 7,#b: 0 1.5 / 2 0 §
            R's header of numbers alone § "5","7"¶0,3¶2,0 § § 5,7: 0 3 / 2 0 §
            a row of totals § ,a,b¶a,0,1¶b,2,0¶Total,2,1 § § a,b,Total x a,b: 0 1 / 2 0 / 2 1 § totals
            another letter case § ,A,B¶a,0,1¶b,2,0 § § a,b: 0 1 / 2 0 § letter case
            whole numbers with a point § 1.0,2.0¶2.0,3.0¶3.0,1.0 § § 1 2 / 2 3 / 3 1 § format=edges
            forced to be a table § 1,2¶2,3¶3,4 § format=table § 1 2 / 2 3 / 3 4 §
            a forced header § 7,8¶0,1.5 § header=true § - x 7,8: 0 1.5 §
            forced labels § 7,0,1¶8,2,0 § labels=true § 7,8: 0 1 / 2 0 §
            a forced delimiter § 0:1¶2:0 § delimiter=: § 0 1 / 2 0 §
            two sets of nodes § ,b,a¶a,1,0¶b,0,2 § bipartite=true § a,b x b,a: 1 0 / 0 2 §
            transposed § ,x¶a,1.5¶b,2 § transpose=true § x x a,b: 1.5 2 §
            """)
    void reads(String quirk, String text, String option, String expected, String warning) {
        Reading reading = read(text.replace('¶', '\n').replace('→', '\t'), option == null ? "" : option);
        assertThat(show(reading)).as(quirk).isEqualTo(expected);
        assertThat(reading.format()).as(quirk).isEqualTo("table");
        if (warning != null) {
            assertThat(reading.warnings()).as(quirk).anyMatch(given -> given.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            0,1,2¶3,0¶0,4,5 § line 2 has 2 cells
            0,1¶3,0,0¶0,4,5 § line 1 has 2 cells
            1,2,3¶4,5 § cells
            0,1,2,1¶3,0,0,1¶0,4,5,6,7¶1,1,1,1 § line 3 has 5 cells
            ,a,b¶a,0¶b,2,0 § line 2
            ,a,b,c¶a,0,1¶b,2,0 § line 2
            0,1¶2,abc § line 2, column 2, 'abc'
            0,abc¶2,0 § line 1, column 2, 'abc'
            0,1,2¶3,x,0¶0,4,5 § line 2, column 2, 'x'
            0,1,2¶x,0,0¶0,4,5 § line 2, column 1, 'x'
            x,1,0¶1,0,1¶0,1,0 § line 1, column 1, 'x'
            ,a,b¶a,0,oops¶b,2,0 § line 2, column 3, 'oops'
            ,a,b¶a,oops,1¶b,2,0 § line 2, column 2, 'oops'
            0,1d¶0x1p3,0.5 § not a number
            0,-Inf¶2,0 § infinite
            ,a,b,c § no rows
            0,1e999¶2,0 § infinite
            ,a,b¶"a,0,1¶b,2,0 § never closed
            ` ¶¶` § empty
            `# only a comment` § empty
            """)
    void refuses(String text, String words) {
        assertRefused(Code.UNREADABLE_FILE, words, () -> read(text.replace('¶', '\n')));
    }

    @ParameterizedTest
    @CsvSource({"comma, ','", "TAB, '\t'", "\\t, '\t'", "semicolon, ;", "space, ' '", "whitespace, ' '", "pipe, |"})
    void aDelimiterMayBeGivenByName(String name, String delimiter) {
        String file = "0.5_1.5\n2.5_3.5\n".replace("_", delimiter);
        assertThat(show(read(file, "delimiter=" + name))).isEqualTo("0.5 1.5 / 2.5 3.5");
    }

    @Test
    void aLineMayBeLongerThanTheFirstBuffer() {
        int columns = 300_000;
        String row = "0.125,".repeat(columns - 1);
        Matrix matrix = read(row + "7.5\r\n" + row + "8.5\r\n").network().matrix();
        assertThat(matrix.rows()).isEqualTo(2);
        assertThat(matrix.columns()).isEqualTo(columns);
        assertThat(matrix.get(0, columns - 1)).isEqualTo(7.5);
        assertThat(matrix.get(1, 0)).isEqualTo(0.125);
        assertThat(matrix.get(1, columns - 1)).isEqualTo(8.5);
    }

    @Test
    void refusesNothingAndZeros() {
        assertRefused(Code.UNREADABLE_FILE, "empty", () -> read(""));
        assertRefused(Code.UNSUITABLE_MATRIX, "all zero", () -> read("0,0\n0,0\n"));
        assertRefused(Code.UNSUITABLE_MATRIX, "all zero", () -> read("0,0,0\n0,0,0\n"));
    }

    @Test
    void refusesToGuessBetweenEdgesAndTwoColumnsOfLabels() {
        assertRefused(Code.AMBIGUOUS_FILE, "format=edges", () -> read("id,about,x,y,z\na,one,1,2,3\nb,two,4,5,6\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void readsEncodingsAndLineEnds(String charset, boolean mark) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\ufeff" : "") + String.join(lineEnd, ",é,€", "é,0,1", "€,2,0", "");
            assertThat(show(read(text.getBytes(Charset.forName(charset))))).isEqualTo("é,€: 0 1 / 2 0");
        }
    }

    @Test
    void aPlainTableNeedsNoWarning() {
        assertThat(read(",a,b\na,0,1\nb,2,0\n").warnings()).isEmpty();
        assertThat(read("0,0.5\n2,0\n").warnings()).isEmpty();
    }
}
