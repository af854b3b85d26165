package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The features of a batch of pairs, with one array per feature, so that loops across the batch vectorise. */
final class FeatureBatch {
    static final int BATCH = 256;

    private static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);

    private final double[][] values;
    private final boolean undirected;

    /** The kind of evidence that starts at each feature, if one does. */
    private final @Nullable Evidence[] starts;

    private int pair;
    private int feature;

    FeatureBatch(int width, boolean undirected) {
        this.values = new double[width][BATCH];
        this.undirected = undirected;
        this.starts = new Evidence[width];
    }

    /**
     * Close to log₂(1 + |x|), with the sign of x. It is exact at powers of two and linear between them, which serves a
     * learner as well and costs a fraction of a logarithm.
     */
    static double squash(double x) {
        return Math.copySign((double) (Double.doubleToRawLongBits(1 + Math.abs(x)) - BITS_OF_ONE) * 0x1p-52, x);
    }

    /** Indexed by feature, then by place in the batch. */
    double[][] values() {
        return values;
    }

    /** A copy of the features of the batch's first pair. */
    double[] first() {
        double[] features = new double[values.length];
        Arrays.setAll(features, feature -> values[feature][0]);
        return features;
    }

    /** Starts on the pair at this place in the batch. */
    void begin(int place) {
        pair = place;
        feature = 0;
    }

    /** Says what the next features measure. */
    void about(Evidence evidence) {
        if (pair == 0) {
            starts[feature] = evidence;
        }
    }

    /** What this feature measures. */
    Evidence evidence(int index) {
        Evidence start = starts[index];
        return start == null ? evidence(index - 1) : start;
    }

    void put(double value) {
        values[feature++][pair] = value;
    }

    /** Two features: a property of each end. An undirected pair has no first end, so the lower value comes first. */
    void putEnds(double source, double target) {
        boolean swap = undirected && target < source;
        put(swap ? target : source);
        put(swap ? source : target);
    }
}
