package org.topola.method;

import org.jspecify.annotations.Nullable;

/**
 * The memory, work and result of a run, estimated before it starts.
 *
 * @param workBytes the most that the run holds at once, its result included and its input not
 * @param flops the work, in floating-point operations at the speed of a dense matrix product; slower work counts as
 *     many as would take the same time
 * @param result absent when the method only reports
 * @param advice what to use instead when the memory is not there; may be empty
 */
public record Plan(long workBytes, double flops, @Nullable Outline result, String advice) {
    /** Far past any budget, and small enough that adding a few never overflows. */
    public static final long MAX_BYTES = 1L << 59;

    public Plan {
        workBytes = workBytes < 0 ? MAX_BYTES : Math.min(workBytes, MAX_BYTES);
    }

    public static Plan of(double workBytes, double flops, Outline result) {
        return new Plan((long) workBytes, flops, result, "");
    }

    public static Plan ofReport(double workBytes, double flops) {
        return new Plan((long) workBytes, flops, null, "");
    }

    /** The same plan with advice for a user whose job does not fit in memory. */
    public Plan orElse(String advice) {
        return new Plan(workBytes, flops, result, advice);
    }
}
