package org.topola.method.link.internal.evaluation;

import java.util.Optional;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.method.Run;

/** Ranks one fold's pairs by a candidate's scores. */
record FoldRanking(Folds folds, int fold, Matrix scores) {
    /** Empty when the fold has no non-edge to rank its edges against. */
    Optional<RankingMetrics.Accuracy> accuracy(Run run) {
        Lease lease = run.arena().heap(RankingMetrics.bytes(folds.edges(fold)));
        try (lease) {
            RankingMetrics ranking = new RankingMetrics(edgeScores());
            run.linalg().forEachRange(scores.rows(), (from, to) -> addNonEdges(from, to, ranking, run));
            return ranking.nonEdges() == 0 ? Optional.empty() : Optional.of(ranking.accuracy(folds.thinning()));
        }
    }

    private double[] edgeScores() {
        double[] values = new double[folds.edges(fold)];
        int[] columns = new int[scores.columns()];
        int next = 0;
        for (int row = 0; row < scores.rows(); row++) {
            int count = folds.edgeColumns(fold, row, columns);
            for (int i = 0; i < count; i++) {
                values[next++] = score(row, columns[i]);
            }
        }
        return values;
    }

    private void addNonEdges(int from, int to, RankingMetrics ranking, Run run) {
        int[] columns = new int[scores.columns() / folds.count() / folds.thinning() + 1];
        double[] values = new double[columns.length];
        for (int row = from; row < to; row++) {
            run.checkCancelled();
            int count = folds.nonEdgeColumns(fold, row, columns);
            for (int i = 0; i < count; i++) {
                values[i] = score(row, columns[i]);
            }
            ranking.addNonEdges(values, count);
        }
    }

    private double score(int source, int target) {
        double forward = scores.get(source, target);
        boolean oneWay =
                !folds.pairs().undirected() || (scores instanceof FactoredMatrix factors && factors.symmetric());
        return oneWay ? forward : forward / 2 + scores.get(target, source) / 2;
    }
}
