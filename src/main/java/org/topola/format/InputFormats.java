package org.topola.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.MatReader;
import org.topola.format.internal.array.MatrixMarketReader;
import org.topola.format.internal.array.NumpyReader;
import org.topola.format.internal.array.OctaveReader;
import org.topola.format.internal.graph.GmlReader;
import org.topola.format.internal.graph.GraphMlReader;
import org.topola.format.internal.graph.JsonReader;
import org.topola.format.internal.graph.PajekReader;
import org.topola.format.internal.hdf5.Hdf5Reader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.UnsupportedFormats;
import org.topola.format.internal.table.DelimitedReader;
import org.topola.format.internal.table.SifReader;
import org.topola.format.internal.table.XlsxReader;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Lists every format that can be read, and chooses the one for a file. */
final class InputFormats {
    /** Tried in this order: binary signatures come first, and the format that takes any text comes last. */
    private static final List<InputFormat> ALL = List.of(
            binary(NumpyReader::isNpy, NumpyReader::readNpy, "npy"),
            binary(Hdf5Reader::recognises, Hdf5Reader::read, "h5ad", "cool", "hdf5", "mat"),
            binary(MatReader::recognises, MatReader::read, "mat"),
            binary(XlsxReader::recognises, XlsxReader::read, "xlsx"),
            binary(NumpyReader::isNpz, NumpyReader::readNpz, "npz"),
            text(MatrixMarketReader::recognises, MatrixMarketReader::read, "mtx"),
            text(head(OctaveReader::recognises), OctaveReader::read, "octave", "mat"),
            text(head(GraphMlReader::recognises), GraphMlReader::read, "graphml"),
            text(head(JsonReader::recognises), JsonReader::read, "json"),
            text(head(PajekReader::recognises), PajekReader::read, "pajek"),
            text(head(GmlReader::recognises), GmlReader::read, "gml"),
            text(SifReader::recognises, SifReader::read, "sif"),
            text(head(anyText -> true), DelimitedReader::read, "table", "edges", "csv", "tsv"));

    private static final List<String> NAMES =
            ALL.stream().flatMap(format -> format.names().stream()).distinct().toList();

    private InputFormats() {}

    static String checkName(String name) {
        if (!NAMES.contains(name)) {
            throw Code.INVALID_PARAMETER.because(
                    "'format' cannot be " + Wording.quote(name) + ". " + Wording.choices(name, NAMES));
        }
        return name;
    }

    /** The {@code format} option forces its reader on any text. It never overrules the signature of a binary file. */
    static FormatReader readerFor(InputFile input, @Nullable String named) throws IOException {
        List<InputFormat> asked = ALL.stream()
                .filter(format -> named == null || format.names().contains(named))
                .toList();
        boolean anyLayout = !input.isText() && ("table".equals(named) || "edges".equals(named));
        for (InputFormat format : anyLayout ? ALL : asked) {
            if ((!format.isText() || input.isText()) && format.detector().recognises(input)) {
                return format.reader();
            }
        }
        if (named == null || anyLayout) {
            throw UnsupportedFormats.refusal(input);
        }
        InputFormat forced = asked.get(asked.size() - 1);
        if (input.isText() && forced.isText()) {
            return forced.reader();
        }
        throw Code.UNREADABLE_FILE.because("The file is not in the format " + Wording.quote(named)
                + ". Leave 'format' out, and the content decides.");
    }

    private static InputFormat binary(Detector detector, FormatReader reader, String... names) {
        return new InputFormat(List.of(names), false, detector, reader);
    }

    private static InputFormat text(Detector detector, FormatReader reader, String... names) {
        return new InputFormat(List.of(names), true, detector, reader);
    }

    private static Detector head(Predicate<String> test) {
        return input -> test.test(input.text().head());
    }

    interface FormatReader {
        ParseResult read(InputFile input, ReadContext context) throws IOException;
    }

    private interface Detector {
        boolean recognises(InputFile input) throws IOException;
    }

    /** @param names the values of the {@code format} option that choose this reader */
    private record InputFormat(List<String> names, boolean isText, Detector detector, FormatReader reader) {}
}
