package org.topola.linalg;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.jspecify.annotations.Nullable;

/**
 * Links {@link Blas} and {@link Lapack} to one file of OpenBLAS, for the life of the process, and turns its threads off.
 * JavaCPP only unpacks the bundled one. Its own bindings would call two copies on Windows, of which one keeps its
 * threads, and they cannot load on the older systems that need a library of their own.
 */
final class OpenBlasLibrary {
    // What openblas_get_parallel answers.
    private static final int OWN_THREADS = 1;
    private static final int OPENMP = 2;

    private static @Nullable NativeLibrary linked;

    private OpenBlasLibrary() {}

    /** Links the bundled library, unless the process has one already. */
    static synchronized void linkBundled() {
        if (linked == null) {
            link(open(unpackBundled()));
        }
    }

    static synchronized void link(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalStateException("there is no file " + file);
        }
        if (linked == null) {
            link(requireUsable(open(file)));
        } else if (!file.toAbsolutePath().toFile().equals(linked.getFile())) {
            throw new IllegalStateException("this process already uses " + linked.getFile());
        }
    }

    private static void link(NativeLibrary library) {
        library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
        if (library.getFunction("openblas_get_num_threads").invokeInt(new Object[0]) != 1) {
            throw new IllegalStateException("its thread count cannot be set");
        }
        Native.register(Blas.class, library);
        Native.register(Lapack.class, library);
        linked = library;
    }

    /** Refuses the builds that would link, but then crash or give wrong numbers. */
    private static NativeLibrary requireUsable(NativeLibrary library) {
        if (!Platform.is64Bit()) {
            throw new IllegalStateException("a 64-bit Java is needed");
        }
        if (library.getFunction("openblas_get_config")
                .invokeString(new Object[0], false)
                .contains("USE64BITINT")) {
            throw new IllegalStateException("it takes 64-bit integers, and the build with 32-bit ones is needed");
        }
        // A serial build may lack the locks that calls from several threads need. OpenMP keeps a count for each thread.
        int threading = library.getFunction("openblas_get_parallel").invokeInt(new Object[0]);
        if (threading != OWN_THREADS && !(threading == OPENMP && "1".equals(System.getenv("OMP_NUM_THREADS")))) {
            throw new IllegalStateException("a pthreads build is needed, or an OpenMP one with OMP_NUM_THREADS=1");
        }
        return library;
    }

    private static NativeLibrary open(Path file) {
        return NativeLibrary.getInstance(file.toAbsolutePath().toString());
    }

    /** Despite its name, the file is all of OpenBLAS, with LAPACK. It lies beside the bindings that import it. */
    private static Path unpackBundled() {
        String ending = Platform.isWindows() ? ".dll" : Platform.isMac() ? ".0.dylib" : ".so.0";
        return Path.of(Loader.load(openblas_nolapack.class)).resolveSibling("libopenblas_nolapack" + ending);
    }
}
