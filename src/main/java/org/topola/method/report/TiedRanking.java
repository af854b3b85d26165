package org.topola.method.report;

import java.util.Arrays;

/**
 * One row's candidates by falling score, each a hit or a miss. Tied candidates form one level, so no measure depends on
 * the order of the nodes. Reused from row to row.
 */
final class TiedRanking {
    static final int BYTES_PER_CANDIDATE = 2 * Double.BYTES + 2 * Integer.BYTES;

    private final double[] hitScores;
    private final double[] missScores;
    private final int[] levelHits;
    private final int[] levelSizes;
    private int hits;
    private int misses;
    private int levels;

    TiedRanking(int candidates) {
        hitScores = new double[candidates + 1];
        missScores = new double[candidates + 1];
        levelHits = new int[candidates + 1];
        levelSizes = new int[candidates + 1];
    }

    /** Adds a candidate. Those with score 0 may be left out, which keeps a sparse row cheap. */
    void add(double score, boolean hit) {
        if (score != 0 && hit) {
            hitScores[hits++] = score;
        } else if (score != 0) {
            missScores[misses++] = score;
        }
    }

    /** Ranks what was added since the last call, with the rest of the candidates at 0. */
    void rank(int allHits, int allCandidates) {
        int zeroHits = allHits - hits;
        int zeros = allCandidates - hits - misses;
        Arrays.sort(hitScores, 0, hits);
        Arrays.sort(missScores, 0, misses);
        levels = 0;
        while (highest() > 0) {
            takeHighest();
        }
        if (zeros > 0) {
            addLevel(zeroHits, zeros);
        }
        while (hits + misses > 0) {
            takeHighest();
        }
    }

    /** Returns the number of hits among the first k, averaged over every order of the ties. */
    double hitsAmong(int k) {
        double found = 0;
        int left = k;
        for (int level = 0; level < levels && left > 0; level++) {
            found += (double) levelHits[level] * Math.min(left, levelSizes[level]) / levelSizes[level];
            left -= levelSizes[level];
        }
        return found;
    }

    /** Returns the chance of a hit among the first k, when ties are put in random order. */
    double chanceOfHitAmong(int k) {
        int left = k;
        for (int level = 0; level < levels && left > 0; level++) {
            if (levelHits[level] > 0) {
                double none = 1;
                for (int drawn = 0; drawn < left && none > 0; drawn++) {
                    none *= 1 - (double) levelHits[level] / (levelSizes[level] - drawn);
                }
                return 1 - none;
            }
            left -= levelSizes[level];
        }
        return 0;
    }

    /** The mean, over the hits, of the precision among all that score as high. There must be a hit. */
    double averagePrecision() {
        double sum = 0;
        double found = 0;
        double seen = 0;
        for (int level = 0; level < levels; level++) {
            found += levelHits[level];
            seen += levelSizes[level];
            sum += levelHits[level] * found / seen;
        }
        return sum / found;
    }

    private double highest() {
        return Math.max(
                hits > 0 ? hitScores[hits - 1] : Double.NEGATIVE_INFINITY,
                misses > 0 ? missScores[misses - 1] : Double.NEGATIVE_INFINITY);
    }

    private void takeHighest() {
        double score = highest();
        int hitsBefore = hits;
        int allBefore = hits + misses;
        while (hits > 0 && hitScores[hits - 1] == score) {
            hits--;
        }
        while (misses > 0 && missScores[misses - 1] == score) {
            misses--;
        }
        addLevel(hitsBefore - hits, allBefore - hits - misses);
    }

    private void addLevel(int hitCount, int size) {
        levelHits[levels] = hitCount;
        levelSizes[levels++] = size;
    }
}
