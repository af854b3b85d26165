package org.topola.network;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Profile;
import org.topola.security.Owner;

/**
 * An entry in the catalogue. It never changes.
 *
 * @param format what the upload was read as, or {@code result}
 * @param twoMode whether rows and columns are different kinds of node; if not, every row is also one of the columns
 * @param twoModeKnown false only for a network of version 1.0 whose labels cannot be read; see {@link TwoModeBackfill}
 * @param origin null for an upload
 */
public record Network(
        String id,
        Owner owner,
        String name,
        String format,
        Profile profile,
        boolean labelled,
        boolean twoMode,
        boolean twoModeKnown,
        List<String> warnings,
        long storedBytes,
        @Nullable Origin origin,
        Instant createdAt) {
    static final String ALL_FOLDERS = "networks/";

    static String folder(String id) {
        return ALL_FOLDERS + id + "/";
    }

    /** The key in the store of one of this network's objects. All of them are deleted with the network. */
    public String key(String object) {
        return folder(id) + object;
    }

    String matrixKey() {
        return key("matrix");
    }

    Network withTwoMode(boolean value) {
        return new Network(
                id, owner, name, format, profile, labelled, value, true, warnings, storedBytes, origin, createdAt);
    }

    /**
     * Where a result came from. The job and its input may since have been deleted.
     *
     * @param transposed whether the job swapped rows and columns, which the labels do not show if both sides share them
     * @param partial whether only some pairs were kept, as with {@code top}, so that a 0 says nothing about its pair
     */
    public record Origin(String job, String input, boolean inputSymmetric, boolean transposed, boolean partial) {}
}
