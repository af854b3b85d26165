package org.topola.format.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A zip or tar file. Members are unpacked to scratch files that we name, so a member's name is never a path. */
public interface Archive extends Closeable {
    /** The names of the members, without the hidden files that operating systems add. */
    List<String> names() throws IOException;

    void copy(String name, OutputStream out) throws IOException;

    default Path extract(String name, ReadContext context) throws IOException {
        Path file = context.scratchFile();
        try (OutputStream out = Files.newOutputStream(file)) {
            copy(name, out);
        }
        return file;
    }

    static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    static boolean isContent(String name) {
        return !name.contains("__MACOSX/") && !baseName(name).matches("(?is)\\..*|thumbs\\.db|desktop\\.ini");
    }

    /** Copies within the limit on unpacked bytes. A read error means a damaged file; a write error is our own. */
    static long unpack(InputStream in, OutputStream out, ReadContext context) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        while (true) {
            int count;
            try {
                count = in.readNBytes(buffer, 0, buffer.length);
            } catch (IOException | RuntimeException e) {
                throw ParseErrors.damaged("compressed", e);
            }
            if (count == 0) {
                return total;
            }
            context.countUnpacked(count);
            out.write(buffer, 0, count);
            total += count;
        }
    }
}
