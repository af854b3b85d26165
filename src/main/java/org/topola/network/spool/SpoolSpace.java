package org.topola.network.spool;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;
import org.topola.platform.DataFolder;
import org.topola.platform.Disks;
import org.topola.platform.Ids;

/** The disk space of all spools. They take at most half of what is free, so that the database and uploads keep room. */
@Component
public final class SpoolSpace {
    private final Path folder;
    private final AtomicLong used = new AtomicLong();

    SpoolSpace(DataFolder dataFolder) {
        this.folder = dataFolder.scratch();
    }

    /** Starts the spools of one request. */
    public Spools open() {
        return new Spools(this);
    }

    /** The bytes that all spools have on disk. */
    public long used() {
        return used.get();
    }

    FileChannel newFile() throws IOException {
        return FileChannel.open(folder.resolve("spool-" + Ids.next()), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }

    void take(long bytes) throws IOException {
        Disks.requireRoom(folder);
        if (used.get() + bytes > folder.toFile().getUsableSpace()) {
            throw new IOException("Answers that wait for their clients fill half of the free space under " + folder);
        }
        used.addAndGet(bytes);
    }

    void giveBack(long bytes) {
        used.addAndGet(-bytes);
    }
}
