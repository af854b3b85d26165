package org.topola.method.link.internal;

import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Outline;
import org.topola.method.internal.Modes;
import org.topola.problem.Code;

/** The entries of a network that could be links: an undirected pair once, and never a node with itself. */
public record NodePairs(Kind kind, int rows, int columns) {
    public static NodePairs of(Outline network) {
        Kind oneMode = network.profile().symmetric() ? Kind.UNDIRECTED : Kind.DIRECTED;
        return new NodePairs(Modes.sameNodes(network) ? oneMode : Kind.TWO_MODE, network.rows(), network.columns());
    }

    public boolean undirected() {
        return kind == Kind.UNDIRECTED;
    }

    public long count() {
        long entries = (long) rows * columns;
        return switch (kind) {
            case UNDIRECTED -> (entries - rows) / 2;
            case DIRECTED -> entries - rows;
            case TWO_MODE -> entries;
        };
    }

    /** The row's pairs all lie before this column. */
    public int endColumn(int row) {
        return undirected() ? row : columns;
    }

    public boolean contains(int row, int column) {
        return switch (kind) {
            case UNDIRECTED -> column < row;
            case DIRECTED -> column != row;
            case TWO_MODE -> true;
        };
    }

    /** How many of the pairs are linked, in a matrix that stores no zeros. */
    public int edges(SparseMatrix network) {
        int edges = 0;
        for (int row = 0; row < rows; row++) {
            for (int entry = network.rowStarts()[row]; entry < network.rowStarts()[row + 1]; entry++) {
                edges += contains(row, network.columnIndices()[entry]) ? 1 : 0;
            }
        }
        return edges;
    }

    /** An upper bound on {@link #edges}, since a profile does not tell self-loops from edges. */
    public long maxEdges(Profile profile) {
        return Math.min(count(), undirected() ? profile.nonzeros() / 2 : profile.nonzeros());
    }

    /** Refuses what the profile alone shows to have no edge, or no non-edge. */
    public void requireEdgesAndNonEdges(String method, Profile profile) {
        boolean measured = profile.maxAbs() > 0;
        if (maxEdges(profile) == 0 || (measured && profile.nonzeros() == (long) rows * columns)) {
            requireEdgesAndNonEdges(method, maxEdges(profile));
        }
    }

    public void requireEdgesAndNonEdges(String method, long edges) {
        if (edges == 0) {
            throw Code.UNSUITABLE_MATRIX.because("'" + method + "' needs edges between different nodes, and this"
                    + " network has none. Check the options that it was read with.");
        }
        if (edges == count()) {
            throw Code.UNSUITABLE_MATRIX.because("'" + method + "' tells edges from unlinked pairs, and every pair of"
                    + " this network is linked. Set its weak entries to 0, or denoise it with 'nr' or 'ne' instead.");
        }
    }

    public enum Kind {
        UNDIRECTED,
        DIRECTED,
        TWO_MODE
    }
}
