package org.topola.method.core;

import org.topola.linalg.Backend;
import org.topola.matrix.Profile;
import org.topola.matrix.SparseMatrix;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;

/**
 * The size, sparsity and symmetry of a network or of one component, which decide the route. A plan and its run both take
 * it from the profile, so they choose the same route.
 *
 * @param sparse whether the sparse kernels will work on it
 */
record MatrixShape(
        int rows,
        int columns,
        long nonzeros,
        boolean storedSparse,
        boolean sparse,
        boolean symmetric,
        boolean exactlySymmetric) {
    static MatrixShape of(Profile profile) {
        Structure structure = profile.structure();
        return new MatrixShape(
                profile.rows(),
                profile.columns(),
                profile.nonzeros(),
                profile.storage() == Storage.SPARSE,
                profile.mostlyZero(),
                profile.symmetric(),
                structure != null && structure.exactlySymmetric());
    }

    /** For work that must not make a sparse matrix dense, however full it is. */
    MatrixShape keepingSparse() {
        return new MatrixShape(
                rows, columns, nonzeros, storedSparse, sparse || storedSparse, symmetric, exactlySymmetric);
    }

    MatrixShape component(int height, int width, long count) {
        return new MatrixShape(
                height, width, count, true, Profile.mostlyZero(height, width, count), symmetric, exactlySymmetric);
    }

    int shorterSide() {
        return Math.min(rows, columns);
    }

    boolean square() {
        return rows == columns;
    }

    boolean tall() {
        return rows > columns;
    }

    double entries() {
        return (double) rows * columns;
    }

    double denseBytes() {
        return entries() * Double.BYTES;
    }

    /** The memory of the smaller of AAᵀ and AᵀA. */
    double gramBytes() {
        return (double) shorterSide() * shorterSide() * Double.BYTES;
    }

    double sparseBytes() {
        return SparseMatrix.bytes(Math.max(rows, columns), Math.min(nonzeros, 1L << 56));
    }

    /** The work of multiplying the matrix, or its transpose, by a dense matrix with {@code width} columns. */
    double productFlops(double width, Backend backend) {
        return sparse
                ? backend.sparseProductFlops((double) nonzeros + Math.max(rows, columns), width)
                : entries() * (2 * width + backend.streamingFlops());
    }
}
