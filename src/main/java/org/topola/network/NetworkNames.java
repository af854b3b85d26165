package org.topola.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.springframework.http.ContentDisposition;

/** Cleans the names that users give to networks, so that they are safe to store and to put in a header. */
public final class NetworkNames {
    private static final int MAX_LENGTH = 255;
    private static final String UNNAMED = "network";

    private NetworkNames() {}

    static String clean(String name) {
        String printable = name.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip();
        int length = Math.min(MAX_LENGTH, printable.codePointCount(0, printable.length()));
        return length == 0 ? UNNAMED : printable.substring(0, printable.offsetByCodePoints(0, length));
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
}
