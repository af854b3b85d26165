package org.topola.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.topola.store.StoreProblems.missing;
import static org.topola.store.StoreProblems.unavailable;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.input.BoundedInputStream;
import org.springframework.util.FileSystemUtils;
import org.topola.platform.Disks;

/** Stores objects as files. Each is written under a temporary name, synced to disk, and renamed into place. */
public final class FileStore implements ObjectStore {
    private static final String UNFINISHED = "unfinished/";
    private static final boolean CAN_SYNC_FOLDERS = File.separatorChar == '/';

    private final Path root;

    public FileStore(Path root) throws IOException {
        this.root = root;
        Files.createDirectories(root.resolve(UNFINISHED));
    }

    @Override
    public void put(String key, Content content) {
        Path partial = root.resolve(UNFINISHED + UUID.randomUUID());
        Path target = root.resolve(key);
        try {
            try (FileChannel file = FileChannel.open(partial, CREATE_NEW, WRITE)) {
                content.writeTo(Channels.newOutputStream(file));
                file.force(true);
            }
            Disks.requireRoom(root);
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.move(partial, target, ATOMIC_MOVE);
            syncParentFolders(target);
        } catch (IOException e) {
            throw unavailable(e);
        } finally {
            FileSystemUtils.deleteRecursively(partial.toFile());
        }
    }

    @Override
    public InputStream read(String key, long offset, long length) {
        try {
            FileChannel file = FileChannel.open(root.resolve(key), READ).position(offset);
            return BoundedInputStream.builder()
                    .setInputStream(Channels.newInputStream(file))
                    .setMaxCount(length)
                    .get();
        } catch (NoSuchFileException e) {
            throw Files.isDirectory(root.resolve(UNFINISHED)) ? missing(key, e) : unavailable(e);
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public boolean exists(String key) {
        return Files.exists(root.resolve(key));
    }

    @Override
    public void list(String folder, Consumer<Entry> visitor) {
        try {
            Files.walkFileTree(root.resolve(folder), new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    String key = root.relativize(file).toString().replace(File.separatorChar, '/');
                    visitor.accept(new Entry(key, attributes.lastModifiedTime().toInstant()));
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                    return e instanceof NoSuchFileException ? FileVisitResult.CONTINUE : super.visitFileFailed(file, e);
                }
            });
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void deleteFolder(String folder) {
        try {
            FileSystemUtils.deleteRecursively(root.resolve(folder));
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void removeUnfinished(Instant before) {
        list(UNFINISHED, entry -> {
            if (entry.modified().isBefore(before)) {
                FileSystemUtils.deleteRecursively(root.resolve(entry.key()).toFile());
            }
        });
    }

    @Override
    public void check() {
        try {
            Disks.requireWritable(root.resolve(UNFINISHED));
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private void syncParentFolders(Path file) throws IOException {
        for (Path folder = file.getParent();
                CAN_SYNC_FOLDERS && folder != null && folder.startsWith(root);
                folder = folder.getParent()) {
            try (FileChannel channel = FileChannel.open(folder, READ)) {
                channel.force(true);
            }
        }
    }
}
