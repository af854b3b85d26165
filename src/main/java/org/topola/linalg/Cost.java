package org.topola.linalg;

import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.problem.Code;

/**
 * The memory and time that an operation needs. Methods add these up in their plans.
 *
 * @param bytes the most that it holds in the arena at once, its result included and its input not
 * @param flops its time, as the number of operations that a dense product would do in that time. It is
 *     infinite for a decomposition that is too large for LAPACK
 * @param heapBytes the most of those bytes that are on the Java heap at once
 */
public record Cost(double bytes, double flops, double heapBytes) {
    public static final Cost NONE = new Cost(0, 0);

    /** The cost of work whose memory is off the heap, as that of dense matrices is. */
    public Cost(double bytes, double flops) {
        this(bytes, flops, 0);
    }

    /** The same cost for work whose memory is all on the heap, as that of sparse matrices and Java arrays is. */
    public Cost onHeap() {
        return new Cost(bytes, flops, bytes);
    }

    /** The cost of this work followed by {@code next}, which starts after this work has freed its memory. */
    public Cost then(Cost next) {
        return new Cost(Math.max(bytes, next.bytes), flops + next.flops, Math.max(heapBytes, next.heapBytes));
    }

    /** The cost of this work while {@code held} more bytes stay allocated off the heap. */
    public Cost holding(double held) {
        return new Cost(bytes + held, flops, heapBytes);
    }

    /** The cost of this work while {@code held} more bytes stay allocated on the heap. */
    public Cost holdingOnHeap(double held) {
        return new Cost(bytes + held, flops, heapBytes + held);
    }

    /** The cost of this work while one more matrix stays open, on the heap if it is sparse. */
    public Cost holding(Profile matrix) {
        double held = (double) matrix.bytes();
        return matrix.storage() == Storage.SPARSE ? holdingOnHeap(held) : holding(held);
    }

    public Cost times(double repeats) {
        return new Cost(bytes, flops * repeats, heapBytes);
    }

    /** Refuses work that no amount of memory or time would let finish. */
    public void requirePossible() {
        if (!Double.isFinite(flops)) {
            throw Code.INPUT_TOO_LARGE.because(
                    "The job needs a full decomposition that is more than LAPACK can address,"
                            + " whatever the memory: an SVD above size 26,754, or an eigendecomposition above 46,338. Use a smaller"
                            + " network, or parameters that need none, such as a larger 'lambda'.");
        }
    }
}
