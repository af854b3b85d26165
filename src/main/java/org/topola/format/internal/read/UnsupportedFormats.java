package org.topola.format.internal.read;

import java.util.List;
import java.util.regex.Pattern;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Recognises common formats that cannot be read, so that the error can name the format and a way to convert it. */
public final class UnsupportedFormats {
    private static final String FROM_R = "Save the matrix with write.csv or Matrix::writeMM.";
    private static final String REPACK = "Use gzip or zip.";
    private static final List<Signature> SIGNATURES = List.of(
            new Signature("\u00d0\u00cf\u0011\u00e0", "an old or encrypted Excel workbook", "Save it as .xlsx or CSV."),
            new Signature("RD[XA][23]\n|X\n\0\0\0", "R data (.rds or .RData)", FROM_R),
            new Signature("ARROW1|FEA1", "Arrow or Feather", "Save it as Parquet or CSV."),
            new Signature("## pairs format v", "a list of Hi-C read pairs", "Bin it with 'cooler cload pairs'."),
            new Signature("Octave-1-[LB]", "Octave's binary format", "Save it with -v7 or -text."),
            new Signature("HIC\0", "a Juicer .hic map", "Convert it to .cool."),
            new Signature("\u00fd7zXZ", "compressed with xz", REPACK),
            new Signature("\\(\u00b5/\u00fd", "compressed with Zstandard", REPACK),
            new Signature("7z\u00bc\u00af|Rar!", "a 7z or RAR archive", REPACK),
            new Signature("%PDF-|\u0089PNG|\u00ff\u00d8\u00ff", "a PDF or an image", "Send the network's data."),
            new Signature("version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with 'git lfs pull'."),
            new Signature(
                    "(?i)\\s*<(!doctype html|html)", "a web page", "Download the raw file, not the page about it."),
            new Signature("(?s).{0,400}<gexf", "GEXF", "Export it as GraphML."),
            new Signature("(?i)\\s*dl[\\s,]+n[rc]?\\s*=", "UCINET DL", "Export it as Pajek or CSV."),
            new Signature("\\s*(strict )?(di)?graph[^\\n,;\\[]{0,80}\\{", "Graphviz DOT", "Convert it with gv2gml."),
            new Signature("nodedef>", "GDF", "Export it as GraphML."));
    private static final Pattern PICKLE = Pattern.compile("\u0080[\u0002-\u0005]");

    private UnsupportedFormats() {}

    static boolean isKnown(InputFile input) {
        return input.startsWith(PICKLE) || SIGNATURES.stream().anyMatch(signature -> input.startsWith(signature.start));
    }

    public static ProblemException refusal(InputFile input) {
        if (input.startsWith(PICKLE)) {
            return Code.UNSUPPORTED_DATA.because("The file is pickled Python data, which is never loaded because it"
                    + " can run code. Save the matrix with numpy.save or scipy.sparse.save_npz.");
        }
        return Code.UNREADABLE_FILE.because(SIGNATURES.stream()
                .filter(signature -> input.startsWith(signature.start))
                .map(signature -> "The file is " + signature.name + ", which cannot be read. " + signature.remedy)
                .findFirst()
                .orElse("The file is binary, and in no known format. Send a table, an edge list, Matrix Market,"
                        + " .mat, .npy, .npz, .h5ad, .cool, .xlsx, Parquet, Pajek, GraphML, GML, SIF or JSON."));
    }

    private record Signature(Pattern start, String name, String remedy) {
        Signature(String start, String name, String remedy) {
            this(Pattern.compile(start), name, remedy);
        }
    }
}
