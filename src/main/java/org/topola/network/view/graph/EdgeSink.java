package org.topola.network.view.graph;

import java.io.IOException;
import java.util.OptionalDouble;

/** Receives edges, each as a cell of the matrix and a weight. */
@FunctionalInterface
interface EdgeSink {
    void add(int row, int column, double weight) throws IOException;

    /** Returns false if adding the edge would change nothing, so that a costly filter can skip it. */
    default boolean wants(int row, int column, double weight) {
        return true;
    }

    /** The weight below which no edge is wanted now or later. Empty for a sink that has no one such weight. */
    default OptionalDouble floor() {
        return OptionalDouble.empty();
    }

    /** Sends a set of edges to a sink. */
    @FunctionalInterface
    interface Source {
        void feed(EdgeSink sink) throws IOException;
    }
}
