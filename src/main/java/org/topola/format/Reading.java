package org.topola.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.LabelledMatrix;

/**
 * The result of reading a file.
 *
 * @param format the format that was recognised, such as {@code table}, {@code edges} or {@code mat}
 * @param warnings a sentence for each guess and repair
 * @param preview the first rows, if the file is made of columns
 */
public record Reading(
        LabelledMatrix network,
        String format,
        List<String> warnings,
        @Nullable Preview preview) {
    public Reading {
        warnings = List.copyOf(warnings);
    }

    public Reading(LabelledMatrix network, String format, List<String> warnings) {
        this(network, format, warnings, null);
    }
}
