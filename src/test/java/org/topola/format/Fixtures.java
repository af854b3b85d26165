package org.topola.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.testing.Matrices;

/** Reads files as the service does, each test in a folder and an arena of its own. */
abstract class Fixtures {
    @TempDir
    Path folder;

    final Arena arena = new Arena();

    @AfterEach
    void closeArena() {
        arena.close();
    }

    /** Options are written as in a query: {@code name=value}. */
    static ReadOptions options(String... options) {
        return ReadOptions.parse(Stream.of(options)
                .filter(option -> !option.isEmpty())
                .map(option -> option.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    /** The file's name is withheld, as in a raw upload. */
    Reading read(Path file, String... options) {
        try {
            return NetworkFiles.read(file, "", options(options), ReadLimits.DEFAULT, folder, arena);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Reading read(byte[] content, String... options) {
        return read(save(content), options);
    }

    Reading read(String text, String... options) {
        return read(text.getBytes(UTF_8), options);
    }

    Path save(byte[] content) {
        try {
            return Files.write(folder.resolve("upload"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the files that {@code make.py} wrote with other programs. */
    static byte[] resource(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] write(OutputFormat format, LabelledMatrix network) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.check(network.matrix());
        format.write(network.matrix(), network.rowLabels(), network.columnLabels(), network.twoMode(), out);
        return out.toByteArray();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** A network in one line: {@code a,b x c,d: 0 1 / 1 0}. Equal axes are shown once, and indices not at all. */
    static String show(Reading reading) {
        LabelledMatrix network = reading.network();
        String rows = show(network.rowLabels());
        String labels =
                network.rowLabels().equals(network.columnLabels()) ? rows : rows + " x " + show(network.columnLabels());
        String values = Stream.of(Matrices.toArray(network.matrix()))
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> Double.toString(value).replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" / "));
        return network.labelled() ? labels + ": " + values : values;
    }

    private static String show(Labels labels) {
        return labels.named() ? String.join(",", labels.names()) : "-";
    }

    static void assertRefused(Code code, String words, Runnable reading) {
        ProblemException problem = catchThrowableOfType(ProblemException.class, reading::run);
        assertThat(problem).as("a refusal that mentions '%s'", words).isNotNull();
        assertThat(problem.detail()).contains(words);
        assertThat(problem.code()).isEqualTo(code);
    }
}
