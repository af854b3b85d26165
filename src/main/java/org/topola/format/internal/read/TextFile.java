package org.topola.format.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;

/**
 * A text file whose ASCII characters are single bytes, so that parsers can work on bytes. UTF-16, UTF-32 and the
 * user's {@code encoding} are converted first. Other text is UTF-8, and bytes that cannot be are Windows-1252.
 */
public final class TextFile {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
    public static final int HEAD_BYTES = 1 << 16;

    /** Matches if no control character is outside quotes. Inside, it may belong to a label. */
    private static final Pattern TEXT = Pattern.compile("(?:[^\"\\x00-\\x08]++|\"[^\"]*+\"?+)*+");

    private final Path path;
    private final ReadContext context;
    private final int markBytes;
    private final String head;
    private @Nullable Boolean validUtf8;

    /** A file that is known to be in UTF-8 or Windows-1252. */
    public TextFile(Path path, ReadContext context) throws IOException {
        this.path = path;
        this.context = context;
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
            int skipped = 0;
            while (start.startsWith(UTF_8_MARK, skipped)) {
                skipped += UTF_8_MARK.length();
            }
            this.markBytes = skipped;
            this.head = start.substring(skipped);
        }
    }

    static boolean isText(String head) {
        return wideCharset(head) != null || TEXT.matcher(head).matches();
    }

    static TextFile of(Path path, String head, ReadContext context) throws IOException {
        Charset wide = wideCharset(head);
        // What the first bytes show overrules the option, which cannot say in which order UTF-16 has its bytes.
        Charset charset = wide != null || head.startsWith(UTF_8_MARK) ? wide : context.options.encoding();
        if (charset == null) {
            return new TextFile(path, context);
        }
        Path converted = context.scratchFile();
        try (Reader in = Files.newBufferedReader(path, charset);
                Writer out = Files.newBufferedWriter(converted, UTF_8)) {
            in.transferTo(out);
        } catch (CharacterCodingException e) {
            throw wide != null
                    ? ParseErrors.damaged(wide.name(), "it holds bytes that are no characters")
                    : Code.UNREADABLE_FILE.because(
                            "The file holds bytes that are no characters in " + charset.name()
                                    + ". Set 'encoding' to another character set, or leave it out.",
                            e);
        }
        return new TextFile(converted, context);
    }

    /** Detects UTF-16 or UTF-32 by the byte-order mark, or else by the zero bytes in the first characters. */
    private static @Nullable Charset wideCharset(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }

        if (head.startsWith("\u00ff\u00fe") || hasZerosAt(1, head)) {
            return UTF_16LE;
        }
        return head.startsWith("\u00fe\u00ff") || hasZerosAt(0, head) ? UTF_16BE : null;
    }

    /** Whether most byte pairs are a zero at offset {@code half} and a text character, as ASCII is in UTF-16. */
    private static boolean hasZerosAt(int half, String head) {
        int pairs = Math.min(head.length() / 2, 64);
        int[] otherHalves = IntStream.range(0, pairs)
                .filter(pair -> head.charAt(2 * pair + half) == 0)
                .map(pair -> head.charAt(2 * pair + 1 - half))
                .toArray();
        return 2 * otherHalves.length > pairs && IntStream.of(otherHalves).allMatch(character -> character >= '\t');
    }

    /** The first bytes after any byte-order mark, with each byte as one character. */
    public String head() {
        return head;
    }

    public long size() throws IOException {
        return Files.size(path);
    }

    public LineReader lines() throws IOException {
        return new LineReader(open(), context);
    }

    public CellReader cells(char delimiter) throws IOException {
        return new CellReader(lines(), delimiter, context);
    }

    /** Opens the text for parsers that take characters: as UTF-8 if the whole file is valid UTF-8. */
    public Reader reader(Charset otherwise) throws IOException {
        if (isValidUtf8()) {
            return new InputStreamReader(open(), UTF_8);
        }
        warnOfEncoding(otherwise, context);
        return otherwise.equals(WINDOWS_1252)
                ? new InputStreamReader(open(), new LenientUtf8())
                : new InputStreamReader(open(), otherwise);
    }

    private boolean isValidUtf8() throws IOException {
        if (validUtf8 == null) {
            try (Reader trial = new InputStreamReader(open(), UTF_8.newDecoder())) {
                trial.transferTo(Writer.nullWriter());
                validUtf8 = true;
            } catch (CharacterCodingException e) {
                validUtf8 = false;
            }
        }
        return validUtf8;
    }

    public static String decode(byte[] bytes, int from, int to, ReadContext context) {
        String text = new String(bytes, from, to - from, UTF_8);
        if (text.indexOf('\ufffd') < 0 || isUtf8Of(text, bytes, from, to)) {
            return text;
        }
        Charset given = context.options.encoding();
        if (given != null) {
            return new String(bytes, from, to - from, given);
        }
        warnOfEncoding(WINDOWS_1252, context);
        return LenientUtf8.decode(bytes, from, to);
    }

    static boolean isUtf8Of(String text, byte[] bytes, int from, int to) {
        byte[] encoded = text.getBytes(UTF_8);
        return Arrays.equals(encoded, 0, encoded.length, bytes, from, to);
    }

    private static void warnOfEncoding(Charset charset, ReadContext context) {
        context.warn("Text that is not UTF-8 was read as " + charset.name()
                + ". If labels look wrong, set 'encoding', such as to gbk or windows-1251.");
    }

    InputStream open() throws IOException {
        InputStream in = Files.newInputStream(path);
        in.skipNBytes(markBytes);
        return in;
    }
}
