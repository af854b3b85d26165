package org.topola.platform;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Checks for free disk space. A disk counts as full early, since the database needs room to record deletions. */
public final class Disks {
    private static final long MAX_RESERVE_BYTES = 64L << 20;
    private static final int RESERVE_DIVISOR = 20;

    private Disks() {}

    public static void requireRoom(Path folder) throws IOException {
        File disk = folder.toFile();
        long free = disk.getUsableSpace();
        if (free < Math.min(MAX_RESERVE_BYTES, disk.getTotalSpace() / RESERVE_DIVISOR)) {
            throw new IOException("Only " + free + " bytes are free under " + folder);
        }
    }

    public static void requireWritable(Path folder) throws IOException {
        requireRoom(folder);
        Path probe = folder.resolve(UUID.randomUUID().toString());
        try {
            Files.write(probe, new byte[1]);
        } finally {
            Files.deleteIfExists(probe);
        }
    }
}
