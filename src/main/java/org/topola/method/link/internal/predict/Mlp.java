package org.topola.method.link.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.topola.matrix.FactoredMatrix;

/**
 * A multilayer perceptron on standardised features: one hidden layer of ReLU units, and a linear skip connection. Its
 * output is the log-odds that a pair is a missing link.
 */
final class Mlp implements Serializable {
    static final int UNITS = 24;

    private static final long serialVersionUID = 1L;
    private static final int SKIP = UNITS;
    private static final int OUTPUT = UNITS + 1;

    private final Standardizer scaling;
    private final int width;
    private final double priorLogOdds;
    private final double[] typicalNonEdge;

    /** A row for each unit and one for the skip connection, each ending in its bias; then the units' output weights. */
    private final double[][] weights;

    Mlp(TrainingSet examples, SplittableRandom random) {
        this.scaling = new Standardizer(examples);
        this.priorLogOdds = examples.priorLogOdds();
        this.typicalNonEdge = examples.meanNonEdge();
        this.width = scaling.width();
        this.weights = zeros();
        for (int unit = 0; unit < UNITS; unit++) {
            for (int feature = 0; feature < width; feature++) {
                weights[unit][feature] = random.nextGaussian() / Math.sqrt(width);
            }
            weights[OUTPUT][unit] = 0.1 * random.nextGaussian();
        }
    }

    /** StrictMath gives the same bits on every processor, which the executors of a cluster need. */
    static double probability(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    /** The mean features of the non-edges that it learned from. An {@link Attribution} starts there. */
    double[] typicalNonEdge() {
        return typicalNonEdge;
    }

    /** The live weights, for the optimiser to change. */
    double[][] weights() {
        return weights;
    }

    /** New arrays of zeros in the shape of the weights. */
    double[][] zeros() {
        double[][] zeros = new double[OUTPUT + 1][width + 1];
        zeros[OUTPUT] = new double[UNITS];
        return zeros;
    }

    /** The working arrays of one thread. */
    Pass pass() {
        return new Pass();
    }

    /** Evaluates batches, and differentiates the last one. */
    final class Pass {
        private final double[][] activations = new double[UNITS][FeatureBatch.BATCH];
        private final double[] logOdds = new double[FeatureBatch.BATCH];
        private final double[] unitErrors = new double[FeatureBatch.BATCH];

        /** Standardises the first {@code count} pairs in place. The answer is valid until the next call. */
        double[] forward(double[][] features, int count) {
            scaling.apply(features, count);
            combine(weights[SKIP], priorLogOdds, features, count, logOdds);
            for (int unit = 0; unit < UNITS; unit++) {
                double[] activation = activations[unit];
                double weight = weights[OUTPUT][unit];
                combine(weights[unit], 0, features, count, activation);
                for (int pair = 0; pair < count; pair++) {
                    activation[pair] = 0.5 * (activation[pair] + Math.abs(activation[pair]));
                    logOdds[pair] += weight * activation[pair];
                }
            }
            return logOdds;
        }

        /** Backpropagation: turns a full batch's derivatives by the log-odds into the gradient by the weights. */
        void backward(double[][] features, double[] errors, double[][] gradient) {
            correlate(errors, features, gradient[SKIP]);
            for (int unit = 0; unit < UNITS; unit++) {
                double[] activation = activations[unit];
                double weight = weights[OUTPUT][unit];
                gradient[OUTPUT][unit] = FactoredMatrix.dot(errors, 0, activation, 0, errors.length);
                for (int pair = 0; pair < errors.length; pair++) {
                    unitErrors[pair] = activation[pair] > 0 ? weight * errors[pair] : 0;
                }
                correlate(unitErrors, features, gradient[unit]);
            }
        }
    }

    /** Adds four features in each pass, because loading and storing the sums would otherwise take most of the time. */
    private void combine(double[] row, double start, double[][] features, int count, double[] sums) {
        Arrays.fill(sums, 0, count, start + row[width]);
        int feature = 0;
        for (; feature + 3 < width; feature += 4) {
            addFour(row, features, feature, count, sums);
        }
        for (; feature < width; feature++) {
            double weight = row[feature];
            double[] values = features[feature];
            for (int pair = 0; pair < count; pair++) {
                sums[pair] += weight * values[pair];
            }
        }
    }

    private static void addFour(double[] row, double[][] features, int first, int count, double[] sums) {
        double[] a = features[first];
        double[] b = features[first + 1];
        double[] c = features[first + 2];
        double[] d = features[first + 3];
        double wa = row[first];
        double wb = row[first + 1];
        double wc = row[first + 2];
        double wd = row[first + 3];
        for (int pair = 0; pair < count; pair++) {
            sums[pair] += (wa * a[pair] + wb * b[pair]) + (wc * c[pair] + wd * d[pair]);
        }
    }

    private void correlate(double[] errors, double[][] features, double[] gradient) {
        for (int feature = 0; feature < width; feature++) {
            gradient[feature] = FactoredMatrix.dot(errors, 0, features[feature], 0, errors.length);
        }
        double sum = 0;
        for (double error : errors) {
            sum += error;
        }
        gradient[width] = sum;
    }
}
