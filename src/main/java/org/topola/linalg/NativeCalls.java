package org.topola.linalg;

import org.topola.matrix.DenseMatrix;

/** Constants and pointer conversions for the calls into OpenBLAS. */
final class NativeCalls {
    static final byte UPPER = 'U';
    static final byte LOWER = 'L';
    static final byte NO = 'N';

    private NativeCalls() {}

    /** An address goes as a number, which JNA passes more quickly than a {@code Pointer}. */
    static long at(DenseMatrix matrix) {
        return matrix.address();
    }

    static int stride(DenseMatrix matrix) {
        return Math.max(1, matrix.stride());
    }

    /** Returns whether LAPACK's status code {@code info} means success. A negative code is a bug in the caller. */
    static boolean succeeded(int info) {
        if (info < 0) {
            throw new IllegalArgumentException("LAPACK refused argument " + -info);
        }
        return info == 0;
    }
}
