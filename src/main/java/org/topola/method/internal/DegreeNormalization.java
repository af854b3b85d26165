package org.topola.method.internal;

import java.util.Arrays;
import org.topola.linalg.Linalg;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.method.Parameter;
import org.topola.method.Range;

/** B = K_r^−γ·A·K_c^−γ, where K_r and K_c hold the sums of the magnitudes in the rows and in the columns. It damps hubs. */
public final class DegreeNormalization {
    public static final Parameter<Double> GAMMA = Parameter.number(
                    "normalize",
                    Range.atLeast(0).atMost(0.5),
                    "First divides each weight by the degrees of its two ends to this power, which keeps hubs from dominating.")
            .orElse(0.0);

    private DegreeNormalization() {}

    /** The profile of B, with its largest entry estimated from the mean degrees. */
    public static Profile profile(Profile a, double gamma) {
        double meanEntries = (double) a.nonzeros() / Math.sqrt((double) a.rows() * a.columns());
        double maxAbs = a.maxAbs() == 0 ? 0 : Math.pow(a.maxAbs(), 1 - 2 * gamma) * Math.pow(meanEntries, -2 * gamma);
        return new Profile(
                a.rows(),
                a.columns(),
                a.storage(),
                a.nonzeros(),
                0,
                maxAbs,
                a.rank(),
                a.symmetric(),
                a.nonNegative(),
                a.structure());
    }

    /** Replaces a dense or sparse A by B. A symmetric matrix stays exactly symmetric. */
    public static void apply(Matrix a, double gamma, double maxAbs, Linalg linalg) {
        // Weights are taken relative to the largest, so that no sum overflows.
        double[] rows = new double[a.rows()];
        double[] columns = new double[a.columns()];
        a.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                double size = Math.abs(row.value(entry)) / maxAbs;
                rows[row.index()] += size;
                columns[row.column(entry)] += size;
            }
        });
        // StrictMath gives the same bits on every processor.
        Arrays.setAll(rows, row -> rows[row] == 0 ? 1 : StrictMath.pow(rows[row], -gamma));
        Arrays.setAll(columns, column -> columns[column] == 0 ? 1 : StrictMath.pow(columns[column], -gamma));
        double unit = StrictMath.pow(maxAbs, 1 - 2 * gamma);
        if (a instanceof SparseMatrix sparse) {
            SparseEntries.update(sparse, (row, column, value) -> value / maxAbs * (rows[row] * columns[column]) * unit);
        } else {
            linalg.updateRows(
                    (DenseMatrix) a,
                    (row, values) -> Arrays.setAll(
                            values, column -> values[column] / maxAbs * (rows[row] * columns[column]) * unit));
        }
    }
}
