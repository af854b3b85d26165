package org.topola.format.internal.read;

import org.topola.matrix.LabelledMatrix;

/**
 * A reader's result, before post-processing.
 *
 * @param fromEdges whether it was built from edges, so that {@code directed} and {@code bipartite} are already applied
 */
public record ParseResult(LabelledMatrix network, String format, boolean fromEdges) {
    public static ParseResult matrix(LabelledMatrix network, String format) {
        return new ParseResult(network, format, false);
    }

    public static ParseResult edges(LabelledMatrix network, String format) {
        return new ParseResult(network, format, true);
    }
}
