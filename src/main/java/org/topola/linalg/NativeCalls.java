package org.topola.linalg;

import org.bytedeco.javacpp.DoublePointer;
import org.topola.matrix.DenseMatrix;

/** Constants and pointer conversions for the calls into OpenBLAS. */
final class NativeCalls {
    static final byte UPPER = 'U';
    static final byte LOWER = 'L';
    static final byte NO = 'N';

    private NativeCalls() {}

    static DoublePointer at(DenseMatrix matrix) {
        return new Borrowed(matrix.address());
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

    /** Memory that an arena owns, so JavaCPP neither frees it nor counts it against its own limits. */
    private static final class Borrowed extends DoublePointer {
        Borrowed(long start) {
            address = start;
        }
    }
}
