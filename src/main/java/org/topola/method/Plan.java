package org.topola.method;

import org.jspecify.annotations.Nullable;
import org.topola.linalg.Cost;

/**
 * The memory, work and result of a run, estimated before it starts.
 *
 * @param workBytes the most that the run holds at once, its result included and its input not
 * @param flops the work, in floating-point operations at the speed of a dense matrix product; slower work counts as
 *     many as would take the same time
 * @param result absent when the method only reports
 * @param advice what to use instead when the memory is not there; may be empty
 * @param heapBytes the most of {@code workBytes} that is on the Java heap at once
 */
public record Plan(long workBytes, double flops, @Nullable Outline result, String advice, long heapBytes) {
    /** Far past any budget, and small enough that adding a few never overflows. */
    public static final long MAX_BYTES = 1L << 59;

    public Plan {
        workBytes = workBytes < 0 ? MAX_BYTES : Math.min(workBytes, MAX_BYTES);
        heapBytes = heapBytes < 0 ? workBytes : Math.min(heapBytes, workBytes);
    }

    /** A plan that has nothing on the heap but its result, if that is sparse. */
    public Plan(long workBytes, double flops, @Nullable Outline result, String advice) {
        this(workBytes, flops, result, advice, heapBytes(result));
    }

    /** The plan of work with this cost. The result is null for a method that only reports. */
    public static Plan of(Cost cost, @Nullable Outline result) {
        return new Plan(
                (long) cost.bytes(), cost.flops(), result, "", Math.max((long) cost.heapBytes(), heapBytes(result)));
    }

    public static Plan of(double workBytes, double flops, Outline result) {
        return new Plan((long) workBytes, flops, result, "");
    }

    public static Plan ofReport(double workBytes, double flops) {
        return new Plan((long) workBytes, flops, null, "");
    }

    /** The same plan with advice for a user whose job does not fit in memory. */
    public Plan orElse(String advice) {
        return new Plan(workBytes, flops, result, advice, heapBytes);
    }

    private static long heapBytes(@Nullable Outline result) {
        return result == null ? 0 : (long) Cost.NONE.holding(result.profile()).heapBytes();
    }
}
