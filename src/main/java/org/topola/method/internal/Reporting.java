package org.topola.method.internal;

import java.util.List;

/** A method that gives a report. The schema of reports in openapi.yaml is written from these declarations. */
public interface Reporting {
    /** Every member that the report can have. */
    List<ReportMember> reportMembers();
}
