package org.topola.format;

import java.util.List;
import org.topola.matrix.LabelledMatrix;

/**
 * The result of reading a file.
 *
 * @param format the format that was recognised, such as {@code table}, {@code edges} or {@code mat}
 * @param warnings a sentence for each guess and repair
 */
public record Reading(LabelledMatrix network, String format, List<String> warnings) {
    public Reading {
        warnings = List.copyOf(warnings);
    }
}
