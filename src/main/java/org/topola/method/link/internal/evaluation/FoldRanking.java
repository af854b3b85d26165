package org.topola.method.link.internal.evaluation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.method.Run;
import org.topola.method.internal.rows.TopK;
import org.topola.method.link.internal.NodePairs;

/**
 * Ranks one fold's pairs by a candidate's scores: all together, and node by node.
 *
 * @param narrowed whether the scores have only the fold's rows
 */
record FoldRanking(Fold fold, Matrix scores, boolean narrowed) {
    static double bytes(long answers, int rows) {
        return (double) RankingMetrics.bytes(answers) + 2.0 * Double.BYTES * rows;
    }

    /** Empty when the fold has no non-edge to rank its edges against. */
    Optional<Figures> figures(Run run) {
        int[] rows = fold.rows();
        int answers = places().map(place -> (int) rankedAnswers(place).count()).sum();
        try (Lease _arrays = run.arena().heap((long) bytes(answers, rows.length))) {
            RankingMetrics ranking = new RankingMetrics(answerScores(answers));
            ListMetrics lists = new ListMetrics(rows.length, fold.protocol().k());
            run.linalg().forEachRange(rows.length, (from, to) -> {
                addNonEdges(from, to, ranking, run);
                addLists(from, to, lists, run);
            });
            if (ranking.nonEdges() == 0) {
                return Optional.empty();
            }
            RankingMetrics.Accuracy accuracy = ranking.accuracy(fold.folds().thinning());
            return Optional.of(new Figures(accuracy.auc(), accuracy.aupr(), lists.recall(), lists.ndcg()));
        }
    }

    private IntStream places() {
        return IntStream.range(0, fold.rows().length);
    }

    private IntStream rankedAnswers(int place) {
        int row = fold.rows()[place];
        NodePairs ranked = fold.protocol().ranked();
        return IntStream.of(fold.answers(row)).filter(column -> ranked.contains(row, column));
    }

    private double[] answerScores(int count) {
        double[] values = new double[count];
        int[] next = {0};
        places().forEach(place -> rankedAnswers(place).forEach(column -> values[next[0]++] = score(place, column)));
        return values;
    }

    private void addNonEdges(int from, int to, RankingMetrics ranking, Run run) {
        Folds folds = fold.folds();
        int[] columns = new int[scores.columns() / folds.count() / folds.thinning() + 1];
        double[] values = new double[columns.length];
        for (int place = from; place < to; place++) {
            run.checkCancelled();
            int count = folds.nonEdgeColumns(
                    fold.index(), fold.rows()[place], fold.protocol().ranked(), columns);
            for (int i = 0; i < count; i++) {
                values[i] = score(place, columns[i]);
            }
            ranking.addNonEdges(values, count);
        }
    }

    private void addLists(int from, int to, ListMetrics lists, Run run) {
        TopK best = new TopK();
        for (int place = from; place < to; place++) {
            run.checkCancelled();
            int[] answers = fold.answers(fold.rows()[place]);
            if (answers.length > 0) {
                lists.add(place, list(place, best), answers);
            }
        }
    }

    /** The node's best new links, best first. A score of 0 suggests nothing, so it is never listed. */
    private int[] list(int place, TopK best) {
        int node = fold.rows()[place];
        best.reset(fold.protocol().k(), Double.NEGATIVE_INFINITY);
        scores.forEachRow(scoreRow(place), scoreRow(place) + 1, row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                int column = row.column(entry);
                double value = row.value(entry);
                if (value != 0 && best.mayKeep(column, value) && fold.folds().isNew(fold.index(), node, column)) {
                    best.offer(column, value);
                }
            }
        });
        return best.ranked();
    }

    private int scoreRow(int place) {
        return narrowed ? place : fold.rows()[place];
    }

    private double score(int place, int target) {
        int source = scoreRow(place);
        double forward = scores.get(source, target);
        boolean oneWay = !fold.protocol().pairs().undirected()
                || fold.protocol().sampled()
                || (scores instanceof FactoredMatrix factors && factors.symmetric());
        return oneWay ? forward : forward / 2 + scores.get(target, source) / 2;
    }

    record Figures(double auc, double aupr, double recall, double ndcg) {}
}
