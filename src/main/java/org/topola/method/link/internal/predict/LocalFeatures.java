package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.local.RowSubset;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.method.link.internal.NodePairs;

/**
 * Describes a node's {@link LocalCandidates} by eleven scores and the degrees of both ends. Each score is given as a share
 * of the node's best, beside that best itself, so that the model can rank within a node and compare between nodes.
 *
 * <p>The node's own edges are described nearly as if they were absent: the part of each neighbour's overlap that the edge
 * caused is taken out, but the neighbours and their coefficients are not chosen again. For one thread.
 */
final class LocalFeatures {
    /** Sums over the neighbours that have the column, each with another weight for a neighbour. */
    private static final int BY_COEFFICIENT = 0;

    private static final int BY_OVERLAP = 1;
    private static final int BY_SIMILARITY = 2;
    private static final int BY_RARE_OVERLAP = 3;
    private static final int BY_AGREEMENT = 4;
    private static final int NEIGHBOURS = 5;

    /** The sum and the largest of the {@link PartnerSimilarity}. */
    private static final int LIKE_ALL_PARTNERS = 6;

    private static final int LIKE_ONE_PARTNER = 7;

    /** The scores that only a one-mode network has. The last is that of the other end itself as a neighbour. */
    private static final int RESOURCE_ALLOCATION = 8;

    private static final int COMMON_NEIGHBOURS = 9;
    private static final int OWN_SIMILARITY = 10;
    private static final int SCORES = 11;

    /** An own edge can score far above the best candidate, where the model has seen no examples. */
    private static final double MAX_SHARE = 2;

    private static final double SHARE_GAIN = 100;
    private static final double BEST_GAIN = 300;
    private static final double NORM_GAIN = 30;
    private static final double MIN_PROMISE = 0.05;
    private static final double NEGLIGIBLE = 1e-9;

    private final LocalNetwork network;
    private final LocalCandidates candidates;
    private final SparseAccumulator columns;
    private final PartnerSimilarity partners;
    private final FeatureBatch single;
    private final double[] inverseBest = new double[SCORES];
    private final double[] bestFeatures = new double[SCORES];

    /** The scores of one slot after another. */
    private double[] scores = {};

    private int row;
    private int degree;

    LocalFeatures(LocalNetwork network) {
        this.network = network;
        this.candidates = new LocalCandidates(network);
        this.columns = candidates.columns();
        this.partners = new PartnerSimilarity(network, columns);
        this.single = new FeatureBatch(width(network.kind()), false);
    }

    static int width(NodePairs.Kind kind) {
        return 3 * scoreCount(kind) + 7 + (kind == NodePairs.Kind.DIRECTED ? 2 : 0);
    }

    /** Finds the row's candidates and their scores. */
    void moveTo(int row) {
        this.row = row;
        degree = network.rowDegree(row);
        candidates.find(row);
        measure();
        for (int score = 0; score < SCORES; score++) {
            double best = NEGLIGIBLE;
            for (int slot = degree; slot < columns.size(); slot++) {
                best = scores[SCORES * slot + score] > best ? scores[SCORES * slot + score] : best;
            }
            inverseBest[score] = 1 / best;
            bestFeatures[score] = FeatureBatch.squash(BEST_GAIN * best);
        }
    }

    /** Gives slots to further pairs of the row. The features of the others stay as they are. */
    void include(int[] others, int count) {
        int before = columns.size();
        for (int index = 0; index < count; index++) {
            candidates.add(others[index]);
        }
        if (columns.size() > before) {
            measure();
        }
    }

    /** The other ends of the pairs that can be described. The row's own edges have the first slots. */
    SparseAccumulator columns() {
        return columns;
    }

    int degree() {
        return degree;
    }

    /** A rough, positive measure of how likely the pair is to be near the top of the node's list. */
    double promise(int slot) {
        double share = Math.min(1, Math.max(share(slot, BY_COEFFICIENT), share(slot, RESOURCE_ALLOCATION)));
        return MIN_PROMISE + share * share;
    }

    /** Describes one pair. The answer is valid until the next call. */
    FeatureBatch describe(int slot) {
        single.begin(0);
        describe(slot, single);
        return single;
    }

    void describe(int slot, FeatureBatch features) {
        for (int score = 0; score < scoreCount(network.kind()); score++) {
            double share = share(slot, score);
            features.about(evidence(score));
            features.put(Math.min(share, MAX_SHARE));
            features.put(FeatureBatch.squash(SHARE_GAIN * share));
            features.put(bestFeatures[score]);
        }
        features.about(Evidence.DEGREES);
        int column = columns.id(slot);
        int own = slot < degree ? 1 : 0;
        int source = degree - own;
        int target = network.columnDegree(column) - own;
        features.put(FeatureBatch.squash(source));
        features.put(FeatureBatch.squash(target));
        features.put(1.0 / (1 + source));
        features.put(1.0 / (1 + target));
        // This is large when the column's own neighbours have few edges.
        features.put(FeatureBatch.squash(NORM_GAIN * network.columnNorm(column) / Math.sqrt(1 + target + own)));
        features.put(FeatureBatch.squash(candidates.regression().neighbours().count()));
        features.about(Evidence.SIMILAR_NODES);
        features.put(scores[SCORES * slot + NEIGHBOURS] / (1 + target));
        SparseMatrix incoming = network.incoming();
        if (incoming != null) {
            features.about(Evidence.REVERSE_EDGE);
            features.put(SparseEntries.find(incoming, row, column) >= 0 ? 1 : 0);
            features.about(Evidence.DEGREES);
            features.put(FeatureBatch.squash(network.rowDegree(column)));
        }
    }

    private double share(int slot, int score) {
        return scores[SCORES * slot + score] * inverseBest[score];
    }

    private static Evidence evidence(int score) {
        return switch (score) {
            case RESOURCE_ALLOCATION, COMMON_NEIGHBOURS -> Evidence.SHARED_NEIGHBOURS;
            case OWN_SIMILARITY -> Evidence.SIMILAR_ENDS;
            default -> Evidence.SIMILAR_NODES;
        };
    }

    private static int scoreCount(NodePairs.Kind kind) {
        return kind == NodePairs.Kind.TWO_MODE ? RESOURCE_ALLOCATION : SCORES;
    }

    private void measure() {
        int length = SCORES * columns.size();
        scores = scores.length < length ? new double[2 * length] : scores;
        Arrays.fill(scores, 0, length, 0);
        addThreeSteps(candidates.regression());
        addPartnerSimilarity(candidates.regression().neighbours());
        if (network.oneMode()) {
            addTwoSteps(candidates.middles(), candidates.regression());
        }
    }

    private void addThreeSteps(LocalRegression regression) {
        RowSubset neighbours = regression.neighbours();
        neighbours.restrictTo(columns.ids(), columns.size());
        int[] slots = neighbours.slots();
        double[] values = neighbours.values();
        int ownStart = network.edges().rowStarts()[row];
        for (int k = 0; k < neighbours.count(); k++) {
            double coefficient = regression.coefficients()[k];
            double overlap = regression.overlaps()[k];
            double similarity = regression.similarities()[k];
            double rareOverlap = candidates.rareOverlaps()[k];
            double agreement = candidates.agreements()[k];
            for (int entry = neighbours.starts()[k]; entry < neighbours.starts()[k + 1]; entry++) {
                int slot = slots[entry];
                double value = values[entry];
                double kept = slot < degree ? 1 - network.edges().values()[ownStart + slot] * value / overlap : 1;
                if (kept > NEGLIGIBLE) {
                    double alike = kept * similarity;
                    scores[SCORES * slot + BY_COEFFICIENT] += kept * coefficient * value;
                    scores[SCORES * slot + BY_OVERLAP] += kept * overlap * value;
                    scores[SCORES * slot + BY_SIMILARITY] += alike * alike * alike * value;
                    scores[SCORES * slot + BY_RARE_OVERLAP] += kept * rareOverlap * value;
                    scores[SCORES * slot + BY_AGREEMENT] += agreement * value;
                    scores[SCORES * slot + NEIGHBOURS]++;
                }
            }
        }
    }

    private void addPartnerSimilarity(RowSubset neighbours) {
        partners.prepare(neighbours, degree);
        for (int slot = 0; slot < columns.size(); slot++) {
            if (scores[SCORES * slot + NEIGHBOURS] > 0) {
                partners.compare(slot, network.columnDegree(columns.id(slot)) + (slot < degree ? 0 : 1));
                scores[SCORES * slot + LIKE_ALL_PARTNERS] = partners.sum();
                scores[SCORES * slot + LIKE_ONE_PARTNER] = partners.max();
            }
        }
    }

    private void addTwoSteps(RowSubset middles, LocalRegression regression) {
        middles.restrictTo(columns.ids(), columns.size());
        for (int k = 0; k < middles.count(); k++) {
            double share = 1.0 / middles.length(k);
            for (int entry = middles.starts()[k]; entry < middles.starts()[k + 1]; entry++) {
                scores[SCORES * middles.slots()[entry] + RESOURCE_ALLOCATION] += share;
                scores[SCORES * middles.slots()[entry] + COMMON_NEIGHBOURS]++;
            }
        }
        for (int k = 0; k < regression.neighbours().count(); k++) {
            int slot = columns.find(regression.neighbour(k));
            if (slot != SparseAccumulator.ABSENT) {
                scores[SCORES * slot + OWN_SIMILARITY] = regression.similarities()[k];
            }
        }
    }
}
