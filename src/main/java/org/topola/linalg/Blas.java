package org.topola.linalg;

/** The routines of CBLAS that are used, and its constants. {@link OpenBlasLibrary} links them. */
final class Blas {
    static final int ROW_MAJOR = 101;
    static final int AS_STORED = 111;
    static final int TRANSPOSED = 112;
    static final int UPPER_HALF = 121;
    static final int LOWER_HALF = 122;
    static final int STORED_DIAGONAL = 131;
    static final int UNIT_DIAGONAL = 132;
    static final int LEFT_SIDE = 141;
    static final int RIGHT_SIDE = 142;

    private Blas() {}

    static native void cblas_dgemm(
            int order,
            int formA,
            int formB,
            int m,
            int n,
            int k,
            double alpha,
            long a,
            int lda,
            long b,
            int ldb,
            double beta,
            long c,
            int ldc);

    static native void cblas_dsyrk(
            int order, int half, int form, int n, int k, double alpha, long a, int lda, double beta, long c, int ldc);

    static native void cblas_dtrmm(
            int order,
            int side,
            int half,
            int form,
            int diagonal,
            int m,
            int n,
            double alpha,
            long a,
            int lda,
            long b,
            int ldb);

    static native void cblas_dtrsm(
            int order,
            int side,
            int half,
            int form,
            int diagonal,
            int m,
            int n,
            double alpha,
            long a,
            int lda,
            long b,
            int ldb);

    static native void cblas_dgemv(
            int order,
            int form,
            int m,
            int n,
            double alpha,
            long a,
            int lda,
            long x,
            int incX,
            double beta,
            long y,
            int incY);

    static native void cblas_dsymv(
            int order, int half, int n, double alpha, long a, int lda, long x, int incX, double beta, long y, int incY);
}
