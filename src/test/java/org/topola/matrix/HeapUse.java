package org.topola.matrix;

/** Lets the tests of other packages see how much of an arena was on the Java heap. */
public final class HeapUse {
    private HeapUse() {}

    public static long peakBytes(Arena arena) {
        return arena.peakHeapBytes();
    }
}
