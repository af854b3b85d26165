package org.topola.method;

import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The caller of a method. It receives progress and warnings, may cancel, and supplies the networks that its parameters name. */
public interface Host {
    /** Ignores progress and warnings, never cancels, and has no networks. */
    Host NONE = new Host() {};

    /** Called often, and from any thread, so it must be cheap. */
    default boolean cancelled() {
        return false;
    }

    /** The fraction is of the whole run, from 0 to 1. */
    default void progress(String stage, double fraction) {}

    default void warn(String warning) {}

    /** The same limit as {@link Planning#memoryLimit}, so that the run takes the route that was planned. */
    default long memoryLimit() {
        return Long.MAX_VALUE;
    }

    /** Loads a network into the arena. */
    default LabelledMatrix network(String id, Arena arena) {
        throw Code.NOT_FOUND.because("There is no network " + Wording.quote(id) + ".");
    }
}
