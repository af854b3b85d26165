package org.topola.method.link.internal.predict;

import java.util.SplittableRandom;
import org.topola.method.Run;

/** Fits an {@link Mlp} to a training set: log loss with an L2 penalty, by Adam (Kingma and Ba 2015) on random batches. */
final class MlpTrainer {

    private static final int MIN_STEPS = 300;

    private static final double RIDGE = 10;
    private static final double LEARNING_RATE = 0.02;
    private static final double MEAN_DECAY = 0.9;
    private static final double SQUARE_DECAY = 0.99;

    private final TrainingSet examples;
    private final Mlp model;
    private final Mlp.Pass pass;
    private final double[][] gradient;
    private final double[][] meanGradient;
    private final double[][] meanSquare;
    private final double[][] features;
    private final double[] offsets = new double[FeatureBatch.BATCH];
    private final double[] errors = new double[FeatureBatch.BATCH];

    private MlpTrainer(TrainingSet examples, Mlp model) {
        this.examples = examples;
        this.model = model;
        this.pass = model.pass();
        this.gradient = model.zeros();
        this.meanGradient = model.zeros();
        this.meanSquare = model.zeros();
        this.features = new double[examples.width()][FeatureBatch.BATCH];
    }

    static Mlp fit(TrainingSet examples, int steps, SplittableRandom random, Run run) {
        MlpTrainer training = new MlpTrainer(examples, new Mlp(examples, random));

        for (int step = 1; step <= steps && examples.count() > 0; step++) {
            run.checkCancelled();
            training.differentiate(random);
            training.descend(step, LEARNING_RATE * (1 - (double) step / steps));
        }
        return training.model;
    }

    /** The steps that pass over the examples so many times. */
    static int steps(int examples, int epochs) {
        return Math.max(MIN_STEPS, epochs * examples / FeatureBatch.BATCH);
    }

    private void differentiate(SplittableRandom random) {
        double[] values = new double[examples.width()];
        for (int pair = 0; pair < FeatureBatch.BATCH; pair++) {
            int example = random.nextInt(examples.count());
            examples.read(example, values);
            for (int feature = 0; feature < values.length; feature++) {
                features[feature][pair] = values[feature];
            }
            offsets[pair] = examples.offset(example);
            errors[pair] = examples.isLinked(example) ? -1 : 0;
        }
        double[] logOdds = pass.forward(features, FeatureBatch.BATCH);
        for (int pair = 0; pair < FeatureBatch.BATCH; pair++) {
            errors[pair] = (errors[pair] + Mlp.probability(offsets[pair] + logOdds[pair])) / FeatureBatch.BATCH;
        }
        pass.backward(features, errors, gradient);
    }

    private void descend(int step, double rate) {
        double ridge = RIDGE / examples.count();
        double unbiasedRate =
                rate * Math.sqrt(1 - StrictMath.pow(SQUARE_DECAY, step)) / (1 - StrictMath.pow(MEAN_DECAY, step));
        for (int row = 0; row < gradient.length; row++) {
            double[] weights = model.weights()[row];
            double[] mean = meanGradient[row];
            double[] square = meanSquare[row];
            for (int i = 0; i < weights.length; i++) {
                double slope = gradient[row][i] + ridge * weights[i];
                mean[i] += (1 - MEAN_DECAY) * (slope - mean[i]);
                square[i] += (1 - SQUARE_DECAY) * (slope * slope - square[i]);
                weights[i] -= unbiasedRate * mean[i] / (Math.sqrt(square[i]) + 1e-8);
            }
        }
    }
}
