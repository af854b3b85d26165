package org.topola.format.internal.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table as they were split, and the columns that were taken. The components are those of
 * {@code Preview}.
 */
public record TableHead(
        List<String> columns,
        List<List<String>> rows,
        @Nullable Integer source,
        @Nullable Integer target,
        @Nullable Integer weight) {}
