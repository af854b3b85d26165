package org.topola.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.array.NumpyReader;
import org.topola.format.internal.read.Archive;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ZipArchive;
import org.topola.format.internal.table.XlsxReader;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Unpacks gzip, bzip2, zip and tar, layer by layer, until it reaches the network's file. */
final class Unpacker {
    private static final int MAX_LAYERS = 4;
    private static final Pattern BZIP2 = Pattern.compile("BZh[1-9]1AY&SY");
    private static final Pattern DOCUMENTATION = Pattern.compile(
            "(?is)(readme|licen[cs]e|copying|citation|changelog).*|_success|_(common_)?metadata|meta\\..*|.*\\.(md|html?|pdf|png|jpe?g|docx?|bib)");
    private static final Pattern NETWORK = Pattern.compile(
            "(?is)out\\..*|.*\\.(mtx|edges|edgelist|gml|graphml|net|paj|sif|mat|np[yz]|h5ad|loom|m?cool|matrix|xgmml|cx2?|parquet)(\\.gz)?|.*edges\\.(csv|tsv|txt)");

    private Unpacker() {}

    static InputFile unwrap(InputFile input, ReadContext context) throws IOException {
        return unwrap(input, 0, context);
    }

    private static InputFile unwrap(InputFile input, int firstLayer, ReadContext context) throws IOException {
        InputFile outer = input;
        for (int layer = firstLayer; layer <= MAX_LAYERS; layer++) {
            InputFile inner = unpackOneLayer(outer, context);
            if (inner == null) {
                List<InputFile> companions = new ArrayList<>();
                for (InputFile companion : outer.companions()) {
                    companions.add(unwrap(companion, layer, context));
                }
                return outer.with(companions);
            }
            outer = inner;
        }
        throw Code.INPUT_TOO_LARGE.because("The file nests more than " + MAX_LAYERS + " archives. Unpack it first.");
    }

    private static @Nullable InputFile unpackOneLayer(InputFile input, ReadContext context) throws IOException {
        if (input.has(0, "\u001f\u008b") || input.startsWith(BZIP2)) {
            return decompress(input, context);
        }
        if (TarArchive.isTar(input)) {
            return member(new TarArchive(input, context), context);
        }
        if (!ZipArchive.isZip(input) || NumpyReader.isNpz(input) || XlsxReader.recognises(input)) {
            return null;
        }
        try (ZipArchive zip = new ZipArchive(input)) {
            return member(zip, context);
        }
    }

    private static InputFile decompress(InputFile input, ReadContext context) throws IOException {
        Path file = context.scratchFile();
        try (InputStream packed = new BufferedInputStream(input.open());
                InputStream in = decompressor(packed, input.startsWith(BZIP2));
                OutputStream out = Files.newOutputStream(file)) {
            Archive.unpack(in, out, context);
        }
        return new InputFile(file, input.name().replaceFirst("\\.(gz|bz2)$", ""), context).with(input.companions());
    }

    private static InputStream decompressor(InputStream packed, boolean bzip2) {
        try {
            return bzip2 ? new BZip2CompressorInputStream(packed, true) : new GZIPInputStream(packed, 1 << 16);
        } catch (IOException | RuntimeException e) {
            throw ParseErrors.damaged("compressed", e);
        }
    }

    private static InputFile member(Archive archive, ReadContext context) throws IOException {
        List<String> all = archive.names();
        List<String> names =
                all.stream().filter(name -> !Companions.isLaterPart(name, all)).toList();
        String name = choose(names, context);
        List<InputFile> companions = new ArrayList<>();
        for (String companion : Companions.of(name, all)) {
            companions.add(extract(archive, companion, context));
        }
        return extract(archive, name, context).with(companions);
    }

    private static InputFile extract(Archive archive, String name, ReadContext context) throws IOException {
        return new InputFile(archive.extract(name, context), Archive.baseName(name), context);
    }

    private static String choose(List<String> names, ReadContext context) {
        if (names.isEmpty()) {
            throw ParseErrors.emptyFile();
        }
        if (names.contains("content.xml") || names.contains("[Content_Types].xml")) {
            throw Code.UNREADABLE_FILE.because(
                    "The file is an office document, but not .xlsx. Save it as .xlsx or CSV.");
        }
        String wanted = context.options.variable();
        List<String> named = names.stream()
                .filter(name -> name.equals(wanted) || Archive.baseName(name).equals(wanted))
                .toList();
        if (named.size() == 1 && context.consumeVariable() != null) {
            return named.get(0);
        }
        List<String> data = names.stream()
                .filter(name -> !DOCUMENTATION.matcher(Archive.baseName(name)).matches())
                .toList();
        List<String> networks = data.stream()
                .filter(name -> NETWORK.matcher(Archive.baseName(name)).matches())
                .toList();
        List<String> candidates = Stream.of(names, data, networks)
                .filter(list -> list.size() == 1)
                .findFirst()
                .orElse(names);
        if (candidates.size() > 1) {
            throw ParseErrors.ambiguous(
                    "The archive holds several files: " + ParseErrors.listQuoted(names)
                            + ". Set 'variable' to one of them.",
                    ParseErrors.variables(networks.isEmpty() ? data : networks));
        }
        if (data.size() > 1 + Companions.of(candidates.get(0), names).size()) {
            context.warn("Of the archive's " + names.size() + " files, " + Wording.quote(candidates.get(0))
                    + " was read. Set 'variable' to read another.");
        }
        return candidates.get(0);
    }
}
