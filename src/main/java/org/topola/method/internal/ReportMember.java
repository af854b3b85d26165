package org.topola.method.internal;

import java.util.List;

/**
 * The declaration of one member of a report.
 *
 * @param dimensions 0 for one value, 1 for a list, 2 for a list of lists
 * @param members those of an object; empty for other types
 */
public record ReportMember(String name, String meaning, Type type, int dimensions, List<ReportMember> members) {

    public static ReportMember number(String name, String meaning) {
        return new ReportMember(name, meaning, Type.NUMBER, 0, List.of());
    }

    public static ReportMember integer(String name, String meaning) {
        return new ReportMember(name, meaning, Type.INTEGER, 0, List.of());
    }

    public static ReportMember flag(String name, String meaning) {
        return new ReportMember(name, meaning, Type.BOOLEAN, 0, List.of());
    }

    public static ReportMember text(String name, String meaning) {
        return new ReportMember(name, meaning, Type.STRING, 0, List.of());
    }

    public static ReportMember object(String name, String meaning, ReportMember... members) {
        return new ReportMember(name, meaning, Type.OBJECT, 0, List.of(members));
    }

    /** An object that also has {@code method} and {@code parameters}, or {@code steps}. */
    public static ReportMember pipeline(String name, String meaning, ReportMember... members) {
        return new ReportMember(name, meaning, Type.PIPELINE, 0, List.of(members));
    }

    /** The labels that go with a report's lists. */
    public static ReportMember nodes() {
        return text("nodes", "The labels, in the order of the other lists. Absent if the network has none.")
                .list();
    }

    /** The same member as a list of such values. */
    public ReportMember list() {
        return new ReportMember(name, meaning, type, dimensions + 1, members);
    }

    public enum Type {
        NUMBER,
        INTEGER,
        BOOLEAN,
        STRING,
        OBJECT,
        PIPELINE
    }
}
