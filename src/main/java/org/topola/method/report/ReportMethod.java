package org.topola.method.report;

import java.util.List;
import org.topola.method.Method;
import org.topola.method.Parameter;
import org.topola.method.internal.Reporting;

/** A method that gives a report and no matrix. */
abstract class ReportMethod implements Method, Reporting {
    private final String name;
    private final String summary;
    private final List<Parameter<?>> parameters;

    ReportMethod(String name, String summary, List<Parameter<?>> parameters) {
        this.name = name;
        this.summary = summary;
        this.parameters = parameters;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public List<Parameter<?>> parameters() {
        return parameters;
    }

    @Override
    public boolean givesMatrix() {
        return false;
    }
}
