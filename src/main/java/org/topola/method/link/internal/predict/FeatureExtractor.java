package org.topola.method.link.internal.predict;

/**
 * Computes features of node pairs. A linked pair is described exactly as if its own edge were absent, so the
 * edges are fair examples of what a missing link looks like.
 */
interface FeatureExtractor extends AutoCloseable {
    /** How many features each pair gets. */
    int width();

    /** A reader for one thread. */
    Reader reader();

    @Override
    default void close() {}

    /** Describes the pairs of one row after another. */
    interface Reader {
        void moveTo(int row);

        /** The weight is that of the pair's own edge, or 0. */
        void describe(int column, double weight, FeatureBatch features);
    }
}
