package org.topola.format.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.topola.matrix.Arena;
import org.topola.matrix.Lease;

/** Charges an arena for many small heap allocations. It charges ahead in steps, so that few calls are needed. */
public final class HeapCharge implements AutoCloseable {
    private static final int SMALLEST_STEP = 16 << 10;

    private final Arena arena;
    private final List<Lease> leases = new ArrayList<>();
    private long charged;
    private long used;

    public HeapCharge(Arena arena) {
        this.arena = arena;
    }

    public void add(long bytes) {
        used += bytes;
        if (used > charged) {
            long step = Math.max(used - charged, Math.max(SMALLEST_STEP, charged / 16));
            leases.add(arena.heap(step));
            charged += step;
        }
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
    }
}
