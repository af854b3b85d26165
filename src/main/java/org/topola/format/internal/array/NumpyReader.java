package org.topola.format.internal.array;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ZipArchive;

/** Reads NumPy's {@code .npy} and {@code .npz}. The latter may hold SciPy's sparse matrices. */
public final class NumpyReader {
    /** The array by which TopoLa marks a two-mode network whose labels do not show it. */
    public static final String TWO_MODE = "twoMode";

    private static final String EXTENSION = ".npy";
    private static final List<String> PARTS =
            List.of("data", "indices", "indptr", "row", "col", "coords", "offsets", "shape", "format");

    private NumpyReader() {}

    public static boolean isNpy(InputFile input) {
        return input.has(0, NpyArray.MAGIC);
    }

    public static ParseResult readNpy(InputFile input, ReadContext context) throws IOException {
        ContainerIndex container = new ContainerIndex(context);
        try (InputStream in = input.open()) {
            new NpyArray(in, input::path, context).addTo(container, "");
        }
        return ParseResult.matrix(container.loadOnly(), "npy");
    }

    public static boolean isNpz(InputFile input) throws IOException {
        List<String> members = ZipArchive.members(input);
        return !members.isEmpty()
                && members.stream().allMatch(name -> name.endsWith(EXTENSION))
                && members.stream().anyMatch(name -> !name.contains("/"));
    }

    public static ParseResult readNpz(InputFile input, ReadContext context) throws IOException {
        try (ZipArchive zip = new ZipArchive(input)) {
            Map<String, NpyArray> arrays = new LinkedHashMap<>();
            for (String member : zip.names()) {
                try (InputStream in = zip.open(member)) {
                    arrays.put(
                            member.substring(0, member.length() - EXTENSION.length()),
                            new NpyArray(in, () -> zip.extract(member, context), context));
                }
            }
            context.markTwoMode(arrays.remove(TWO_MODE) != null);
            ContainerIndex container = new ContainerIndex(context);
            for (String name : List.copyOf(arrays.keySet())) {
                if (name.endsWith("shape")) {
                    takeSparse(name.substring(0, name.length() - "shape".length()), arrays, container, context);
                }
            }
            arrays.forEach((name, array) -> array.addTo(container, name));
            List<String> usual = Stream.concat(ContainerIndex.USUAL_NAMES.stream(), Stream.of("adj_matrix"))
                    .toList();
            return ParseResult.matrix(container.load(usual), "npz");
        }
    }

    /** If the arrays with this prefix form a sparse matrix, removes them from the map and lists the matrix. */
    private static void takeSparse(
            String prefix, Map<String, NpyArray> arrays, ContainerIndex container, ReadContext context)
            throws IOException {
        if (Stream.of("indptr", "row", "coords", "offsets").noneMatch(part -> arrays.containsKey(prefix + part))) {
            return;
        }
        Map<String, NpyArray> parts = new HashMap<>();
        for (String part : PARTS) {
            NpyArray array = arrays.remove(prefix + part);
            if (array != null) {
                parts.put(part, array);
            }
        }
        new ScipySparse(parts, context)
                .addTo(container, prefix.isEmpty() ? "matrix" : prefix.replaceFirst("[_./]$", ""));
    }
}
