package org.topola.matrix;

/** Memory counted in an {@link Arena}, until this or the arena is closed. Closing twice is harmless. */
public final class Lease implements AutoCloseable {
    private final Arena arena;
    final long bytes;

    /** Where the block starts, or 0 when the lease stands for heap arrays. */
    final long address;

    private boolean closed;

    Lease(Arena arena, long bytes, long address) {
        this.arena = arena;
        this.bytes = bytes;
        this.address = address;
    }

    boolean closed() {
        return closed;
    }

    @Override
    public void close() {
        if (arena.release(this)) {
            closed = true;
            if (address != 0) {
                OffHeap.free(address, bytes);
            }
        }
    }
}
