package org.topola.method.link.internal.predict;

import java.util.Arrays;
import org.topola.method.internal.local.RowSubset;
import org.topola.method.internal.rows.SparseAccumulator;

/**
 * How alike a candidate is to the partners that a node already has: the squared cosine of their two columns, as in
 * item-based collaborative filtering (Sarwar et al. 2001). Only the node's neighbours in the regression are counted, so a
 * column is a short set of bits. For one thread.
 */
final class PartnerSimilarity {
    /** A hub is compared by this many of its partners only, which bounds the cost of a candidate. */
    private static final int MAX_PARTNERS = 256;

    private final LocalNetwork network;
    private final SparseAccumulator columns;
    private final double[] inverseDegrees = new double[MAX_PARTNERS];

    /** For one slot after another, the neighbours that have its column. */
    private long[] bits = {};

    private int words;
    private int partners;
    private double sum;
    private double max;

    PartnerSimilarity(LocalNetwork network, SparseAccumulator columns) {
        this.network = network;
        this.columns = columns;
    }

    /** The neighbours must be restricted to the columns, of which the first {@code degree} are the partners. */
    void prepare(RowSubset neighbours, int degree) {
        words = (neighbours.count() + Long.SIZE - 1) / Long.SIZE;
        int length = words * columns.size();
        bits = bits.length < length ? new long[2 * length] : bits;
        Arrays.fill(bits, 0, length, 0);
        int[] slots = neighbours.slots();
        for (int k = 0; k < neighbours.count(); k++) {
            for (int entry = neighbours.starts()[k]; entry < neighbours.starts()[k + 1]; entry++) {
                bits[words * slots[entry] + k / Long.SIZE] |= 1L << k;
            }
        }
        partners = Math.min(degree, MAX_PARTNERS);
        for (int partner = 0; partner < partners; partner++) {
            inverseDegrees[partner] = 1.0 / network.columnDegree(columns.id(partner));
        }
    }

    /** Compares a slot with every partner but itself. Its degree is the one that it would have with the link. */
    void compare(int slot, int degree) {
        double total = 0;
        double largest = 0;
        for (int partner = 0; partner < partners; partner++) {
            int shared = 0;
            for (int word = 0; word < words; word++) {
                shared += Long.bitCount(bits[words * partner + word] & bits[words * slot + word]);
            }
            double similarity = partner == slot ? 0 : shared * shared * inverseDegrees[partner];
            total += similarity;
            largest = similarity > largest ? similarity : largest;
        }
        sum = total / degree;
        max = largest / degree;
    }

    /** The sum of the similarities of the last {@link #compare}. */
    double sum() {
        return sum;
    }

    double max() {
        return max;
    }
}
