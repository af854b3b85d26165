package org.topola.matrix;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The only door to raw memory: JDK 17 has no other way to a contiguous block past 2 GB that BLAS can read in place.
 * {@code sun.misc.Unsafe} is reached through constant handles, which the JIT inlines, because javac's warning on naming
 * it cannot be suppressed. Callers check the bounds.
 */
final class OffHeap {
    private static final MethodHandle ALLOCATE = unsafe("allocateMemory", methodType(long.class, long.class));
    private static final MethodHandle FREE = unsafe("freeMemory", methodType(void.class, long.class));
    private static final MethodHandle GET = unsafe("getDouble", methodType(double.class, long.class));
    private static final MethodHandle SET = unsafe("putDouble", methodType(void.class, long.class, double.class));
    private static final MethodHandle FILL =
            unsafe("setMemory", methodType(void.class, long.class, long.class, byte.class));
    private static final MethodHandle COPY = unsafe(
            "copyMemory", methodType(void.class, Object.class, long.class, Object.class, long.class, long.class));
    private static final long FIRST_DOUBLE = firstDoubleOffset();
    private static final AtomicLong IN_USE = new AtomicLong();
    private static final @Nullable HugePages HUGE_PAGES = HugePages.find();
    private static final long CACHE_LINE = 64;

    /** The JVM cannot pause during one fill or copy, so long ones go in pieces. */
    private static final long PIECE = 1 << 17;

    private OffHeap() {}

    static long bytesInUse() {
        return IN_USE.get();
    }

    /** A block that starts on a cache line. */
    static long allocate(long bytes, boolean zeroed) {
        long address;
        if (HUGE_PAGES != null && bytes >= HugePages.PAGE_BYTES) {
            address = HUGE_PAGES.map(bytes);
        } else {
            address = allocateAligned(bytes);
            if (zeroed) {
                zero(address, bytes / Double.BYTES);
            }
        }
        IN_USE.addAndGet(bytes);
        return address;
    }

    static void free(long address, long bytes) {
        if (HUGE_PAGES != null && bytes >= HugePages.PAGE_BYTES) {
            HUGE_PAGES.unmap(address, bytes);
        } else {
            freeAligned(address);
        }
        IN_USE.addAndGet(-bytes);
    }

    /** The distance back to the start of the allocation is kept just before the block. */
    private static long allocateAligned(long bytes) {
        try {
            long start = (long) ALLOCATE.invokeExact(bytes + CACHE_LINE);
            long address = (start + CACHE_LINE) & -CACHE_LINE;
            set(address - Double.BYTES, (double) (address - start));
            return address;
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static void freeAligned(long address) {
        try {
            FREE.invokeExact(address - (long) get(address - Double.BYTES));
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static double get(long address) {
        try {
            return (double) GET.invokeExact(address);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static void set(long address, double value) {
        try {
            SET.invokeExact(address, value);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static void zero(long address, long doubles) {
        try {
            for (long done = 0; done < doubles; done += PIECE) {
                FILL.invokeExact(
                        address + done * Double.BYTES, Math.min(PIECE, doubles - done) * Double.BYTES, (byte) 0);
            }
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** Copies doubles that lie {@code step} bytes apart. A loop in a method of its own is compiled soon, and once. */
    static void gather(long from, long step, long to, int count) {
        for (int k = 0; k < count; k++) {
            set(to + (long) k * Double.BYTES, get(from + k * step));
        }
    }

    static void combine(double alpha, long from, double beta, long to, int count) {
        for (int k = 0; k < count; k++) {
            long offset = (long) k * Double.BYTES;
            double kept = beta == 0 ? 0 : beta * get(to + offset);
            // Adding 0 turns -0.0 into 0.0, which would otherwise show in every download.
            set(to + offset, alpha * get(from + offset) + kept + 0.0);
        }
    }

    static void read(long address, double[] target, int offset, int count) {
        copy(null, address, target, FIRST_DOUBLE + (long) offset * Double.BYTES, count);
    }

    static void write(long address, double[] source, int offset, int count) {
        copy(source, FIRST_DOUBLE + (long) offset * Double.BYTES, null, address, count);
    }

    static void copy(long from, long to, long doubles) {
        for (long done = 0; done < doubles; done += PIECE) {
            copy(null, from + done * Double.BYTES, null, to + done * Double.BYTES, Math.min(PIECE, doubles - done));
        }
    }

    private static void copy(@Nullable Object source, long from, @Nullable Object target, long to, long doubles) {
        try {
            COPY.invokeExact(source, from, target, to, doubles * Double.BYTES);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static long firstDoubleOffset() {
        try {
            return (int) unsafe("arrayBaseOffset", methodType(int.class, Class.class))
                    .invokeExact(double[].class);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static MethodHandle unsafe(String method, MethodType type) {
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            return MethodHandles.lookup().findVirtual(unsafe, method, type).bindTo(instance.get(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This JVM offers no off-heap memory", e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return new IllegalStateException(thrown);
    }
}
