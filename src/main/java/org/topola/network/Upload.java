package org.topola.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.topola.format.ReadOptions;
import org.topola.platform.MemoryBudget.Reservation;
import org.topola.web.Query;

/**
 * An uploaded file on the local disk. Closing this deletes the file.
 *
 * @param fileName as the client gave it; may be empty
 * @param fields the query and the form together
 * @param lostLineBreaks whether it looks like a file that {@code curl -d} has stripped of its line breaks
 * @param fieldsHeap pays for the fields, and for what is parsed from them
 */
public record Upload(Path folder, String fileName, Query fields, boolean lostLineBreaks, Reservation fieldsHeap)
        implements AutoCloseable {
    /** The fields that say how to read and name the file. */
    public static final Set<String> FIELDS =
            Stream.concat(ReadOptions.NAMES.stream(), Stream.of("name")).collect(Collectors.toUnmodifiableSet());

    static Path fileIn(Path folder) {
        return folder.resolve("upload");
    }

    /** False for a form that has no file. */
    public boolean hasFile() {
        return Files.exists(file());
    }

    public void digestInto(MessageDigest digest) throws IOException {
        try (InputStream in = Files.newInputStream(file())) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        }
    }

    Path file() {
        return fileIn(folder);
    }

    String name() {
        return NetworkNames.clean(fields.text("name").orElse(fileName));
    }

    /** The name whose ending hints at the format: the file's own, or else the one that the client chose. */
    String nameHint() {
        return fileName.isEmpty() ? fields.text("name").orElse("") : fileName;
    }

    ReadOptions readOptions() {
        return ReadOptions.parse(fields.values().entrySet().stream()
                .filter(field -> ReadOptions.NAMES.contains(field.getKey())
                        && !field.getValue().isEmpty())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    @Override
    public void close() {
        fieldsHeap.close();
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}
