package org.topola.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's networks and files, which stay out of the repository. Tests that need them skip without them. */
public final class PublicData {
    private static final String SETTING = "TOPOLA_PUBLIC_DATA";

    private PublicData() {}

    /** A public network, such as {@code USAir.mat}. */
    public static Path network(String name) {
        return find("data", name);
    }

    /** A network with links that were found later, such as {@code hein.train.tsv.gz}. */
    public static Path links(String name) {
        return find("links", name);
    }

    /** A file written by another tool, or {@code index.tsv}, which lists them. */
    public static Path file(String name) {
        return find("files", name);
    }

    private static Path find(String folder, String name) {
        String root = System.getenv(SETTING);
        assumeTrue(root != null && !root.isBlank(), "Set " + SETTING + " to a folder with data/, files/ and links/");
        Path path = Path.of(root, folder, name);
        assumeTrue(Files.exists(path), path + " is missing");
        return path;
    }
}
