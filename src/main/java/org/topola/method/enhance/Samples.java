package org.topola.method.enhance;

import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.linalg.Linalg;
import org.topola.matrix.Matrix;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;

/**
 * The rows of a table as points, scaled so that their squares cannot overflow. Inner products give a quick estimate of
 * every distance. That loses digits for close pairs, so a distance that matters is summed directly.
 */
interface Samples extends AutoCloseable {
    static Samples of(Matrix table, Linalg linalg) {
        double scale = RowDistances.scale(table, linalg);
        return table instanceof SparseMatrix sparse
                ? new SparseSamples(sparse, scale, linalg)
                : new DenseSamples(table, scale, linalg);
    }

    /** The memory of the samples and of so many readers, and the work of one sample's products with all others. */
    static Cost cost(Profile table, int readers, Backend backend) {
        return table.storage() == Storage.SPARSE
                ? SparseSamples.cost(table, backend)
                : DenseSamples.cost(table, readers);
    }

    /** The table's values, unscaled and quick to look up. */
    Matrix table();

    /** Each sample's inner product with itself, in a new array. */
    double[] squaredLengths();

    /** A reader for one thread. It is freed with the samples. */
    Reader newReader();

    @Override
    void close();

    /** Compares samples, with buffers of its own. */
    interface Reader {
        /** Visits the inner products of each of a block of rows with every sample, a range of samples at a time. */
        void products(int[] rows, ProductVisitor visitor);

        double distance(int row, int other);
    }

    /** Receives the products of {@code rows[index]} with {@code count} samples, from sample {@code first} on. */
    @FunctionalInterface
    interface ProductVisitor {
        void visit(int index, int first, double[] products, int count);
    }
}
