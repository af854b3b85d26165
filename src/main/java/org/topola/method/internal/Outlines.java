package org.topola.method.internal;

import org.topola.linalg.Linalg;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.method.Outline;

/** The outline of a network in memory. */
public final class Outlines {
    private Outlines() {}

    /** Measures the profile, unless the network already has a complete one. */
    public static Outline of(LabelledMatrix network, Linalg linalg) {
        Profile known = network.profile();
        boolean complete = known != null
                && known.structure() != null
                && known.storage() == network.matrix().storage();
        Profile profile = known != null && complete ? known : linalg.profile(network.matrix());
        return new Outline(profile, network.rowLabels(), network.columnLabels(), network.twoMode());
    }
}
