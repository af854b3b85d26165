package org.topola.format.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.topola.format.internal.read.CellReader;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.InputFile;
import org.topola.format.internal.read.LineReader;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.format.internal.read.TextFile;
import org.topola.matrix.Matrix;
import org.topola.problem.Wording;

/** Reads the text format that Octave's {@code save} writes by default. */
public final class OctaveReader {
    private static final Pattern START = Pattern.compile("(?m)^[#%] name: \\w+ *\\R[#%] type: ");

    private OctaveReader() {}

    public static boolean recognises(String head) {
        return head.stripLeading().matches("(?s)[#%].*")
                && START.matcher(head.substring(0, Math.min(head.length(), 1000)))
                        .find();
    }

    public static ParseResult read(InputFile input, ReadContext context) throws IOException {
        ContainerIndex container = new ContainerIndex(context);
        try (LineReader lines = input.text().lines()) {
            OctaveIndex index = new OctaveIndex(lines, context);
            for (OctaveIndex.Variable variable : index.variables) {
                long[] shape =
                        variable.shape().stream().mapToLong(Long::longValue).toArray();
                if (variable.type().contains("complex")) {
                    container.addComplex(variable.name(), shape);
                } else if (variable.type().equals("cell")) {
                    container.addNames(variable.name(), variable.strings().size(), variable::strings);
                } else if (variable.type().endsWith("matrix")
                        && !variable.type().startsWith("null")) {
                    container.addArray(variable.name(), shape, () -> load(variable, shape, input.text(), context));
                }
            }
        }
        return ParseResult.matrix(container.load(ContainerIndex.USUAL_NAMES), "octave");
    }

    private static Matrix load(OctaveIndex.Variable variable, long[] shape, TextFile file, ReadContext context)
            throws IOException {
        int rows = context.limits.checkDimension(shape[0]);
        int columns = context.limits.checkDimension(shape[1]);
        try (CellReader cells = file.cells(CellReader.SPACES).withinLines()) {
            while (cells.line() < variable.lastHeaderLine()) {
                if (!cells.next()) {
                    throw new EOFException();
                }
            }
            if (variable.type().matches("sparse.*|.*diagonal.*|permutation.*")) {
                return SparseBuilder.build(rows, columns, entries(variable, rows, columns, cells, context), context);
            }
            TextNumberStream.checkFileHolds((long) rows * columns, file);
            TextNumberStream values = new TextNumberStream(cells, (long) rows * columns);
            Matrix matrix = ArrayLayouts.dense(shape, variable.keys().containsKey("ndims"), values, context);
            if (cells.line() > variable.lastLine() || !values.isAtEndOfLine()) {
                throw ParseErrors.damaged(
                        "Octave", "the values of " + Wording.quote(variable.name()) + " do not fit its shape");
            }
            return matrix;
        }
    }

    private static CooEntries entries(
            OctaveIndex.Variable variable, int rows, int columns, CellReader cells, ReadContext context)
            throws IOException {
        CooEntries entries = new CooEntries(context.arena);
        boolean sparse = variable.type().startsWith("sparse");
        long count = sparse ? variable.number("nnz") : Math.min(rows, columns);
        for (int entry = 0; entry < count; entry++) {
            if (!cells.next() || cells.commented() || cells.size() != (sparse ? 3 : 1)) {
                throw ParseErrors.damaged(
                        "Octave", Wording.quote(variable.name()) + " has fewer entries than it declares");
            }
            if (sparse) {
                entries.add(cells.index(0, 1, rows), cells.index(1, 1, columns), cells.number(2));
            } else if (variable.type().contains("diagonal")) {
                entries.add(entry, entry, cells.number(0));
            } else if ("c".equals(variable.keys().get("orient"))) {
                entries.add(cells.index(0, 1, rows), entry, 1);
            } else {
                entries.add(entry, cells.index(0, 1, columns), 1);
            }
        }
        return entries;
    }
}
