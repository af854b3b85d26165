package org.topola.format.internal.read;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The parsed values of the read options. An option that the user did not give is null.
 *
 * @param header whether the first row names the columns
 * @param labels whether the first column names the rows
 * @param source the column of each edge's source: a name, or a number from 1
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
        @Nullable String region,
        @Nullable String source,
        @Nullable String target,
        @Nullable Charset encoding) {
    public boolean choosesEnds() {
        return source != null || target != null;
    }

    /** Whether the user says that each row is an edge. */
    public boolean wantsEdges() {
        return "edges".equals(format) || choosesEnds();
    }
}
