package org.topola.linalg;

/**
 * The memory and time that an operation needs. Methods add these up in their plans.
 *
 * @param bytes the most that it holds in the arena at once, its result included and its input not
 * @param flops its time, as the number of operations that a dense product would do in that time
 */
public record Cost(double bytes, double flops) {
    public static final Cost NONE = new Cost(0, 0);

    /** The cost of this work followed by {@code next}, which starts after this work has freed its memory. */
    public Cost then(Cost next) {
        return new Cost(Math.max(bytes, next.bytes), flops + next.flops);
    }

    /** The cost of this work while {@code held} more bytes stay allocated. */
    public Cost holding(double held) {
        return new Cost(bytes + held, flops);
    }

    public Cost times(double repeats) {
        return new Cost(bytes, flops * repeats);
    }
}
