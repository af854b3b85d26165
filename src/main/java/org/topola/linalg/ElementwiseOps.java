package org.topola.linalg;

import java.util.Arrays;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.SparseMatrix;

/** Threaded operations that touch each entry once. {@link Linalg} states their formulas. */
record ElementwiseOps(TaskRunner runner) {
    private static final int TILE = 64;

    void updateRows(DenseMatrix matrix, Linalg.RowUpdate update) {
        runner.ranges(matrix.rows(), entries(matrix), (from, to) -> {
            double[] values = new double[matrix.columns()];
            for (int row = from; row < to; row++) {
                matrix.getRow(row, values);
                update.apply(row, values);
                matrix.setRow(row, values);
            }
        });
    }

    /** target ← alpha · source + beta · target, where beta = 0 never reads the target. */
    void add(double alpha, Matrix source, double beta, DenseMatrix target) {
        if (source.rows() != target.rows() || source.columns() != target.columns()) {
            throw new IllegalArgumentException("Cannot add " + source + " to " + target);
        }
        runner.ranges(target.rows(), entries(target), (from, to) -> {
            if (source instanceof DenseMatrix dense) {
                target.rowBlock(from, to - from).combine(alpha, dense.rowBlock(from, to - from), beta);
                return;
            }
            double[] added = new double[target.columns()];
            double[] values = new double[target.columns()];
            source.forEachRow(from, to, row -> {
                row.copyTo(added);
                if (beta != 0) {
                    target.getRow(from + row.index(), values);
                }
                for (int column = 0; column < values.length; column++) {
                    added[column] = alpha * added[column] + beta * values[column] + 0.0;
                }
                target.setRow(from + row.index(), added);
            });
        });
    }

    void transpose(DenseMatrix source, DenseMatrix target) {
        runner.ranges(TaskRunner.ceilDiv(target.rows(), TILE), entries(target), (from, to) -> {
            int top = from * TILE;
            int height = Math.min(target.rows(), to * TILE) - top;
            target.rowBlock(top, height).copyTransposed(source.block(0, source.rows(), top, height));
        });
    }

    void mirrorLower(DenseMatrix square) {
        int size = square.rows();
        runner.ranges(TaskRunner.ceilDiv(size, TILE), entries(square), (from, to) -> {
            for (int top = from * TILE; top < Math.min(size, to * TILE); top += TILE) {
                int end = Math.min(size, top + TILE);
                for (int i = top; i < end; i++) {
                    for (int j = i + 1; j < end; j++) {
                        square.set(i, j, square.get(j, i));
                    }
                }
                square.block(top, end - top, end, size - end)
                        .copyTransposed(square.block(end, size - end, top, end - top));
            }
        });
    }

    void symmetrize(DenseMatrix square) {
        int size = square.rows();
        runner.ranges(TaskRunner.ceilDiv(size, TILE), entries(square), (from, to) -> {
            for (int top = from * TILE; top < Math.min(size, to * TILE); top += TILE) {
                for (int j = top; j < size; j++) {
                    for (int i = top; i < Math.min(j, top + TILE); i++) {
                        double mean = 0.5 * square.get(i, j) + 0.5 * square.get(j, i);
                        square.set(i, j, mean);
                        square.set(j, i, mean);
                    }
                }
            }
        });
    }

    double[] absoluteRowSums(Matrix matrix) {
        double[] sums = new double[matrix.rows()];
        runner.ranges(
                matrix.rows(),
                entries(matrix),
                (from, to) -> matrix.forEachRow(from, to, row -> {
                    double sum = 0;
                    for (int entry = 0; entry < row.size(); entry++) {
                        sum += Math.abs(row.value(entry));
                    }
                    sums[from + row.index()] = sum;
                }));
        return sums;
    }

    void normalizeRows(DenseMatrix matrix) {
        updateRows(matrix, (row, values) -> normalize(values, 0, values.length));
    }

    void normalizeRows(SparseMatrix matrix) {
        int[] starts = matrix.rowStarts();
        runner.ranges(matrix.rows(), matrix.entries(), (from, to) -> {
            for (int row = from; row < to; row++) {
                normalize(matrix.values(), starts[row], starts[row + 1]);
            }
        });
    }

    private static void normalize(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(values[i]);
        }
        if (sum == Double.POSITIVE_INFINITY && Arrays.stream(values, from, to).allMatch(Double::isFinite)) {
            for (int i = from; i < to; i++) {
                values[i] *= 0x1p-32;
            }
            normalize(values, from, to);
        } else if (sum > 0) {
            for (int i = from; i < to; i++) {
                values[i] /= sum;
            }
        }
    }

    private static double entries(Matrix matrix) {
        return matrix instanceof SparseMatrix sparse ? sparse.entries() : (double) matrix.rows() * matrix.columns();
    }
}
