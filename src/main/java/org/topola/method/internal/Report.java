package org.topola.method.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.topola.matrix.Labels;
import org.topola.problem.Code;

/** The fields of a report, in the order written. It refuses a number that JSON cannot hold. */
public final class Report {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    public Report with(String name, Object value) {
        boolean finite = value instanceof double[] numbers
                ? Arrays.stream(numbers).allMatch(Double::isFinite)
                : !(value instanceof Double number) || Double.isFinite(number);
        if (!finite) {
            throw Code.NUMERICAL_FAILURE.because("The report's '" + name
                    + "' left the range of a double. Scale the weights closer to 1 and try again.");
        }
        fields.put(name, value);
        return this;
    }

    /** Adds the field {@code nodes}, with the labels in the order of the report's lists, if there are labels. */
    public Report withNodes(Labels nodes) {
        return nodes.named() ? with("nodes", nodes.names()) : this;
    }

    public Map<String, Object> fields() {
        return fields;
    }
}
