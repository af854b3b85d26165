package org.topola.network.view.heatmap;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.topola.matrix.Arena;

/**
 * Maps one axis of a matrix to bins, and bins to pixels. Rows may share a bin, or a bin may fill several pixels.
 *
 * @param start the lowest matrix index that is shown
 */
@SuppressWarnings("ArrayRecordComponent") // Axes are never compared.
record AxisBins(int pixels, int count, int start, int[] binOfIndex) {
    static final int OUTSIDE = -1;

    /** Shows the positions from {@code from} up to {@code to}. The order gives the matrix index at each position. */
    static AxisBins of(IntUnaryOperator order, int from, int to, int pixels, Arena arena) {
        int positions = to - from;
        int count = Math.min(pixels, positions);
        int start = IntStream.range(from, to).map(order).min().orElseThrow();
        int span = IntStream.range(from, to).map(order).max().orElseThrow() + 1 - start;
        arena.heap(2L * span * Integer.BYTES);
        int[] binOfIndex = new int[span];
        Arrays.fill(binOfIndex, OUTSIDE);
        for (int i = 0; i < positions; i++) {
            binOfIndex[order.applyAsInt(from + i) - start] = (int) (((i + 1L) * count - 1) / positions);
        }
        return new AxisBins(pixels, count, start, binOfIndex);
    }

    /** One more than the highest index that is shown. */
    int end() {
        return start + binOfIndex.length;
    }

    /** The indices that are shown, ascending. */
    int[] shown() {
        return IntStream.range(start, end())
                .filter(index -> ofIndex(index) != OUTSIDE)
                .toArray();
    }

    int ofIndex(int index) {
        return index < start || index >= end() ? OUTSIDE : binOfIndex[index - start];
    }

    int ofPixel(int pixel) {
        return pixel * count / pixels;
    }
}
