package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.matrix.SparseMatrix;
import org.topola.method.internal.SparseEntries;
import org.topola.method.internal.local.LocalRegression;
import org.topola.method.internal.local.RowSubset;
import org.topola.method.internal.rows.SparseAccumulator;
import org.topola.method.internal.rows.TopK;
import org.topola.method.link.internal.NodePairs;

/** experiment */
final class LocalFeatures {
    static final int MAX_CANDIDATES = 600;
    static final int MINN = Integer.getInteger("minn", 128),
            MAXN = Integer.getInteger("maxn", 128),
            PERD = Integer.getInteger("perd", 16);
    static final int C0 = Integer.getInteger("c0", 100),
            C1 = Integer.getInteger("c1", 60),
            CR = Integer.getInteger("cr", 80);
    static final int MAXMID = Integer.getInteger("mid", 1000);
    static final long OFF = Long.getLong("off", 0);
    static final double TOL = Double.parseDouble(System.getProperty("tol", "1e-3"));
    static final int W = 6;
    static final int SCORES = W + 4;

    private final LocalNetwork network;
    private final SparseMatrix edges;
    private final LocalRegression regression;
    private final SparseAccumulator pairs;
    private final RowSubset twoSteps;
    private final TopK best = new TopK();
    private double[] walks = {};
    private int[] middles = {};
    private double[] shares = {};
    private final double[][] weights = new double[W][MAXN];
    private final double[] inverseBest = new double[SCORES];
    private final double[] logBest = new double[SCORES];
    private int row;
    private int degree;

    LocalFeatures(LocalNetwork network) {
        this.network = network;
        this.edges = network.edges();
        this.regression = new LocalRegression(network.index(), TOL);
        this.pairs = new SparseAccumulator(edges.columns());
        this.twoSteps = new RowSubset(network.index().rows());
    }

    static int width(NodePairs.Kind kind) {
        return 3 * SCORES + 10;
    }

    int candidates() {
        return pairs.size() - degree;
    }

    int candidate(int index) {
        return pairs.id(degree + index);
    }

    private void choose(int column) {
        if (column != row || !network.oneMode()) pairs.slot(column);
    }

    private void nominate(RowSubset rows, double[] w, int most) {
        best.reset(most, 0);
        rows.offerLargest(w, false, degree, best);
        for (int index = best.finish() - 1; index >= 0; index--) choose(best.id(index));
    }

    void moveTo(int row) {
        this.row = row;
        degree = network.rowDegree(row);
        int start = edges.rowStarts()[row];
        regression.fit(row, (int) Math.max(MINN, Math.min(MAXN, (long) PERD * degree)), false);
        RowSubset s = regression.neighbours();
        pairs.clear();
        if (middles.length < degree) {
            middles = new int[degree];
            shares = new double[degree];
        }
        for (int e = 0; e < degree; e++) pairs.slot(edges.columnIndices()[start + e]);
        double[] v = s.shared().values();
        Arrays.fill(v, 0, s.shared().size(), 0);
        for (int e = 0; e < degree; e++) v[e] = Math.pow(network.columnDegree(pairs.id(e)), -0.75);
        for (int k = 0; k < s.count(); k++) {
            double sim = regression.similarities()[k];
            weights[0][k] = regression.coefficients()[k];
            weights[1][k] = regression.overlaps()[k];
            weights[2][k] = sim * sim * sim;
            weights[4][k] = s.dotShared(k) / Math.sqrt(s.length(k));
        }
        nominate(s, weights[0], C0);
        Arrays.fill(v, 0, degree, 0);
        for (int k = 0; k < s.count(); k++) {
            double sum = Math.max(0, s.dotShared(k));
            weights[5][k] = sum * sum / s.length(k);
        }
        nominate(s, weights[1], C1);
        int count = 0;
        if (network.oneMode()) {
            for (int e = 0; e < degree; e++) {
                int d = network.rowDegree(pairs.id(e));
                if (d > 0 && d <= MAXMID) {
                    middles[count] = pairs.id(e);
                    shares[count++] = 1 / Math.sqrt(d * Math.sqrt(d));
                }
            }
            twoSteps.select(middles, 0, count);
            for (int e = 0; e < degree; e++) twoSteps.share(pairs.id(e));
            twoSteps.separate();
            nominate(twoSteps, shares, CR);
        }
        for (int hub : network.hubs()) choose(hub);
        SparseMatrix in = network.incoming();
        if (in != null) {
            for (int e = in.rowStarts()[row]; e < Math.min(in.rowStarts()[row + 1], in.rowStarts()[row] + 100); e++)
                choose(in.columnIndices()[e]);
        }
        int size = pairs.size();
        if (walks.length < SCORES * size) walks = new double[SCORES * (size + 600)];
        Arrays.fill(walks, 0, SCORES * size, 0);
        s.restrictTo(pairs.ids(), size);
        int[] starts = s.starts(), slots = s.slots();
        double[] values = s.values();
        for (int k = 0; k < s.count(); k++) {
            double x = weights[0][k], g = weights[1][k], c = weights[2][k], r = weights[4][k], echo = weights[5][k];
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                int slot = slots[e];
                double b = values[e];
                double f = slot < degree ? Math.max(0, 1 - edges.values()[start + slot] * b / g) : 1;
                int at = SCORES * slot;
                walks[at] += x * f * b;
                walks[at + 1] += g * f * b;
                walks[at + 2] += c * f * f * f * b;
                walks[at + 3] += f > 1e-9 ? 1 : 0;
                walks[at + 4] += r * f * b;
                walks[at + 5] += echo * b;
            }
        }
        if (network.oneMode()) {
            twoSteps.restrictTo(pairs.ids(), size);
            for (int k = 0; k < count; k++) {
                double share = 1.0 / twoSteps.length(k);
                for (int e = twoSteps.starts()[k]; e < twoSteps.starts()[k + 1]; e++) {
                    walks[SCORES * twoSteps.slots()[e] + W] += share;
                    walks[SCORES * twoSteps.slots()[e] + W + 1]++;
                }
            }
            for (int k = 0; k < s.count(); k++) {
                int slot = pairs.find(regression.neighbour(k));
                if (slot >= 0) {
                    walks[SCORES * slot + W + 2] = weights[0][k];
                    walks[SCORES * slot + W + 3] = regression.similarities()[k];
                }
            }
        }
        Arrays.fill(logBest, 1e-9);
        for (int slot = degree; slot < size; slot++) {
            for (int q = 0; q < SCORES; q++) {
                logBest[q] = Math.max(walks[SCORES * slot + q], logBest[q]);
            }
        }
        for (int q = 0; q < SCORES; q++) {
            inverseBest[q] = 1 / logBest[q];
            logBest[q] = FeatureBatch.squash(300 * logBest[q]);
        }
    }

    void describe(int column, FeatureBatch features) {
        int slot = pairs.find(column);
        int own = slot < degree ? 1 : 0;
        for (int s = 0; s < SCORES; s++) {
            double share = (OFF >> s & 1) == 1 ? 0 : walks[SCORES * slot + s] * inverseBest[s];
            features.put((OFF >> 22 & 1) == 1 ? 0 : Math.min(share, 2));
            features.put(FeatureBatch.squash(100 * share));
            features.put((OFF >> s & 1) == 1 || (OFF >> 20 & 1) == 1 ? 0 : logBest[s]);
        }
        int target = network.columnDegree(column) - own;
        features.put(FeatureBatch.squash(degree - own));
        features.put(FeatureBatch.squash(target));
        features.put(1.0 / (1 + degree - own));
        features.put(1.0 / (1 + target));
        features.put(
                (OFF >> 21 & 1) == 1
                        ? 0
                        : FeatureBatch.squash(30 * network.columnNorm(column) / Math.sqrt(1 + target + own)));
        features.put((OFF >> 23 & 1) == 1 ? 0 : walks[SCORES * slot + 3] / (1 + target));
        features.put((OFF >> 23 & 1) == 1 ? 0 : walks[SCORES * slot + W + 1] / (1 + Math.min(target, degree - own)));
        features.put(FeatureBatch.squash(regression.neighbours().count()));
        SparseMatrix in = network.incoming();
        features.put(in != null && SparseEntries.find(in, row, column) >= 0 ? 1 : 0);
        features.put(in != null ? FeatureBatch.squash(network.rowDegree(column)) : 0);
    }
}
