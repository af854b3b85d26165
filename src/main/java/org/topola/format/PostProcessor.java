package org.topola.format;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.format.internal.read.CooEntries;
import org.topola.format.internal.read.LabelChecks;
import org.topola.format.internal.read.ParseResult;
import org.topola.format.internal.read.ReadContext;
import org.topola.format.internal.read.ReadSettings;
import org.topola.format.internal.read.SparseBuilder;
import org.topola.format.internal.read.Spellings;
import org.topola.format.internal.table.TableLabels;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Applies the options that reshape a network of any format, and makes the final checks. */
final class PostProcessor {
    private PostProcessor() {}

    static LabelledMatrix apply(ParseResult parsed, ReadContext context) {
        ReadSettings options = context.options;
        if (options.region() != null && !parsed.format().equals("cool")) {
            throw Code.INVALID_PARAMETER.because("'region' applies only to Cooler files. Leave it out.");
        }
        LabelledMatrix network = parsed.network();
        if (!parsed.fromEdges()) {
            context.checkInfiniteLoops(
                    network.matrix().rows() == network.matrix().columns());
            // A sparse matrix is a list of edges already.
            network = options.wantsEdges() && !network.matrix().sparse()
                    ? EdgeArray.read(network, context)
                    : applyDirected(applyBipartite(alignSpellings(network, context), context), context);
        }
        Matrix matrix = network.matrix();
        if (!hasEntry(matrix, offset -> true)) {
            throw Code.UNSUITABLE_MATRIX.because("The " + Wording.shape(matrix.rows(), matrix.columns())
                    + " matrix is all zero: the network has no edges. Check the file, and 'weight' or 'variable'.");
        }
        Labels rows = LabelChecks.apply(network.rowLabels(), context);
        Labels columns = network.columnLabels().equals(network.rowLabels())
                ? rows
                : LabelChecks.apply(network.columnLabels(), context);
        if (!options.transpose()) {
            return new LabelledMatrix(matrix, rows, columns, null, network.twoMode());
        }
        try (matrix) {
            return new LabelledMatrix(matrix.transpose(context.arena), columns, rows, null, network.twoMode());
        }
    }

    /** Gives both axes the same labels if they differ only in their {@link Spellings}. */
    private static LabelledMatrix alignSpellings(LabelledMatrix network, ReadContext context) {
        Labels rows = network.rowLabels();
        Labels columns = network.columnLabels();
        boolean respelt = rows.named()
                && columns.named()
                && rows.size() == columns.size()
                && !rows.equals(columns)
                && !Objects.requireNonNullElse(context.options.bipartite(), context.markedTwoMode())
                && IntStream.range(0, rows.size())
                        .allMatch(node -> Spellings.clean(rows.name(node)).equals(Spellings.clean(columns.name(node))));
        return respelt ? TableLabels.align(network.matrix(), rows, columns, context) : network;
    }

    /**
     * Decides whether a matrix is two-mode. The {@code bipartite} option comes first, then a mark in the file, then
     * {@code directed=false}, which says that a square has one set of nodes. Otherwise the labels decide.
     */
    private static LabelledMatrix applyBipartite(LabelledMatrix network, ReadContext context) {
        Labels rows = network.rowLabels();
        Labels columns = network.columnLabels();
        Boolean option = context.options.bipartite();
        boolean undirectedSquare = Boolean.FALSE.equals(context.options.directed()) && rows.size() == columns.size();
        boolean bipartite =
                option != null ? option : context.markedTwoMode() || (network.twoMode() && !undirectedSquare);
        if (bipartite == network.twoMode()) {
            return network;
        }
        if (bipartite) {
            return new LabelledMatrix(network.matrix(), rows, columns, null, true);
        }
        if (rows.size() != columns.size()) {
            boolean oneMode = context.options.transpose() ? isSubset(columns, rows) : isSubset(rows, columns);
            if (!oneMode) {
                context.warn("bipartite=false had no effect: the matrix is not square, and some rows are not columns.");
            }
            return new LabelledMatrix(network.matrix(), rows, columns, null, !oneMode);
        }
        LabelledMatrix aligned = TableLabels.align(network.matrix(), rows, columns, context);
        if (aligned.twoMode()) {
            context.warn("The row and column labels differ. With " + (option == null ? "directed" : "bipartite")
                    + "=false, the row labels name both axes.");
        }
        return new LabelledMatrix(aligned.matrix(), aligned.rowLabels(), aligned.rowLabels());
    }

    private static boolean isSubset(Labels part, Labels all) {
        return part.named() && IntStream.of(all.indicesOf(part.names())).allMatch(index -> index >= 0);
    }

    private static LabelledMatrix applyDirected(LabelledMatrix network, ReadContext context) {
        Matrix matrix = network.matrix();
        Boolean directed = context.options.directed();
        boolean square = matrix.rows() == matrix.columns();
        if (network.twoMode() || !square) {
            if (Boolean.FALSE.equals(directed)) {
                context.warn("directed=false had no effect: the rows and the columns are different nodes."
                        + (square ? " Set bipartite=false if they are the same." : ""));
            }
            return network;
        }
        if (directed == null) {
            boolean upper = hasEntry(matrix, offset -> offset > 0);
            if (upper != hasEntry(matrix, offset -> offset < 0)) {
                context.warn("Only the " + (upper ? "upper" : "lower")
                        + " triangle is filled, and was kept so. Set directed=false to mirror it.");
            }
        }
        return Boolean.FALSE.equals(directed) ? network.with(mirror(matrix, context)) : network;
    }

    /** Makes the matrix symmetric. A pair takes the value of its non-zero direction, or the mean of the two. */
    private static Matrix mirror(Matrix matrix, ReadContext context) {
        if (matrix instanceof DenseMatrix dense) {
            for (int from = 0; from < dense.rows(); from++) {
                for (int to = 0; to < from; to++) {
                    double value = symmetricValue(dense.get(from, to), dense.get(to, from), context);
                    dense.set(from, to, value);
                    dense.set(to, from, value);
                }
            }
            return dense;
        }
        CooEntries entries = new CooEntries(context.arena);
        matrix.forEachRow(row -> {
            int from = row.index();
            for (int entry = 0; entry < row.size(); entry++) {
                int to = row.column(entry);
                double opposite = matrix.get(to, from);
                entries.add(from, to, symmetricValue(row.value(entry), opposite, context));
                if (opposite == 0) {
                    entries.add(to, from, row.value(entry));
                }
            }
        });
        matrix.close();
        return SparseBuilder.build(matrix.rows(), matrix.columns(), entries, context);
    }

    private static double symmetricValue(double one, double other, ReadContext context) {
        if (one == other || one == 0 || other == 0) {
            return one == 0 ? other : one;
        }
        context.warn("Where the two directions of a pair differ, directed=false took their mean.");
        return one / 2 + other / 2;
    }

    /** Whether any of the chosen diagonals holds a non-zero. A diagonal is numbered by column minus row. */
    private static boolean hasEntry(Matrix matrix, IntPredicate diagonals) {
        for (int row = 0; row < matrix.rows(); row++) {
            if (matrix instanceof SparseMatrix sparse) {
                for (int entry = sparse.rowStarts()[row]; entry < sparse.rowStarts()[row + 1]; entry++) {
                    if (diagonals.test(sparse.columnIndices()[entry] - row)) {
                        return true;
                    }
                }
                continue;
            }
            for (int column = 0; column < matrix.columns(); column++) {
                if (diagonals.test(column - row) && matrix.get(row, column) != 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
