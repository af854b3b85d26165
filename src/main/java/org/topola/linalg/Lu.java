package org.topola.linalg;

import java.util.Optional;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;

/** The factorisation A = P · L · U with partial pivoting, by recursive blocks. L and U overwrite A. */
public final class Lu {
    private static final int PANEL = 16;

    private final Kernels kernels;
    private final DenseMatrix factors;
    private final int[] pivots;

    private Lu(Kernels kernels, DenseMatrix factors) {
        this.kernels = kernels;
        this.factors = factors;
        this.pivots = new int[factors.rows()];
    }

    static Optional<Lu> of(DenseMatrix matrix, Kernels kernels) {
        Lu lu = new Lu(kernels, matrix);
        return lu.decompose(0, matrix.rows()) ? Optional.of(lu) : Optional.empty();
    }

    /** b ← A⁻¹ · b. */
    public void solve(DenseMatrix b) {
        swapRows(b, 0, pivots.length);
        kernels.triangles().solve(unitLower(), b);
        kernels.triangles().solve(new Triangle(Operand.of(factors), false, false), b);
    }

    /** Returns A⁻¹ as a new matrix. */
    public DenseMatrix inverse(Arena arena) {
        DenseMatrix inverse = arena.dense(pivots.length, pivots.length);
        inverse.addToDiagonal(1);
        solve(inverse);
        return inverse;
    }

    private Triangle unitLower() {
        return new Triangle(Operand.of(factors), true, true);
    }

    /** Factors {@code width} columns from the diagonal entry {@code first} down. */
    private boolean decompose(int first, int width) {
        if (width <= PANEL) {
            return decomposePanel(first, width);
        }
        int head = TaskRunner.half(width);
        int tail = width - head;
        int middle = first + head;
        int below = pivots.length - middle;
        if (!decompose(first, head)) {
            return false;
        }
        DenseMatrix upper = factors.block(first, head, middle, tail);
        kernels.triangles().solve(unitLower().diagonalBlock(first, head), upper);
        Operand lower = Operand.of(factors.block(middle, below, first, head));
        kernels.products().multiply(-1, lower, Operand.of(upper), 1, factors.block(middle, below, middle, tail));
        return decompose(middle, tail);
    }

    private boolean decomposePanel(int first, int width) {
        kernels.runner().checkCancelled();
        int height = pivots.length - first;
        double[][] columns = new double[width][height];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                columns[column][row] = factors.get(first + row, first + column);
            }
        }
        for (int step = 0; step < width; step++) {
            int pivot = largestFrom(columns[step], step);
            if (!(Math.abs(columns[step][pivot]) > 0)) {
                return false;
            }
            pivots[first + step] = first + pivot;
            eliminate(columns, step, pivot);
        }
        swapRows(factors, first, first + width);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                factors.set(first + row, first + column, columns[column][row]);
            }
        }
        return true;
    }

    private static int largestFrom(double[] values, int start) {
        int largest = start;
        for (int i = start + 1; i < values.length; i++) {
            largest = Math.abs(values[i]) > Math.abs(values[largest]) ? i : largest;
        }
        return largest;
    }

    private static void eliminate(double[][] columns, int step, int pivot) {
        for (double[] column : columns) {
            double held = column[step];
            column[step] = column[pivot];
            column[pivot] = held;
        }
        double[] multipliers = columns[step];
        double divisor = multipliers[step];
        for (int row = step + 1; row < multipliers.length; row++) {
            multipliers[row] /= divisor;
        }
        for (int later = step + 1; later < columns.length; later++) {
            double[] column = columns[later];
            double top = column[step];
            for (int row = step + 1; row < column.length; row++) {
                column[row] -= top * multipliers[row];
            }
        }
    }

    private void swapRows(DenseMatrix matrix, int from, int to) {
        double[] held = new double[matrix.columns()];
        for (int row = from; row < to; row++) {
            if (pivots[row] != row) {
                matrix.getRow(row, held);
                matrix.rowBlock(row, 1).copyFrom(matrix.rowBlock(pivots[row], 1));
                matrix.setRow(pivots[row], held);
            }
        }
    }
}
