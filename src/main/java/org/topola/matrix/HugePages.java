package org.topola.matrix;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Allocates large blocks with Linux's {@code mmap}. They start as zeros, return to the system when freed, and lie on
 * huge pages, unlike those of {@code malloc}. That avoids 511 of 512 page faults and most TLB misses.
 */
final class HugePages {
    static final long PAGE_BYTES = 2L << 20;

    private static final int READ_AND_WRITE = 0x3;
    private static final int PRIVATE_AND_ANONYMOUS = 0x22;
    private static final int MADV_HUGEPAGE = 14;

    private final Function mmap;
    private final Function madvise;
    private final Function munmap;

    private HugePages(NativeLibrary libc) {
        mmap = libc.getFunction("mmap");
        madvise = libc.getFunction("madvise");
        munmap = libc.getFunction("munmap");
    }

    /** Returns null on systems other than 64-bit Linux, and where no native library can load. */
    static @Nullable HugePages find() {
        try {
            boolean knownFlags = Platform.isLinux() && Platform.is64Bit() && (Platform.isIntel() || Platform.isARM());
            return knownFlags ? new HugePages(NativeLibrary.getProcess()) : null;
        } catch (LinkageError | RuntimeException e) {
            return null;
        }
    }

    long map(long bytes) {
        long address = mmap.invokeLong(new Object[] {0L, bytes, READ_AND_WRITE, PRIVATE_AND_ANONYMOUS, -1, 0L});
        if (address == -1) {
            throw new OutOfMemoryError("mmap of " + bytes + " bytes failed");
        }
        madvise.invokeInt(new Object[] {address, bytes, MADV_HUGEPAGE}); // A refusal only costs speed.
        return address;
    }

    void unmap(long address, long bytes) {
        munmap.invokeInt(new Object[] {address, bytes});
    }
}
