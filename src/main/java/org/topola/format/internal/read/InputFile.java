package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file to be read. It keeps its first bytes in memory, so that readers can recognise their format. */
public final class InputFile {
    private static final int HEAD_BYTES = 8192;

    private final Path path;
    private final String name;
    private final ReadContext context;
    private final long size;
    private final String head;
    private @Nullable TextFile text;
    private List<InputFile> companions = List.of();

    public InputFile(Path path, String name, ReadContext context) throws IOException {
        this.path = path;
        this.name = name.toLowerCase(Locale.ROOT);
        this.context = context;
        this.size = Files.size(path);
        if (size == 0) {
            throw ParseErrors.emptyFile();
        }
        try (InputStream in = open()) {
            this.head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
        }
    }

    public Path path() {
        return path;
    }

    /** The file's name in lower case, or an empty string if it has none. */
    public String name() {
        return name;
    }

    /** The files that came in the same archive and belong with this one, such as its labels. */
    public List<InputFile> companions() {
        return companions;
    }

    public InputFile with(List<InputFile> files) {
        companions = files;
        return this;
    }

    public ReadContext context() {
        return context;
    }

    public long size() {
        return size;
    }

    public InputStream open() throws IOException {
        return Files.newInputStream(path);
    }

    /** Whether the file has the signature at this offset. Each character of the signature stands for one byte. */
    public boolean has(int offset, String signature) {
        return head.startsWith(signature, offset);
    }

    public boolean startsWith(Pattern signature) {
        return signature.matcher(head).lookingAt();
    }

    public boolean isText() {
        return TextFile.isText(head) && !UnsupportedFormats.isKnown(this);
    }

    public TextFile text() throws IOException {
        if (text == null) {
            text = TextFile.of(path, head, context);
        }
        return text;
    }
}
