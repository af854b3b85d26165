package org.topola.method.link.internal.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.topola.matrix.Lease;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Run;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.rows.BlockRunner;
import org.topola.method.link.internal.NodePairs;

/**
 * Trains the model of {@link LocalFeatures}. It hides a tenth of the edges, describes the candidates of some nodes in what
 * is left, and labels the hidden edges among them. A small network is split several times, to give enough examples.
 */
final class LocalTraining {
    private static final double HIDDEN_SHARE = 0.1;

    /** How many hidden edges the described nodes should have together. */
    private static final double WANTED_EDGES = 40_000;

    /** At least this many nodes are described, even if a few of them would have enough hidden edges. */
    private static final double MIN_ROWS = 500;

    private static final int MAX_SPLITS = 10;
    private static final int EPOCHS = 6;
    private static final int MAX_EXAMPLES = 250_000;

    /** About how many of the examples should be non-edges. The rest is room for the hidden edges, and for chance. */
    private static final double NON_EDGES = 180_000;

    /** About how many candidates a node has. */
    private static final double USUAL_CANDIDATES = 230;

    /** Random pairs of each node, so that the model also knows the distant pairs that {@code pairs} may ask for. */
    private static final int RANDOM_PAIRS = 4;

    private final NodePairs pairs;
    private final int splits;
    private final double rowShare;
    private final double nonEdgeShare;
    private final int capacity;

    LocalTraining(NodePairs pairs, long entries) {
        this.pairs = pairs;
        double wanted = WANTED_EDGES / (HIDDEN_SHARE * (double) entries);
        this.splits = (int) Math.min(MAX_SPLITS, Math.ceil(wanted));
        this.rowShare = Math.min(1, Math.max(wanted / splits, MIN_ROWS / pairs.rows()));

        this.nonEdgeShare = Math.min(1, NON_EDGES / (rows() * Math.min(USUAL_CANDIDATES, pairs.columns())));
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

    /** The edges have no self-loops, and stay as they are. */
    Model fit(SparseMatrix edges, SplittableRandom random, Run run) {
        int width = LocalFeatures.width(pairs.kind());
        try (TrainingSet examples = new TrainingSet(capacity, width, run.arena());
                Lease _waiting = run.arena().heap((long) TrainingSet.bytes(capacity, width))) {
            for (int split = 0; split < splits; split++) {
                addSplit(
                        edges, random.nextLong(), examples, run.part(0.8 * split / splits, 0.8 * (split + 1) / splits));
            }
            run.stage("learning", 0.8);
            Mlp mlp = MlpTrainer.fit(examples, MlpTrainer.steps(examples.count(), EPOCHS), random, run);
            return new Model(mlp, examples.priorLogOdds() + Math.log(nonEdgeShare));
        }
    }

    private void addSplit(SparseMatrix edges, long seed, TrainingSet examples, Run run) {
        SparseMatrix known =
                SparseEntries.select(edges, run.arena(), (row, column, entry) -> !isHidden(seed, row, column));
        try (LocalNetwork network = new LocalNetwork(known, pairs.kind(), run.linalg())) {
            SplittableRandom random = new SplittableRandom(seed);
            IntPredicate lostAnEdge = row -> network.rowDegree(row) < SparseEntries.count(edges, row);
            // A node that lost no edge gives only non-edges, so sample such nodes and keep all their candidates.
            int[] rows = IntStream.range(0, edges.rows())
                    .filter(row -> random.nextDouble() < rowShare * (lostAnEdge.test(row) ? 1 : nonEdgeShare))
                    .toArray();
            List<List<Example>> blocks =
                    new ArrayList<>(Collections.nCopies(BlockRunner.blocks(rows.length), List.of()));
            BlockRunner.Task<LocalFeatures> describe = (features, block, some) -> {
                List<Example> found = new ArrayList<>();
                FeatureBatch batch = new FeatureBatch(examples.width(), false);
                for (int row : some) {
                    run.checkCancelled();
                    SplittableRandom own = new SplittableRandom(seed + row);
                    features.moveTo(row);
                    features.include(own.ints(RANDOM_PAIRS, 0, edges.columns()).toArray(), RANDOM_PAIRS);
                    double share = lostAnEdge.test(row) ? nonEdgeShare : 1;
                    for (int slot = network.rowDegree(row);
                            slot < features.columns().size();
                            slot++) {
                        boolean linked = SparseEntries.find(
                                        edges, row, features.columns().id(slot))
                                >= 0;
                        if (linked || own.nextDouble() < share) {
                            batch.begin(0);
                            features.describe(slot, batch);
                            found.add(new Example(batch.first(), linked));
                        }
                    }
                }
                blocks.set(block, found);
            };
            BlockRunner.run("describing examples", rows, () -> new LocalFeatures(network), true, describe, run);
            blocks.stream()
                    .flatMap(List::stream)
                    .limit(capacity - examples.count())
                    .forEach(example -> examples.add(example.features, example.linked));
        }
    }

    /** Both directions of an undirected edge get the same answer. */
    private boolean isHidden(long seed, int row, int column) {
        boolean swap = pairs.undirected() && column > row;
        long pair = (long) (swap ? column : row) << Integer.SIZE | (swap ? row : column);
        return new SplittableRandom(seed ^ pair).nextDouble() < HIDDEN_SHARE;
    }

    /** The trained model, with the log-odds that any candidate is a missing link. */
    record Model(Mlp mlp, double priorLogOdds) implements Serializable {}

    private static final class Example {
        final double[] features;
        final boolean linked;

        Example(double[] features, boolean linked) {
            this.features = features;
            this.linked = linked;
        }
    }
}
