package org.topola.matrix;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * The memory of one job, upload or view. It measures the peak, and closing it frees whatever is still open, so a failure
 * or a cancellation leaks nothing. Close matrices early to keep the peak low. Safe to share between threads, which must
 * all have stopped before it is closed.
 */
public final class Arena implements AutoCloseable {
    private static final long MAX_ENTRIES = 1L << 56;

    private final Allowance allowance;
    private final Set<Lease> open = new HashSet<>();
    private long bytes;
    private long peakBytes;
    private long heapBytes;
    private long peakHeapBytes;

    public Arena() {
        this(Allowance.UNLIMITED);
    }

    public Arena(Allowance allowance) {
        this.allowance = allowance;
    }

    /** Returns the off-heap bytes that all arenas of this process hold. */
    public static long nativeBytesInUse() {
        return OffHeap.bytesInUse();
    }

    /** Allocates a matrix of zeros. */
    public DenseMatrix dense(int rows, int columns) {
        return allocate(rows, columns, true);
    }

    /** Allocates a matrix with undefined entries. The caller must write each entry before reading it. */
    public DenseMatrix uninitialized(int rows, int columns) {
        return allocate(rows, columns, false);
    }

    private DenseMatrix allocate(int rows, int columns, boolean zeroed) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("Negative shape " + rows + " × " + columns);
        }
        long entries = (long) rows * columns;
        if (entries > MAX_ENTRIES) {
            throw Code.OVER_MEMORY_BUDGET.because(
                    "A dense " + Wording.shape(rows, columns) + " matrix is beyond any machine's memory.");
        }
        long size = entries * Double.BYTES;
        allowance.take(size);
        long address;
        try {
            address = OffHeap.allocate(size, zeroed);
        } catch (OutOfMemoryError e) {
            allowance.giveBack(size);
            throw Code.OVER_MEMORY_BUDGET.because("The machine could not provide " + Wording.bytes(size) + ".", e);
        }
        return new DenseMatrix(register(new Lease(this, size, address)), rows, columns);
    }

    /** Counts heap arrays that the caller is about to allocate. Use it for anything that grows with the input. */
    public Lease heap(long size) {
        if (size < 0) {
            throw new IllegalArgumentException("Negative size " + size);
        }
        allowance.takeHeap(size);
        return register(new Lease(this, size, 0));
    }

    public synchronized long bytes() {
        return bytes;
    }

    public synchronized long peakBytes() {
        return peakBytes;
    }

    /** The most that was on the Java heap at once. */
    synchronized long peakHeapBytes() {
        return peakHeapBytes;
    }

    @Override
    public void close() {
        stillOpen().forEach(Lease::close);
    }

    private synchronized List<Lease> stillOpen() {
        return List.copyOf(open);
    }

    private synchronized Lease register(Lease lease) {
        open.add(lease);
        bytes += lease.bytes;
        peakBytes = Math.max(peakBytes, bytes);
        heapBytes += lease.address == 0 ? lease.bytes : 0;
        peakHeapBytes = Math.max(peakHeapBytes, heapBytes);
        return lease;
    }

    boolean release(Lease lease) {
        synchronized (this) {
            if (!open.remove(lease)) {
                return false;
            }
            bytes -= lease.bytes;
            heapBytes -= lease.address == 0 ? lease.bytes : 0;
        }
        if (lease.address == 0) {
            allowance.giveBackHeap(lease.bytes);
        } else {
            allowance.giveBack(lease.bytes);
        }
        return true;
    }
}
