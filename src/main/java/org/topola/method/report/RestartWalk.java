package org.topola.method.report;

import java.util.Arrays;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.method.Run;
import org.topola.problem.Code;

/**
 * The walk p = (1 − α)(I − αWᵀ)⁻¹s from one start s, summed as a series that only reads the network. On a two-mode
 * network a step goes to the other side and back, and α² takes the place of α.
 */
final class RestartWalk {
    /** The steps that are left out together weigh less than this. */
    private static final double TOLERANCE = 1e-10;

    private final Matrix network;
    private final boolean oneMode;
    private final boolean fromColumns;
    private final double damping;
    private final double[] rowDegrees;
    private final double[] columnDegrees;

    RestartWalk(Matrix network, boolean oneMode, boolean fromColumns, double alpha) {
        this.network = network;
        this.oneMode = oneMode;
        this.fromColumns = fromColumns;
        this.damping = oneMode ? alpha : alpha * alpha;
        this.rowDegrees = new double[network.rows()];
        this.columnDegrees = new double[network.columns()];
        network.forEachRow(row -> {
            for (int entry = 0; entry < row.size(); entry++) {
                rowDegrees[row.index()] += Math.abs(row.value(entry));
                columnDegrees[row.column(entry)] += Math.abs(row.value(entry));
            }
        });
        if (!Arrays.stream(rowDegrees).allMatch(Double::isFinite)
                || !Arrays.stream(columnDegrees).allMatch(Double::isFinite)) {
            throw Code.NUMERICAL_FAILURE.because(
                    "The sum of a node's weights left the range of a double. Scale the weights closer to 1 and try again.");
        }
    }

    /** The work of one walk, as a number of streamed entries. */
    static double streams(Profile network, double alpha) {
        return (steps(alpha) + 1) * ((double) network.nonzeros() + network.rows()) * (4 + network.rank());
    }

    double[] from(double[] start, Run run) {
        double[] term = start;
        double[] sum = new double[start.length];
        double weight = 1 - damping;
        int steps = steps(damping);
        for (int step = 0; step <= steps; step++) {
            run.stage("walking", step / (steps + 1.0));
            term = step == 0 ? term : step(term, run);
            for (int node = 0; node < sum.length; node++) {
                sum[node] += weight * term[node];
            }
            weight *= damping;
        }
        return sum;
    }

    private static int steps(double damping) {
        return (int) (Math.log(TOLERANCE) / Math.log(damping));
    }

    private double[] step(double[] at, Run run) {
        if (oneMode) {
            return toColumns(at, run);
        }
        return fromColumns ? toColumns(toRows(at, run), run) : toRows(toColumns(at, run), run);
    }

    private double[] toColumns(double[] atRows, Run run) {
        double[] next = new double[network.columns()];
        network.forEachRow(row -> {
            run.checkCancelled();
            double share = atRows[row.index()];
            double degree = rowDegrees[row.index()];
            if (share != 0 && degree > 0) {
                for (int entry = 0; entry < row.size(); entry++) {
                    next[row.column(entry)] += share * (row.value(entry) / degree);
                }
            }
        });
        return next;
    }

    private double[] toRows(double[] atColumns, Run run) {
        double[] next = new double[network.rows()];
        network.forEachRow(row -> {
            run.checkCancelled();
            for (int entry = 0; entry < row.size(); entry++) {
                int column = row.column(entry);
                if (row.value(entry) != 0) {
                    next[row.index()] += atColumns[column] * (row.value(entry) / columnDegrees[column]);
                }
            }
        });
        return next;
    }
}
