package org.topola.matrix;

/** The memory budget behind an {@link Arena}. It is told before each allocation and after each release. */
public interface Allowance {
    Allowance UNLIMITED = new Allowance() {
        @Override
        public void take(long bytes) {}

        @Override
        public void giveBack(long bytes) {}
    };

    /** Grants the bytes, or throws a problem that says why not. It may wait until other work frees memory. */
    void take(long bytes);

    void giveBack(long bytes);

    /** As {@link #take}, for memory on the Java heap, which may have a limit of its own. */
    default void takeHeap(long bytes) {
        take(bytes);
    }

    default void giveBackHeap(long bytes) {
        giveBack(bytes);
    }
}
