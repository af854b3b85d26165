package org.topola.method.core;

import java.util.List;
import org.topola.method.Method;

/** The methods of the TopoLa paper, the two walks that it compares them with, and local NR. */
public final class CoreMethods {
    private CoreMethods() {}

    public static List<Method> all() {
        return List.of(new Nr(), new FastNr(), new LocalNr(), new Trwr(), new Rwr(), new Cnrwr(), new TopolaDistance());
    }
}
