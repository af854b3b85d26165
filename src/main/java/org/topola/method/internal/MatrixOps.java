package org.topola.method.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Form;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.FactoredMatrix;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;

/** The products and sums that several families of methods need, beyond those of {@link Linalg}. */
public final class MatrixOps {
    private MatrixOps() {}

    /** target ← alpha · a · b + beta · target, for a dense or sparse a. Only the target changes. */
    public static void multiply(double alpha, Matrix a, DenseMatrix b, double beta, DenseMatrix target, Linalg linalg) {
        if (a instanceof SparseMatrix sparse) {
            linalg.multiply(alpha, sparse, b, beta, target);
        } else {
            linalg.multiply(alpha, (DenseMatrix) a, Form.PLAIN, b, Form.PLAIN, beta, target);
        }
    }

    /** The work of {@link #multiply} when b has the given number of columns. */
    public static double multiplyFlops(Profile a, double columns, Backend backend) {
        return a.storage() == Storage.SPARSE
                ? backend.sparseProductFlops((double) a.nonzeros() + a.rows(), columns)
                : 2 * columns * a.rows() * a.columns();
    }

    /** Multiplies a matrix by a power of two, in place. The two factors of a factored one share an even exponent. */
    public static void scalb(Matrix matrix, int exponent, Linalg linalg) {
        if (exponent == 0) {
            return;
        }
        if (matrix instanceof FactoredMatrix factored) {
            scalb(factored.left(), exponent / 2, linalg);
            scalb(factored.right(), exponent / 2, linalg);
        } else if (matrix instanceof SparseMatrix sparse) {
            scalb(sparse.values(), exponent);
        } else {
            linalg.updateRows((DenseMatrix) matrix, (row, values) -> scalb(values, exponent));
        }
    }

    private static void scalb(double[] values, int exponent) {
        Arrays.setAll(values, k -> Math.scalb(values[k], exponent) + 0.0);
    }

    /** Returns a + b as a new matrix. Entries that cancel stay as stored zeros, so that every edge keeps its place. */
    public static SparseMatrix sum(SparseMatrix a, SparseMatrix b, Arena arena) {
        return new Merge(1, 1, true).of(a, b, arena);
    }

    /** Returns (a + b) / 2 as a new matrix that stores no zeros. */
    public static SparseMatrix mean(SparseMatrix a, SparseMatrix b, Arena arena) {
        return new Merge(0.5, 0.5, false).of(a, b, arena);
    }

    /** Returns a new matrix with the entries of both, and their mean where both store one. It stores no zeros. */
    public static SparseMatrix union(SparseMatrix a, SparseMatrix b, Arena arena) {
        return new Merge(1, 0.5, false).of(a, b, arena);
    }

    /** A sum of two sparse matrices, with one factor for entries that only one of them stores and one for the others. */
    private record Merge(double alone, double together, boolean keepZeros) {
        SparseMatrix of(SparseMatrix a, SparseMatrix b, Arena arena) {
            SparseMatrix sum = SparseMatrix.allocate(arena, a.rows(), a.columns(), mergeRows(a, b, null));
            mergeRows(a, b, sum);
            return sum;
        }

        /** Counts the entries of the sum, and writes them if there is a target. */
        private long mergeRows(SparseMatrix a, SparseMatrix b, @Nullable SparseMatrix target) {
            long count = 0;
            for (int row = 0; row < a.rows(); row++) {
                int inA = a.rowStarts()[row];
                int inB = b.rowStarts()[row];
                int endA = a.rowStarts()[row + 1];
                int endB = b.rowStarts()[row + 1];
                while (inA < endA || inB < endB) {
                    int columnA = inA < endA ? a.columnIndices()[inA] : Integer.MAX_VALUE;
                    int columnB = inB < endB ? b.columnIndices()[inB] : Integer.MAX_VALUE;
                    double scale = columnA == columnB ? together : alone;
                    double value = (columnA <= columnB ? scale * a.values()[inA++] : 0)
                            + (columnB <= columnA ? scale * b.values()[inB++] : 0);
                    if (keepZeros || value != 0) {
                        if (target != null) {
                            target.columnIndices()[(int) count] = Math.min(columnA, columnB);
                            target.values()[(int) count] = value;
                        }
                        count++;
                    }
                }
                if (target != null) {
                    target.rowStarts()[row + 1] = (int) count;
                }
            }
            return count;
        }
    }
}
