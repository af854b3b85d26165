package org.topola.linalg;

/**
 * The routines of LAPACK that are used, each returning its status {@code info}. {@link OpenBlasLibrary} links them.
 * They are called as Fortran, because Debian's OpenBLAS lacks LAPACKE: every argument goes by reference, and the length
 * of each text follows at the end.
 */
final class Lapack {
    private Lapack() {}

    static int dpotrf(byte half, int n, long a, int lda) {
        int[] info = {0};
        dpotrf_(text(half), ref(n), a, ref(lda), info, 1);
        return info[0];
    }

    static int dtrtri(byte half, byte unit, int n, long a, int lda) {
        int[] info = {0};
        dtrtri_(text(half), text(unit), ref(n), a, ref(lda), info, 1, 1);
        return info[0];
    }

    static int dsterf(int n, long d, long e) {
        int[] info = {0};
        dsterf_(ref(n), d, e, info);
        return info[0];
    }

    /** Finds the {@code count} smallest eigenvalues, to the best accuracy, and their vectors. */
    static int dstevx(int n, long d, long e, int count, long w, long z, long work, long iwork, long failed) {
        int[] info = {0};
        double[] unused = {0};
        double[] tolerance = {2 * Double.MIN_NORMAL};
        dstevx_(
                text('V'),
                text('I'),
                ref(n),
                d,
                e,
                unused,
                unused,
                ref(1),
                ref(count),
                tolerance,
                ref(0),
                w,
                z,
                ref(n),
                work,
                iwork,
                failed,
                info,
                1,
                1);
        return info[0];
    }

    /** Finds all eigenvalues and their vectors. */
    static int dstedc(int n, long d, long e, long z, long work, int lwork, long iwork, int liwork) {
        int[] info = {0};
        dstedc_(text('I'), ref(n), d, e, z, ref(n), work, ref(lwork), iwork, ref(liwork), info, 1);
        return info[0];
    }

    /** Finds all singular values, and their vectors unless {@code u} and {@code vt} are 0. */
    static int dbdsdc(byte half, int n, long d, long e, long u, int ldu, long vt, int ldvt, long work, long iwork) {
        int[] info = {0};
        dbdsdc_(
                text(half),
                text(u == 0 ? 'N' : 'I'),
                ref(n),
                d,
                e,
                u,
                ref(ldu),
                vt,
                ref(ldvt),
                0,
                0,
                work,
                iwork,
                info,
                1,
                1);
        return info[0];
    }

    private static int[] ref(int value) {
        return new int[] {value};
    }

    private static byte[] text(int letter) {
        return new byte[] {(byte) letter};
    }

    private static native void dpotrf_(byte[] half, int[] n, long a, int[] lda, int[] info, long halfLength);

    private static native void dtrtri_(
            byte[] half, byte[] unit, int[] n, long a, int[] lda, int[] info, long halfLength, long unitLength);

    private static native void dsterf_(int[] n, long d, long e, int[] info);

    private static native void dstevx_(
            byte[] job,
            byte[] range,
            int[] n,
            long d,
            long e,
            double[] lowest,
            double[] highest,
            int[] first,
            int[] last,
            double[] tolerance,
            int[] found,
            long w,
            long z,
            int[] ldz,
            long work,
            long iwork,
            long failed,
            int[] info,
            long jobLength,
            long rangeLength);

    private static native void dstedc_(
            byte[] job,
            int[] n,
            long d,
            long e,
            long z,
            int[] ldz,
            long work,
            int[] lwork,
            long iwork,
            int[] liwork,
            int[] info,
            long jobLength);

    private static native void dbdsdc_(
            byte[] half,
            byte[] job,
            int[] n,
            long d,
            long e,
            long u,
            int[] ldu,
            long vt,
            int[] ldvt,
            long q,
            long iq,
            long work,
            long iwork,
            int[] info,
            long halfLength,
            long jobLength);
}
