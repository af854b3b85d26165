package org.topola.matrix;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Allocates large blocks with Linux's {@code mmap}. They start as zeros, return to the system when freed, and lie on
 * huge pages, unlike those of {@code malloc}. That avoids 511 of 512 page faults and most TLB misses.
 */
record HugePages(Function mmap, Function madvise, Function munmap) {
    static final long PAGE_BYTES = 2L << 20;

    private static final int READ_AND_WRITE = 0x3;
    private static final int PRIVATE_AND_ANONYMOUS = 0x22;
    private static final int MADV_HUGEPAGE = 14;

    /** Returns null on systems other than 64-bit Linux, and where no native library can load. */
    static @Nullable HugePages find() {
        try {
            boolean knownFlags = Platform.isLinux() && Platform.is64Bit() && (Platform.isIntel() || Platform.isARM());
            if (!knownFlags) {
                return null;
            }
            NativeLibrary libc = NativeLibrary.getProcess();
            return new HugePages(libc.getFunction("mmap"), libc.getFunction("madvise"), libc.getFunction("munmap"));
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
