package org.topola.format.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.matrix.Matrix;
import org.topola.problem.Wording;

/** Reads the arrays that {@code scipy.sparse.save_npz} writes for a matrix: CSR, CSC, COO, DIA or BSR. */
final class ScipySparse {
    private static final int MAX_AXES = 32;

    private final Map<String, NpyArray> parts;
    private final ReadContext context;
    private final List<BinaryInput> open = new ArrayList<>();

    ScipySparse(Map<String, NpyArray> parts, ReadContext context) {
        this.parts = parts;
        this.context = context;
    }

    void addTo(ContainerIndex container, String name) throws IOException {
        long[] shape;
        try (BinaryInput in = part("shape").open()) {
            NumberStream sizes = part("shape").values(in);
            shape = new long[(int) Math.min(sizes.length(), MAX_AXES)];
            for (int axis = 0; axis < shape.length; axis++) {
                shape[axis] = (long) sizes.next();
            }
        }
        if (part("data").isComplex()) {
            container.addComplex(name, shape);
        } else {
            container.addArray(name, shape, () -> load(shape));
        }
    }

    private Matrix load(long[] shape) throws IOException {
        int rows = context.limits.checkDimension(shape[0]);
        int columns = context.limits.checkDimension(shape[1]);
        String format = format();
        try {
            return switch (format) {
                case "csr", "csc" ->
                    ArrayLayouts.compressed(
                            shape, format.equals("csc"), values("indptr"), values("indices"), values("data"), context);
                case "coo" -> coordinates(rows, columns);
                case "dia" -> diagonals(rows, columns);
                case "bsr" -> blocks(rows, columns);
                default ->
                    throw ParseErrors.damaged(".npz", "it names the unknown sparse format " + Wording.quote(format));
            };
        } finally {
            for (BinaryInput input : open) {
                input.close();
            }
        }
    }

    private String format() throws IOException {
        NpyArray format = parts.get("format");
        if (format != null && format.isText()) {
            return String.join("", format.strings());
        }
        if (!parts.containsKey("indptr")) {
            return "coo";
        }
        context.warn(
                "The sparse matrix does not name its format, and was read as CSR. Set transpose=true if it is CSC.");
        return "csr";
    }

    private Matrix coordinates(int rows, int columns) throws IOException {
        NumberStream data = values("data");
        boolean apart = parts.containsKey("row");
        NumberStream rowIndices = values(apart ? "row" : "coords");
        NumberStream columnIndices = values(apart ? "col" : "coords");
        for (long skipped = 0; !apart && skipped < data.length(); skipped++) {
            columnIndices.next();
        }
        CooEntries entries = new CooEntries(context.arena);
        for (long entry = 0; entry < data.length(); entry++) {
            ArrayLayouts.add(
                    entries, rowIndices.nextIndex(rows), columnIndices.nextIndex(columns), data.next(), context);
        }
        return SparseBuilder.build(rows, columns, entries, context);
    }

    private Matrix diagonals(int rows, int columns) throws IOException {
        NumberStream offsets = values("offsets");
        NumberStream data = values("data");
        CooEntries entries = new CooEntries(context.arena);
        for (long diagonal = 0; diagonal < offsets.length(); diagonal++) {
            long offset = (long) offsets.next();
            for (long column = 0; column < data.length() / offsets.length(); column++) {
                double value = data.next();
                long row = column - offset;
                if (column < columns && row >= 0 && row < rows) {
                    ArrayLayouts.add(entries, (int) row, (int) column, value, context);
                }
            }
        }
        return SparseBuilder.build(rows, columns, entries, context);
    }

    private Matrix blocks(int rows, int columns) throws IOException {
        long[] shape = part("data").shape;
        if (shape.length != 3 || shape[1] < 1 || shape[1] > rows || shape[2] < 1 || shape[2] > columns) {
            throw ParseErrors.damaged(".npz", "its blocks do not fit its shape");
        }
        int height = (int) shape[1];
        int width = (int) shape[2];
        NumberStream starts = values("indptr");
        NumberStream indices = values("indices");
        NumberStream data = values("data");
        CooEntries entries = new CooEntries(context.arena);
        long block = (long) starts.next();
        for (int top = 0; top + height <= rows; top += height) {
            for (long end = (long) starts.next(); block < end; block++) {
                int left = width * indices.nextIndex(columns / width);
                for (long cell = 0; cell < (long) height * width; cell++) {
                    ArrayLayouts.add(
                            entries, top + (int) (cell / width), left + (int) (cell % width), data.next(), context);
                }
            }
        }
        return SparseBuilder.build(rows, columns, entries, context);
    }

    private NumberStream values(String name) throws IOException {
        BinaryInput input = part(name).open();
        open.add(input);
        return part(name).values(input);
    }

    private NpyArray part(String name) {
        NpyArray part = parts.get(name);
        if (part == null) {
            throw ParseErrors.damaged(".npz", "its sparse matrix lacks the array '" + name + "'");
        }
        return part;
    }
}
