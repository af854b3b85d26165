package org.topola.method.learn;

import java.util.DoubleSummaryStatistics;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Matrix;
import org.topola.method.Alignment;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/**
 * The entries that a completion must fit, as (value − offset)/unit. The unit is a power of two near their size, so that
 * squares stay in range at any scale.
 *
 * @param values NaN where unknown
 * @param constant whether centring left only zeros
 */
record KnownEntries(DenseMatrix values, long count, double offset, double unit, boolean constant)
        implements AutoCloseable {
    /** Takes the input's non-zeros as the known entries. */
    static KnownEntries of(Matrix input, boolean center, Linalg linalg) {
        DenseMatrix values = linalg.denseCopy(input);
        double norm = linalg.frobeniusNorm(values);
        values.map(value -> value == 0 ? Double.NaN : value);
        return standardize(values, norm, center);
    }

    /** Takes the input's entries at the mask's non-zeros as known. Closes the mask. */
    static KnownEntries of(LabelledMatrix input, LabelledMatrix mask, boolean center, Linalg linalg) {
        int[] rows = alignMask("rows", input.rowLabels(), mask.rowLabels());
        int[] columns = alignMask("columns", input.columnLabels(), mask.columnLabels());
        try (Matrix marks = mask.matrix();
                DenseMatrix all = linalg.denseCopy(input.matrix())) {
            DenseMatrix values = linalg.arena().uninitialized(all.rows(), all.columns());
            values.map(unset -> Double.NaN);
            double[] largest = {0};
            marks.forEachRow(mark -> {
                int row = rows[mark.index()];
                for (int entry = 0; entry < mark.size(); entry++) {
                    if (mark.value(entry) != 0) {
                        int column = columns[mark.column(entry)];
                        values.set(row, column, all.get(row, column));
                        largest[0] = Math.max(largest[0], Math.abs(all.get(row, column)));
                    }
                }
            });
            return standardize(values, largest[0], center);
        }
    }

    /** The input's position of each of the mask's rows or columns. */
    static int[] alignMask(String axis, Labels input, Labels mask) {
        return new Alignment("mask", axis, input, mask).inInput();
    }

    static ProblemException noneKnown(boolean masked) {
        return Code.UNSUITABLE_MATRIX.because(
                masked
                        ? "'mask' holds only zeros, so no entry is known. Mark the known ones with a non-zero."
                        : "The network holds only zeros, which stand for unknown entries. If zeros are values, mark the"
                                + " known entries in 'mask'.");
    }

    private static KnownEntries standardize(DenseMatrix values, double size, boolean center) {
        double unit = size == 0 ? 1 : Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, Math.getExponent(size)));
        DoubleSummaryStatistics known = new DoubleSummaryStatistics();
        values.forEachRow(row -> {
            for (int column = 0; column < row.size(); column++) {
                if (!Double.isNaN(row.value(column))) {
                    known.accept(row.value(column) / unit);
                }
            }
        });
        double mean = center ? known.getAverage() : 0;
        values.map(value -> value / unit - mean);
        return new KnownEntries(
                values, known.getCount(), mean * unit, unit, center && known.getMin() == known.getMax());
    }

    /** Takes fitted values back to the input's scale, in place. */
    void restore(DenseMatrix fitted) {
        fitted.map(value -> value * unit + offset);
    }

    @Override
    public void close() {
        values.close();
    }
}
