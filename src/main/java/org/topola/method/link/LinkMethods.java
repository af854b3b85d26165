package org.topola.method.link;

import java.util.List;
import java.util.Set;
import org.topola.method.Method;
import org.topola.method.link.internal.evaluation.LinkEvaluation;
import org.topola.method.link.internal.hyperbolic.HyperLink;
import org.topola.method.link.internal.predict.Baseline;
import org.topola.method.link.internal.predict.ExplainPredict;
import org.topola.method.link.internal.predict.Predict;

/** Link prediction, and its evaluation. */
public final class LinkMethods {
    /** The members that a report adds to each candidate. They are ignored when a candidate is submitted as a job. */
    public static final Set<String> MEASUREMENTS = LinkEvaluation.MEASUREMENTS;

    private LinkMethods() {}

    public static List<Method> all() {
        return List.of(new Predict(), new ExplainPredict(), new Baseline(), new HyperLink(), new LinkEvaluation());
    }
}
