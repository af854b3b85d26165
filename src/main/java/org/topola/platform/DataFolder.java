package org.topola.platform;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/** The local folder of this process. File locks show which parts are in use, because a crash releases them. */
public final class DataFolder implements AutoCloseable {
    private static final String LOCK = ".lock";

    private final Path root;
    private final Path scratch;
    private final @Nullable FileChannel rootLock;
    private final @Nullable FileChannel scratchLock;

    DataFolder(Path root, boolean exclusive) throws IOException {
        this.root = Files.createDirectories(root);
        this.rootLock = exclusive ? tryLock(root.resolve("topola" + LOCK)) : null;
        if (exclusive && rootLock == null) {
            throw new SetupException(
                    "The data folder " + root + " is in use by another TopoLa process.",
                    "Stop that process, or give this one its own topola.data-dir. Processes can share PostgreSQL.");
        }
        Path allScratch = Files.createDirectories(root.resolve("scratch"));
        removeAbandoned(allScratch);
        this.scratch = allScratch.resolve(Ids.next());
        this.scratchLock = tryLock(lockOf(scratch));
        Files.createDirectories(scratch);
    }

    public Path root() {
        return root;
    }

    /** For temporary files. Whatever a crash leaves here is removed at the next start. */
    public Path scratch() {
        return scratch;
    }

    void check() {
        try {
            Disks.requireWritable(Files.createDirectories(scratch));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (rootLock;
                scratchLock) {
            FileSystemUtils.deleteRecursively(scratch);
        }
        Files.deleteIfExists(lockOf(scratch));
    }

    private static void removeAbandoned(Path allScratch) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(allScratch, Files::isDirectory)) {
            for (Path folder : folders) {
                try (FileChannel lock = tryLock(lockOf(folder))) {
                    if (lock == null) {
                        continue;
                    }
                    FileSystemUtils.deleteRecursively(folder);
                }
                Files.deleteIfExists(lockOf(folder));
            }
        }
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(folder.getFileName() + LOCK);
    }

    private static @Nullable FileChannel tryLock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, CREATE, WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException e) {
            // This process holds the lock already, which counts as in use.
        }
        channel.close();
        return null;
    }
}
