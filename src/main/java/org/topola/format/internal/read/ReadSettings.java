package org.topola.format.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * The parsed values of the read options. An option that the user did not give is null.
 *
 * @param header whether the first row names the columns
 * @param labels whether the first column names the rows
 */
public record ReadSettings(
        @Nullable String format,
        @Nullable Boolean directed,
        @Nullable Boolean bipartite,
        @Nullable Boolean header,
        @Nullable Boolean labels,
        @Nullable Character delimiter,
        @Nullable String weight,
        @Nullable String variable,
        boolean transpose,
        @Nullable String region) {}
