package org.topola.method;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.LabelledMatrix;

/**
 * The result and report of one run of a method.
 *
 * @param result absent when the method only reports
 * @param used the arguments, with every automatic choice replaced by the value chosen, so that they repeat the run
 * @param report plain JSON values only: maps, lists, arrays, finite numbers, strings and booleans
 */
public record Outcome(@Nullable LabelledMatrix result, Arguments used, Map<String, Object> report) {
    public static Outcome of(LabelledMatrix result, Arguments used) {
        return new Outcome(result, used, Map.of());
    }

    public static Outcome ofReport(Map<String, Object> report, Arguments used) {
        return new Outcome(null, used, report);
    }

    /** The result of a method that gives a matrix. */
    public LabelledMatrix matrix() {
        if (result == null) {
            throw new IllegalStateException("The method only reports");
        }
        return result;
    }
}
