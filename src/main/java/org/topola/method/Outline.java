package org.topola.method;

import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * A network without its values, which is all that a {@link Plan} is made from.
 *
 * @param twoMode see {@link LabelledMatrix#twoMode()}
 */
public record Outline(Profile profile, Labels rowLabels, Labels columnLabels, boolean twoMode) {
    /** A network that is two-mode if its row and column labels differ. */
    public Outline(Profile profile, Labels rowLabels, Labels columnLabels) {
        this(profile, rowLabels, columnLabels, !rowLabels.equals(columnLabels));
    }

    public static Outline of(LabelledMatrix network) {
        return new Outline(
                Profile.of(network.matrix()), network.rowLabels(), network.columnLabels(), network.twoMode());
    }

    public int rows() {
        return profile.rows();
    }

    public int columns() {
        return profile.columns();
    }

    /** The same nodes with another matrix. */
    public Outline with(Profile other) {
        return new Outline(other, rowLabels, columnLabels, twoMode);
    }

    /**
     * Refuses a network unless row i and column i can be the same node. A symmetric matrix whose axes only have
     * different labels passes, because it is nearly always one set of nodes that was named in two ways.
     */
    public void requireSquare(String method) {
        if (!profile.square()) {
            throw Code.UNSUITABLE_MATRIX.because("'" + method + "' needs a square network, and this one is "
                    + Wording.shape(rows(), columns()) + ". 'affinity' turns samples × features into one.");
        }
        boolean namedTwice = profile.symmetric() && !rowLabels.equals(columnLabels);
        if (twoMode && !namedTwice) {
            throw Code.UNSUITABLE_MATRIX.because(
                    "'" + method + "' needs one set of nodes, and this network is two-mode."
                            + " 'affinity' turns samples × features into one. If row i and column i are the same node, upload"
                            + " the file with bipartite=false.");
        }
    }

    public void requireSymmetric(String method) {
        requireSquare(method);
        if (!profile.symmetric()) {
            throw Code.UNSUITABLE_MATRIX.because("'" + method + "' needs a symmetric network, and this one is not."
                    + " Put a 'symmetrize' step before it.");
        }
    }
}
