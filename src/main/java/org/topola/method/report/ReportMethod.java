package org.topola.method.report;

import org.topola.method.Method;

/** A method that gives a report and no matrix. */
interface ReportMethod extends Method {
    @Override
    default boolean givesMatrix() {
        return false;
    }
}
