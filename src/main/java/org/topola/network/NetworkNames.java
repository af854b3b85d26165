package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.http.ContentDisposition;
import org.topola.problem.Code;

/** Cleans the names that users give to networks, so that they are safe to store and to put in a header. */
public final class NetworkNames {
    private static final int MAX_LENGTH = 255;
    private static final String UNNAMED = "network";

    private NetworkNames() {}

    static String clean(String name) {
        String printable = printable(name);
        int length = Math.min(MAX_LENGTH, printable.codePointCount(0, printable.length()));
        return length == 0 ? UNNAMED : printable.substring(0, printable.offsetByCodePoints(0, length));
    }

    /** The text to look for in names, which have been cleaned. */
    public static String searchText(String q) {
        if (q.codePointCount(0, q.length()) > MAX_LENGTH) {
            throw Code.INVALID_PARAMETER.because("'q' is longer than the " + MAX_LENGTH + " characters of a name.");
        }
        return printable(q);
    }

    /** The Content-Disposition header of a download. The given ending replaces that of the network's name. */
    public static String attachment(Network network, String ending) {
        String stem = network.name()
                .replaceFirst("(\\.\\p{Alpha}\\p{Alnum}{1,6})?(\\.gz)?$", "")
                .replaceAll("[^\\p{L}\\p{N}._+-]+", "-")
                .replaceFirst("^[.-]+", "");
        String file = (stem.isEmpty() ? UNNAMED : stem) + ending;
        ContentDisposition.Builder header = ContentDisposition.attachment();
        return (file.chars().allMatch(c -> c < 128) ? header.filename(file) : header.filename(file, UTF_8))
                .build()
                .toString();
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip();
    }
}
