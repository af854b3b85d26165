package org.topola.format.internal.graph;

/** The direction of an edge, as its file states it. */
public enum Direction {
    DIRECTED,
    UNDIRECTED,
    UNSTATED;

    public static Direction of(boolean directed) {
        return directed ? DIRECTED : UNDIRECTED;
    }
}
