package org.topola.method;

import org.topola.linalg.Backend;

/** What a method may consult while it makes its {@link Plan}. */
public interface Planning {
    /** The back end that will run the job: the pure Java one needs room for copies. */
    Backend backend();

    /** All methods, for a method that runs other methods. */
    Catalogue catalogue();

    /** The network that a parameter names. One that does not exist, or is someone else's, is refused. */
    Outline network(String id);

    /** The network that the job's first step takes, given the one that this step takes. */
    default Outline jobInput(Outline stepInput) {
        return stepInput;
    }

    /** The most bytes that the job may take. A method that has a slower, leaner route takes it to stay within them. */
    default long memoryLimit() {
        return Long.MAX_VALUE;
    }
}
