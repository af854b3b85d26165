package org.topola.method.report;

import java.util.Arrays;
import java.util.List;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Lease;
import org.topola.matrix.Matrix;
import org.topola.matrix.Row;
import org.topola.method.Alignment;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;
import org.topola.method.internal.Report;
import org.topola.method.internal.ReportMember;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** The method {@code score}: the RMSE, MAE and average precision of a prediction on held-out entries. */
final class Score extends ReportMethod {
    private static final double FLOPS_PER_ENTRY = 2000;

    private static final Parameter<String> TRUTH = Parameter.network(
                    "truth", "The network whose non-zeros are the true values.")
            .required();

    Score() {
        super(
                "score",
                "Compares the network with true values that were held back: the error on ratings, and the average"
                        + " precision on 0/1 labels.",
                List.of(TRUTH));
    }

    @Override
    public List<ReportMember> reportMembers() {
        return List.of(
                ReportMember.number("rmse", "The root mean squared error at the non-zeros of 'truth'."),
                ReportMember.number("mae", "The mean absolute error there."),
                ReportMember.integer("entries", "The number of those non-zeros."),
                ReportMember.number("averagePrecision", "The mean over the rows, if 'truth' holds only 0 and 1."));
    }

    @Override
    public Plan plan(Outline input, Arguments arguments, Planning planning) {
        Outline truth = planning.network(arguments.get(TRUTH));
        align("rows", input.rowLabels(), truth.rowLabels());
        align("columns", input.columnLabels(), truth.columnLabels());
        if (truth.profile().nonzeros() == 0) {
            throw emptyTruth();
        }
        double flops =
                FLOPS_PER_ENTRY * (input.profile().nonzeros() + truth.profile().nonzeros());
        Cost ranking = new Cost((double) bytes(input.rows(), input.columns()), flops).onHeap();
        return Plan.of(ranking.holding(truth.profile()), null);
    }

    @Override
    public Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        Matrix scores = input.matrix();
        LabelledMatrix truth = run.network(arguments.get(TRUTH));
        Lease lease = run.arena().heap(bytes(scores.rows(), scores.columns()));
        Comparison comparison = new Comparison(
                scores,
                align("rows", input.rowLabels(), truth.rowLabels()),
                align("columns", input.columnLabels(), truth.columnLabels()));
        try (Matrix values = truth.matrix()) {
            values.forEachRow(row -> {
                run.stage("comparing", (double) row.index() / values.rows());
                comparison.add(row);
            });
        }
        lease.close();
        return Outcome.ofReport(comparison.report().fields(), arguments);
    }

    /** The input's position of each of the truth's rows or columns. */
    private static int[] align(String axis, Labels input, Labels truth) {
        return new Alignment(TRUTH.name(), axis, input, truth).inInput();
    }

    private static long bytes(long rows, long columns) {
        long alignment = (rows + columns) * Integer.BYTES;
        long positiveMarks = columns * Integer.BYTES;
        long ranking = columns * TiedRanking.BYTES_PER_CANDIDATE;
        return alignment + positiveMarks + ranking;
    }

    private static ProblemException emptyTruth() {
        return Code.UNSUITABLE_MATRIX.because("'truth' holds only zeros, and a zero stands for an unknown value.");
    }

    /** Accumulates the errors and precisions over the rows of the truth. */
    private static final class Comparison {
        private final Matrix scores;
        private final int[] rows;
        private final int[] columns;
        private final TiedRanking ranking;
        /** For each column, the latest row in which the truth has a non-zero there. */
        private final int[] lastPositiveRow;

        private boolean binary = true;
        private long entries;
        private double absoluteErrors;
        private double squaredErrors;
        private int rankedRows;
        private double precisions;

        Comparison(Matrix scores, int[] rows, int[] columns) {
            this.scores = scores;
            this.rows = rows;
            this.columns = columns;
            ranking = new TiedRanking(scores.columns());
            lastPositiveRow = new int[scores.columns()];
            Arrays.fill(lastPositiveRow, -1);
        }

        void add(Row truth) {
            int row = rows[truth.index()];
            int positives = 0;
            for (int entry = 0; entry < truth.size(); entry++) {
                if (truth.value(entry) != 0) {
                    int column = columns[truth.column(entry)];
                    double error = scores.get(row, column) - truth.value(entry);
                    absoluteErrors += Math.abs(error);
                    squaredErrors += error * error;
                    binary &= truth.value(entry) == 1;
                    lastPositiveRow[column] = row;
                    positives++;
                }
            }
            entries += positives;
            if (binary && positives > 0) {
                rank(row, positives);
            }
        }

        private void rank(int row, int positives) {
            scores.forEachRow(row, row + 1, values -> {
                for (int entry = 0; entry < values.size(); entry++) {
                    ranking.add(values.value(entry), lastPositiveRow[values.column(entry)] == row);
                }
            });
            ranking.rank(positives, scores.columns());
            precisions += ranking.averagePrecision();
            rankedRows++;
        }

        Report report() {
            if (entries == 0) {
                throw emptyTruth();
            }
            Report report = new Report()
                    .with("rmse", Math.sqrt(squaredErrors / entries))
                    .with("mae", absoluteErrors / entries)
                    .with("entries", entries);
            return binary ? report.with("averagePrecision", precisions / rankedRows) : report;
        }
    }
}
