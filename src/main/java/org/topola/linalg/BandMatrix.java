package org.topola.linalg;

import java.util.Arrays;
import java.util.List;

/** A bidiagonal or symmetric tridiagonal matrix. The last entry of {@code offDiagonal} is unused. */
final class BandMatrix {
    /** Entries this far below the largest change nothing, and can stall an iteration. */
    private static final double NEGLIGIBLE = 1e-20;

    final double[] diagonal;
    final double[] offDiagonal;

    BandMatrix(int size) {
        diagonal = new double[size];
        offDiagonal = new double[size];
    }

    int size() {
        return diagonal.length;
    }

    /** Divides the entries by the power of two that brings the largest near 1, and returns that power. */
    double normalize() {
        double largest = 0;
        for (int k = 0; k < size(); k++) {
            largest = Math.max(largest, Math.max(Math.abs(diagonal[k]), Math.abs(offDiagonal[k])));
        }
        if (!Double.isFinite(largest)) {
            throw Backend.notConverged("decomposition");
        }
        double floor = NEGLIGIBLE * largest;
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        for (double[] entries : List.of(diagonal, offDiagonal)) {
            Arrays.setAll(entries, k -> Math.abs(entries[k]) < floor ? 0 : entries[k] / scale);
        }
        return scale;
    }
}
