package org.topola.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Allowance;
import org.topola.matrix.Arena;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

class LimitsTest extends Fixtures {
    private static final long SMALL_BUDGET = 1 << 20;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 1 1\n",
                "%%MatrixMarket matrix array real general\n2000000000 2\n1\n",
                "*Vertices 2000000000\n*Edges\n1 2\n",
                "# name: A\n# type: matrix\n# rows: 2000000000\n# columns: 2\n1 2\n"
            })
    void aHugeDeclaredSizeCostsNothing(String text) {
        assertRefused(Code.INPUT_TOO_LARGE, "2,000,000,000", () -> read(text));
        assertThat(arena.peakBytes()).isLessThan(SMALL_BUDGET);
    }

    @Test
    void aSizeThatTheFileCannotHoldCostsNothing() {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (40000, 40000), }";
        assertRefused(
                Code.UNREADABLE_FILE,
                "declares",
                () -> read(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1)));
        assertRefused(
                Code.UNREADABLE_FILE,
                "declares",
                () -> read("%%MatrixMarket matrix array real general\n40000 40000\n1\n"));
        assertRefused(
                Code.UNREADABLE_FILE,
                "line 301",
                () -> read(("1,".repeat(999) + "1\n").repeat(300) + "1\n".repeat(100_000)));
        assertThat(arena.peakBytes()).isLessThan(SMALL_BUDGET);
    }

    @Test
    void unpackingStopsAtTheLimit() throws IOException {
        byte[] text = "1 2\n".repeat(100_000).getBytes(UTF_8);
        for (byte[] packed : List.of(gzip(text), zip(Map.of("a.txt", text)))) {
            assertRefused(
                    Code.INPUT_TOO_LARGE,
                    "unpacks",
                    () -> read(packed, ReadLimits.DEFAULT.withUnpackedBytes(100_000), arena));
        }
        byte[] onion = gzip(gzip(gzip(gzip(gzip(text)))));
        assertRefused(Code.INPUT_TOO_LARGE, "nests", () -> read(onion));
    }

    @Test
    void linesLabelsAndNestingAreLimited() {
        ReadLimits limits = new ReadLimits(1000, 1000, 1000, 10, 8);
        assertRefused(
                Code.INPUT_TOO_LARGE, "Line 1", () -> read("1,".repeat(1000).getBytes(UTF_8), limits, arena));
        assertRefused(Code.INPUT_TOO_LARGE, "label", () -> read("a " + "b".repeat(5000)));
        assertRefused(Code.INPUT_TOO_LARGE, "nests", () -> read("graph [ " + "a [ ".repeat(100)));
        assertRefused(Code.INPUT_TOO_LARGE, "nests", () -> read("<graphml>" + "<a>".repeat(100)));
        assertRefused(Code.INPUT_TOO_LARGE, "nests", () -> read("{\"a\":".repeat(100)));
    }

    @Test
    void theBudgetsRefusalPassesThroughEveryReader() throws IOException {
        ProblemException refusal = Code.MEMORY_BUSY.because("Try later.");
        List<byte[]> files = List.of(
                "a b\n".getBytes(UTF_8),
                resource("lzf.h5ad"),
                resource("struct.mat"),
                resource("csr.npz"),
                ContainerTest.workbook("network"),
                "<graphml/>".getBytes(UTF_8),
                "[[1]]".getBytes(UTF_8));
        for (byte[] file : files) {
            try (Arena poor = new Arena(budget(0, refusal))) {
                assertThatThrownBy(() -> read(file, ReadLimits.DEFAULT, poor)).isSameAs(refusal);
            }
        }
    }

    @Test
    void aSoundFileThatMeetsAFullHeapIsNotCalledDamaged() throws IOException {
        byte[] file = resource("lzf.h5ad");
        Allowance fullHeap = new Allowance() {
            @Override
            public void take(long wanted) {
                throw new OutOfMemoryError("Java heap space");
            }

            @Override
            public void giveBack(long returned) {}
        };
        assertRefused(
                Code.OVER_MEMORY_BUDGET, "heap ran out", () -> read(file, ReadLimits.DEFAULT, new Arena(fullHeap)));
    }

    @Test
    void sparseInputStaysSparse() {
        Reading reading = read("%%MatrixMarket matrix coordinate real general\n100000 100000 1\n1 2 3\n");
        assertThat(reading.network().matrix().get(0, 1)).isEqualTo(3);
        assertThat(arena.peakBytes()).isLessThan(SMALL_BUDGET);
    }

    @Test
    void badOptionsAreRefused() {
        assertRefused(Code.UNKNOWN_PARAMETER, "Did you mean 'directed'", () -> options("directd=true"));
        assertRefused(Code.INVALID_PARAMETER, "true or false", () -> options("directed=maybe"));
        assertRefused(Code.INVALID_PARAMETER, "Did you mean 'edges'", () -> options("format=edge"));
        assertRefused(Code.INVALID_PARAMETER, "delimiter", () -> options("delimiter=5"));
    }

    /** Refuses any one allocation above the bytes. */
    static Allowance budget(long bytes, ProblemException refusal) {
        return new Allowance() {
            @Override
            public void take(long wanted) {
                if (wanted > bytes) {
                    throw refusal;
                }
            }

            @Override
            public void giveBack(long returned) {}
        };
    }

    private void read(byte[] content, ReadLimits limits, Arena memory) {
        try {
            NetworkFiles.read(save(content), "", ReadOptions.NONE, limits, folder, memory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
