package org.topola.method.internal.cluster;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;

/** Temporary files of serialized objects, which may be far larger than the heap. */
final class ObjectFiles {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final ObjectInputFilter OWN_CLASSES =
            ObjectInputFilter.Config.createFilter("org.topola.**;java.lang.*;java.util.*;!*");

    private ObjectFiles() {}

    static ObjectOutputStream create(Path file) throws IOException {
        return new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES));
    }

    static ObjectInputStream open(Path file) throws IOException {
        ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
        in.setObjectInputFilter(OWN_CLASSES);
        return in;
    }

    /** Writes the object so that neither the writer nor the reader keeps hold of it. */
    static void write(Serializable object, ObjectOutputStream out) throws IOException {
        out.writeObject(object);
        out.reset();
    }

    static <T> T read(Class<T> type, ObjectInputStream in) throws IOException {
        try {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException | InvalidClassException e) {
            throw new IOException("topola.jar and topola-spark.jar are not of the same release", e);
        }
    }
}
