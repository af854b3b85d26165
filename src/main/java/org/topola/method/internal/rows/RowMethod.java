package org.topola.method.internal.rows;

import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.method.Arguments;
import org.topola.method.Method;
import org.topola.method.Outcome;
import org.topola.method.Outline;
import org.topola.method.Planning;
import org.topola.method.Run;

/** A method whose rows can be scored in several processes, each of which has the input. */
public interface RowMethod extends Method {
    /** What the result keeps. */
    default RowSelection selection(Outline input, Arguments arguments) {
        return RowSelection.of(input, arguments);
    }

    /** The cost of {@link #prepare}, and of scoring the rows of a sparse result on so many threads. */
    Cost scoringCost(Outline input, Arguments arguments, int threads, Planning planning);

    /**
     * Does what comes before the rows. Whatever is slow to find and small to hold, such as a trained model, goes through
     * the memo. Other processes get that memo, and so do not find it again.
     */
    RowWork prepare(LabelledMatrix input, Arguments arguments, Memo memo, Run run);

    @Override
    default Outcome run(LabelledMatrix input, Arguments arguments, Run run) {
        return prepare(input, arguments, new Memo(), run).complete(input.matrix(), run);
    }
}
