package org.topola.method.enhance;

import java.util.List;
import org.topola.method.Method;

/** The methods of this package. */
public final class EnhanceMethods {
    static final String IF_TOO_LARGE = "On a large network, use 'predict' or the quicker 'localnr', with 'top'.";

    private EnhanceMethods() {}

    public static List<Method> all() {
        return List.of(
                new NetworkEnhancement(),
                new Deconvolution(),
                new DiffusionStateDistance(),
                new Affinity(),
                new Simlr(),
                new Prune(),
                new Symmetrize(),
                new Transpose());
    }
}
