package org.topola.method.internal;

import org.topola.matrix.LabelledMatrix;
import org.topola.method.Outline;

/**
 * Tells whether row i and column i of a network are the same node. That fails for a two-mode network, and also for the
 * chosen rows of a one-mode network, so methods treat the two alike.
 */
public final class Modes {
    private Modes() {}

    public static boolean sameNodes(LabelledMatrix network) {
        return !network.twoMode() && network.rowLabels().equals(network.columnLabels());
    }

    public static boolean undirected(Outline network) {
        return sameNodes(network) && network.profile().symmetric();
    }

    public static boolean sameNodes(Outline network) {
        return !network.twoMode() && network.rowLabels().equals(network.columnLabels());
    }
}
