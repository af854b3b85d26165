package org.topola.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.function.Consumer;

/**
 * Immutable objects under keys such as {@code networks/ID/matrix}. If the store is unavailable or full, calls and open
 * streams throw a problem with the code {@code STORE_UNAVAILABLE}.
 */
public interface ObjectStore {
    /** Writes an object durably and atomically. It replaces any other object under the key. */
    void put(String key, Content content);

    /** The same for an object of a known size. Without its size, S3 takes no object above 80 GB. */
    default void put(String key, long bytes, Content content) {
        put(key, content);
    }

    /** Reads a range, or as much of it as the object has. A missing object is a {@code DAMAGED_OBJECT} problem. */
    InputStream read(String key, long offset, long length);

    boolean exists(String key);

    /** Visits each object under a folder such as {@code networks/}. The visitor may delete. */
    void list(String folder, Consumer<Entry> visitor);

    /** Deletes every object under a folder, if there are any. */
    void deleteFolder(String folder);

    /** Removes what was left by writes that began before the given time and never ended. */
    void removeUnfinished(Instant before);

    /** Throws unless objects can be written now. Cheap enough to call before each job. */
    void check();

    /** Writes an object's bytes, and leaves the stream open. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** An object as listed. */
    record Entry(String key, Instant modified) {}
}
