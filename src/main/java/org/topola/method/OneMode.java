package org.topola.method;

import org.topola.matrix.LabelledMatrix;

/** For methods that take row i and column i of a square matrix for the same node. */
public final class OneMode {
    private OneMode() {}

    /** Warns if the matrix is square but its rows and columns have different labels. */
    public static void warnIfDoubtful(LabelledMatrix input, Run run) {
        if (input.matrix().rows() == input.matrix().columns()
                && !input.rowLabels().equals(input.columnLabels())) {
            run.warn("The rows and the columns have different labels, yet each row was taken for the same node as the"
                    + " column in its place. If they are samples and features, begin with 'affinity'. If they are two"
                    + " kinds of node, 'nr' and 'predict' keep them apart.");
        }
    }
}
