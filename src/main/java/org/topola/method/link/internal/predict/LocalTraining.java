package org.topola.method.link.internal.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.matrix.Lease;
import org.topola.method.Run;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.link.internal.NodePairs;
import org.topola.method.link.internal.predict.TrainingSet.Example;

/**
 * Trains the model of {@link LocalFeatures}. It describes the candidates of some nodes in what is known, and labels the
 * {@link TrainingLinks} among them. A small network is split several times, to give enough examples.
 */
final class LocalTraining {
    /** How many hidden edges the described nodes should have together. */
    private static final double WANTED_EDGES = 40_000;

    /** At least this many nodes are described, even if a few of them would have enough hidden edges. */
    private static final double MIN_ROWS = 500;

    private static final int MAX_SPLITS = 10;
    private static final int EPOCHS = 6;
    private static final int MAX_EXAMPLES = 250_000;

    /** About how many of the examples should be non-edges. The rest is room for the hidden edges, and for chance. */
    private static final double NON_EDGES = 180_000;

    /** The most promising non-edges are sampled up to this many times as often as the average one. */
    private static final double MAX_BOOST = 8;

    /** About how many candidates a node has. */
    private static final double USUAL_CANDIDATES = 230;

    /** Random pairs of each node, so that the model also knows the distant pairs that {@code pairs} may ask for. */
    private static final int RANDOM_PAIRS = 4;

    private final NodePairs pairs;
    private final int splits;
    private final double rowShare;
    private final double nonEdgeShare;
    private final double maxRate;
    private final int capacity;

    /** @param entries those of the matrix of {@link TrainingLinks#links()} */
    LocalTraining(NodePairs pairs, double entries, boolean truth) {
        this.pairs = pairs;
        double wanted = WANTED_EDGES / (truth ? entries : TrainingLinks.HIDDEN_SHARE * entries);
        this.splits = truth ? 1 : (int) Math.min(MAX_SPLITS, Math.ceil(wanted));
        this.rowShare = Math.min(1, Math.max(wanted / splits, MIN_ROWS / pairs.rows()));
        this.nonEdgeShare = Math.min(1, NON_EDGES / (rows() * Math.min(USUAL_CANDIDATES, pairs.columns())));
        this.maxRate = Math.min(1, MAX_BOOST * nonEdgeShare);
        this.capacity = (int) Math.min(
                MAX_EXAMPLES,
                (double) splits * pairs.rows() * Math.min(LocalCandidates.MAX_COUNT + RANDOM_PAIRS, pairs.columns()));
    }

    /** The memory of the training set, and of the examples that wait to be added to it. */
    double bytes() {
        return 2 * TrainingSet.bytes(capacity, LocalFeatures.width(pairs.kind()));
    }

    /** About how many rows are described. */
    double rows() {
        return rowShare * splits * pairs.rows();
    }

    Mlp fit(TrainingLinks links, SplittableRandom random, Run run) {
        int width = LocalFeatures.width(pairs.kind());
        try (TrainingSet examples = new TrainingSet(capacity, width, run.arena());
                Lease _waiting = run.arena().heap((long) TrainingSet.bytes(capacity, width))) {
            for (int split = 0; split < splits; split++) {
                addSplit(
                        links, random.nextLong(), examples, run.part(0.8 * split / splits, 0.8 * (split + 1) / splits));
            }
            run.stage("learning", 0.8);
            return MlpTrainer.fit(examples, MlpTrainer.steps(examples.count(), EPOCHS), random, run);
        }
    }

    private void addSplit(TrainingLinks links, long seed, TrainingSet examples, Run run) {
        try (LocalNetwork network =
                new LocalNetwork(links.known(seed, run.arena()).matrix(), pairs.kind(), run.linalg())) {
            SplittableRandom random = new SplittableRandom(seed);
            IntPredicate hasLinks = row -> links.missing(row, network.rowDegree(row)) > 0;
            // A node without a missing link gives only non-edges, so sample such nodes and keep more of their
            // candidates.
            int[] rows = IntStream.range(0, pairs.rows())
                    .filter(row -> random.nextDouble() < rowShare * (hasLinks.test(row) ? 1 : maxRate))
                    .toArray();
            List<List<Example>> blocks =
                    new ArrayList<>(Collections.nCopies(BlockRunner.blocks(rows.length), List.of()));
            BlockRunner.Task<LocalFeatures> describe = (features, block, some) -> {
                List<Example> found = new ArrayList<>();
                for (int row : some) {
                    run.checkCancelled();
                    addRow(row, links, features, new SplittableRandom(seed + row), hasLinks.test(row), found);
                }
                blocks.set(block, found);
            };
            BlockRunner.run("describing examples", rows, () -> new LocalFeatures(network), true, describe, run);
            blocks.stream()
                    .flatMap(List::stream)
                    .limit(capacity - examples.count())
                    .forEach(examples::add);
        }
    }

    /** Describes a row's missing links, and a sample of its other candidates that favours the promising ones. */
    private void addRow(
            int row,
            TrainingLinks links,
            LocalFeatures features,
            SplittableRandom random,
            boolean hasLinks,
            List<Example> found) {
        features.moveTo(row);
        features.include(random.ints(RANDOM_PAIRS, 0, pairs.columns()).toArray(), RANDOM_PAIRS);
        int first = features.degree();
        int end = features.columns().size();
        double meanPromise = IntStream.range(first, end)
                .mapToDouble(features::promise)
                .average()
                .orElse(1);
        for (int slot = first; slot < end; slot++) {
            double rate = Math.min(maxRate, nonEdgeShare * features.promise(slot) / meanPromise);
            boolean linked = links.contains(row, features.columns().id(slot));
            if (linked || random.nextDouble() < (hasLinks ? rate : rate / maxRate)) {
                found.add(new Example(features.describe(slot).first(), linked, -StrictMath.log(rate)));
            }
        }
    }
}
