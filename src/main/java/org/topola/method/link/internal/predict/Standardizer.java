package org.topola.method.link.internal.predict;

import java.io.Serializable;

/** Brings each feature to mean 0 and variance 1, with edges and non-edges counting half each however rare edges are. */
final class Standardizer implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A feature that varies by rounding alone must not be blown up: the rounding differs between edges and non-edges. */
    private static final double MIN_DEVIATION = 1e-3;

    private final double[] means;
    private final double[] gains;

    Standardizer(TrainingSet examples) {
        means = new double[examples.width()];
        gains = new double[examples.width()];
        double[] squares = new double[examples.width()];
        double[] values = new double[examples.width()];
        for (int example = 0; example < examples.count(); example++) {
            examples.read(example, values);
            double share =
                    0.5 / (examples.isLinked(example) ? examples.linked() : examples.count() - examples.linked());
            for (int feature = 0; feature < values.length; feature++) {
                means[feature] += share * values[feature];
                squares[feature] += share * values[feature] * values[feature];
            }
        }
        for (int feature = 0; feature < values.length; feature++) {
            double variance = squares[feature] - means[feature] * means[feature];
            gains[feature] = 1 / Math.sqrt(variance + MIN_DEVIATION * MIN_DEVIATION);
        }
    }

    int width() {
        return means.length;
    }

    /** Changes the first {@code count} values of each feature. */
    void apply(double[][] features, int count) {
        for (int feature = 0; feature < means.length; feature++) {
            double[] values = features[feature];
            double mean = means[feature];
            double gain = gains[feature];
            for (int pair = 0; pair < count; pair++) {
                values[pair] = (values[pair] - mean) * gain;
            }
        }
    }
}
