package org.topola.method.link.internal.predict;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How much each kind of evidence adds to a pair's log-odds, by integrated gradients (Sundararajan, Taly and Yan 2017). The
 * features move in small steps from those of a typical non-edge to the pair's, one kind at a time, and each kind is
 * credited with the changes that its steps cause. So the effects add up to the whole difference.
 *
 * @param typicalLogOdds those of a typical non-edge
 */
record Attribution(double typicalLogOdds, double logOdds, Map<Evidence, Double> effects) {
    /** Of the first pair of the batch. */
    static Attribution of(Mlp model, FeatureBatch pair) {
        double[] from = model.typicalNonEdge();
        double[] to = pair.first();
        List<Evidence> kinds = IntStream.range(0, to.length)
                .mapToObj(pair::evidence)
                .distinct()
                .toList();
        int rounds = (FeatureBatch.BATCH - 1) / kinds.size();
        int steps = rounds * kinds.size();
        double[][] path = new double[to.length][steps + 1];
        for (int feature = 0; feature < to.length; feature++) {
            int stepsAfterItsTurn = kinds.size() - 1 - kinds.indexOf(pair.evidence(feature));
            for (int step = 0; step <= steps; step++) {
                int turnsTaken = (step + stepsAfterItsTurn) / kinds.size();
                double share = (double) turnsTaken / rounds;
                path[feature][step] = (1 - share) * from[feature] + share * to[feature];
            }
        }
        double[] logOdds = model.pass().forward(path, steps + 1);
        Map<Evidence, Double> effects = new EnumMap<>(Evidence.class);
        for (int step = 0; step < steps; step++) {
            effects.merge(kinds.get(step % kinds.size()), logOdds[step + 1] - logOdds[step], Double::sum);
        }
        return new Attribution(logOdds[0], logOdds[steps], effects);
    }
}
