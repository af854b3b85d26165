package org.topola.method.internal.rows;

import java.util.function.IntFunction;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Matrix;
import org.topola.method.Arguments;
import org.topola.method.Outcome;
import org.topola.method.Run;
import org.topola.method.internal.MatrixOps;

/**
 * What is left of a run after {@link RowMethod#prepare}: to score the rows.
 *
 * @param used see {@link Outcome#used}
 * @param scorers as for {@link RowSelection#collect}. They also close whatever the preparation left open
 * @param openingShare the share of the run's time that has passed when the scorers are open
 * @param exponent the finished result is multiplied by this power of two
 */
public record RowWork(
        Arguments used, RowSelection selection, IntFunction<Scorers> scorers, double openingShare, int exponent) {
    /** False if the scorers compute the result as they open, so that a second process would only repeat the work. */
    public boolean divisible() {
        return openingShare < 0.5;
    }

    /** Scores all rows in this process. */
    public Outcome complete(Matrix input, Run run) {
        LabelledMatrix result = selection.collect(input, scorers, run.part(openingShare, 1));
        MatrixOps.scalb(result.matrix(), exponent, run.linalg());
        return Outcome.of(result, used);
    }
}
