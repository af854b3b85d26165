package org.topola.matrix;

import org.jspecify.annotations.Nullable;

/**
 * A network in memory: entry (i, j) is the edge from row node i to column node j.
 *
 * @param profile the matrix's profile if it was already measured, so that a method need not measure it again
 * @param twoMode whether rows and columns are different kinds of node, such as users and items, even if the matrix is
 *     square and their labels agree. It is false for a selection of rows of a one-mode network.
 */
public record LabelledMatrix(
        Matrix matrix,
        Labels rowLabels,
        Labels columnLabels,
        @Nullable Profile profile,
        boolean twoMode) {
    public LabelledMatrix {
        if (rowLabels.size() != matrix.rows() || columnLabels.size() != matrix.columns()) {
            throw new IllegalArgumentException(
                    rowLabels.size() + " × " + columnLabels.size() + " labels do not fit " + matrix);
        }
    }

    /** A network that is two-mode if its row and column labels differ. */
    public LabelledMatrix(Matrix matrix, Labels rowLabels, Labels columnLabels, @Nullable Profile profile) {
        this(matrix, rowLabels, columnLabels, profile, !rowLabels.equals(columnLabels));
    }

    /** A network that is two-mode if its row and column labels differ. */
    public LabelledMatrix(Matrix matrix, Labels rowLabels, Labels columnLabels) {
        this(matrix, rowLabels, columnLabels, null);
    }

    public static LabelledMatrix unlabelled(Matrix matrix) {
        return new LabelledMatrix(matrix, Labels.indexed(matrix.rows()), Labels.indexed(matrix.columns()));
    }

    /** The same nodes with other values. */
    public LabelledMatrix with(Matrix values) {
        return new LabelledMatrix(values, rowLabels, columnLabels, null, twoMode);
    }

    public boolean labelled() {
        return rowLabels.named() || columnLabels.named();
    }
}
