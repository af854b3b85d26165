package org.topola.method.report;

import java.util.List;
import org.topola.method.Method;

/** The methods of this package. */
public final class ReportMethods {
    private ReportMethods() {}

    public static List<Method> all() {
        return List.of(
                new Clusters(),
                new Diffuse(),
                new Retrieval(),
                new Score(),
                new Spectrum(),
                new Explain(),
                new Layout());
    }
}
