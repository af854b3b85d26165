package org.topola.method;

import java.util.List;
import org.topola.matrix.LabelledMatrix;

/** An algorithm that a job can run. Validation, the method list and the console's form all come from this declaration. */
public interface Method {
    /** The name that clients use, in lower case. */
    String name();

    /** One or two sentences for a user who is choosing a method. */
    String summary();

    List<Parameter<?>> parameters();

    /** Whether the outcome holds a matrix. A method that only reports must be a job's last step. */
    default boolean givesMatrix() {
        return true;
    }

    /** Refuses whatever can be refused without the values, and estimates the cost. It must be quick: a submission waits for it. */
    Plan plan(Outline input, Arguments arguments, Planning planning);

    /**
     * Computes, on input that {@link #plan} accepted. The input is never changed or closed, and the result never shares
     * its memory. Everything else that the run allocates is closed before it returns.
     */
    Outcome run(LabelledMatrix input, Arguments arguments, Run run);
}
