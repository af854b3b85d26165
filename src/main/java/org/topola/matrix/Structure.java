package org.topola.matrix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Facts about a matrix's values that help to choose an algorithm. Sizes are those of its {@link Components}; a
 * matrix that is not {@linkplain Profile#mostlyZero mostly zero} counts as one.
 *
 * @param relativeSquares the sum of the squared entries over the largest of them, which cannot overflow
 * @param exactlySymmetric equal to its transpose to the last bit
 * @param largestRows of the component whose rows × columns is largest
 * @param largestColumns of the component whose rows × columns is largest
 * @param longestRows the most rows of any component
 * @param blockEntries the sum of rows × columns over the components
 * @param rowPairs the sum of rows × rows over the components
 * @param longest up to {@link #LISTED} components with an edge, by their longer side, longest first
 */
public record Structure(
        double relativeSquares,
        boolean exactlySymmetric,
        int components,
        int largestRows,
        int largestColumns,
        int longestRows,
        long blockEntries,
        long rowPairs,
        List<Block> longest) {
    public static final int LISTED = 8;

    static Structure connected(Matrix matrix, long nonzeros, double relativeSquares, boolean exactlySymmetric) {
        int rows = matrix.rows();
        int columns = matrix.columns();
        return new Structure(
                relativeSquares,
                exactlySymmetric,
                1,
                rows,
                columns,
                rows,
                (long) rows * columns,
                (long) rows * rows,
                List.of(new Block(rows, columns, nonzeros)));
    }

    static Structure of(Matrix matrix, Components components, double relativeSquares, boolean exactlySymmetric) {
        int largestRows = 0;
        int largestColumns = 0;
        int longestRows = 0;
        long blockEntries = 0;
        long rowPairs = 0;
        for (int id = 0; id < components.count(); id++) {
            int rows = components.rowCount(id);
            int columns = components.columnCount(id);
            if ((long) rows * columns > (long) largestRows * largestColumns) {
                largestRows = rows;
                largestColumns = columns;
            }
            longestRows = Math.max(longestRows, rows);
            blockEntries += (long) rows * columns;
            rowPairs += (long) rows * rows;
        }
        return new Structure(
                relativeSquares,
                exactlySymmetric,
                components.count(),
                largestRows,
                largestColumns,
                longestRows,
                blockEntries,
                rowPairs,
                longest(matrix, components));
    }

    private static List<Block> longest(Matrix matrix, Components components) {
        long[] nonzeros = new long[components.count()];
        matrix.forEachRow(row -> nonzeros[components.ofRow(row.index())] += row.nonzeros());
        List<Block> longest = new ArrayList<>();
        for (int id = 0; id < nonzeros.length; id++) {
            if (nonzeros[id] > 0) {
                longest.add(new Block(components.rowCount(id), components.columnCount(id), nonzeros[id]));
                longest.sort(Comparator.comparingInt(block -> -block.longerSide()));
                longest.subList(Math.min(LISTED, longest.size()), longest.size())
                        .clear();
            }
        }
        return List.copyOf(longest);
    }

    /** One component's part of the matrix. */
    public record Block(int rows, int columns, long nonzeros) {
        public int longerSide() {
            return Math.max(rows, columns);
        }
    }
}
