package org.topola.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.topola.format.internal.array.CellRangerFolder;
import org.topola.format.internal.array.MatReader;
import org.topola.format.internal.array.MatrixMarketReader;
import org.topola.format.internal.array.NumpyReader;
import org.topola.format.internal.array.OctaveReader;
import org.topola.format.internal.frame.JsonReader;
import org.topola.format.internal.frame.ParquetFrame;
import org.topola.format.internal.graph.GmlReader;
import org.topola.format.internal.graph.HicProReader;
import org.topola.format.internal.graph.PajekReader;
import org.topola.format.internal.graph.XmlGraphReader;
import org.topola.format.internal.hdf5.Hdf5Reader;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ReadSettings;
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
            binary(
                    Hdf5Reader::recognises,
                    Hdf5Reader::read,
                    "h5ad",
                    "cool",
                    "hdf5",
                    "mat",
                    "loom",
                    "10x",
                    "hicexplorer"),
            binary(ParquetFrame::recognises, ParquetFrame::read, "parquet"),
            binary(MatReader::recognises, MatReader::read, "mat"),
            binary(XlsxReader::recognises, XlsxReader::read, "xlsx"),
            binary(NumpyReader::isNpz, NumpyReader::readNpz, "npz"),
            text(CellRangerFolder::recognises, CellRangerFolder::read, "10x"),
            text(HicProReader::recognises, HicProReader::read, "hicpro"),
            text(head(MatrixMarketReader::hasBanner), MatrixMarketReader::read, "mtx"),
            text(head(OctaveReader::recognises), OctaveReader::read, "octave", "mat"),
            text(head(XmlGraphReader::isGraphMl), XmlGraphReader::readGraphMl, "graphml"),
            text(head(XmlGraphReader::isXgmml), XmlGraphReader::readXgmml, "xgmml"),
            text(head(JsonReader::recognises), JsonReader::read, "json", "cx"),
            text(head(PajekReader::recognises), PajekReader::read, "pajek"),
            text(head(GmlReader::recognises), GmlReader::read, "gml"),
            guessed(MatrixMarketReader::lacksOnlyBanner, MatrixMarketReader::read, "mtx"),
            guessed(SifReader::recognises, SifReader::read, "sif"),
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

    /**
     * The {@code format} option forces its reader on any text, but never overrules the signature of a binary file. The
     * layouts {@code table} and {@code edges} overrule no signature at all, as they apply inside many formats.
     */
    static FormatReader readerFor(InputFile input, ReadSettings options) throws IOException {
        String named = options.format();
        boolean anyLayout = "table".equals(named) || "edges".equals(named) || (named == null && options.choosesEnds());
        List<InputFormat> asked = ALL.stream()
                .filter(format -> anyLayout
                        ? format.sign() != Sign.GUESS
                        : named == null || format.names().contains(named))
                .toList();
        for (InputFormat format : asked) {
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
        return new InputFormat(List.of(names), Sign.BINARY, detector, reader);
    }

    private static InputFormat text(Detector detector, FormatReader reader, String... names) {
        return new InputFormat(List.of(names), Sign.TEXT, detector, reader);
    }

    private static InputFormat guessed(Detector detector, FormatReader reader, String... names) {
        return new InputFormat(List.of(names), Sign.GUESS, detector, reader);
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

    /** What a format is recognised by. */
    private enum Sign {
        BINARY,
        TEXT,
        /** Text with no signature, which could also be a table or an edge list. */
        GUESS
    }

    /** @param names the values of the {@code format} option that choose this reader */
    private record InputFormat(List<String> names, Sign sign, Detector detector, FormatReader reader) {
        boolean isText() {
            return sign != Sign.BINARY;
        }
    }
}
