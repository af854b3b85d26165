package org.topola.format;

import org.topola.format.internal.read.LimitChecks;

/**
 * The limits that a file may not exceed. Memory is limited separately, by the arena's allowance.
 *
 * @param unpackedBytes the most bytes that may be unpacked from one file
 * @param dimension the most rows, and the most columns
 * @param lineBytes the most bytes in one line of text
 * @param labelLength the most characters in a label
 * @param nesting the deepest nesting of elements, lists and groups
 */
public record ReadLimits(long unpackedBytes, int dimension, int lineBytes, int labelLength, int nesting) {
    public static final ReadLimits DEFAULT = new ReadLimits(16L << 30, 50_000_000, 64 << 20, 4096, 64);

    public ReadLimits withUnpackedBytes(long bytes) {
        return new ReadLimits(bytes, dimension, lineBytes, labelLength, nesting);
    }

    LimitChecks checks() {
        return new LimitChecks(unpackedBytes, dimension, lineBytes, labelLength, nesting);
    }
}
