package org.topola.network;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.network.stored.Axes;

/** A network that is in memory and not yet stored. */
public record Draft(
        LabelledMatrix content,
        Profile profile,
        String name,
        String format,
        List<String> warnings,
        Network.@Nullable Origin origin) {
    /**
     * The result of a job that ran the given methods, in order, on the input.
     *
     * @param cut whether a step kept only some pairs
     */
    public static Draft result(
            LabelledMatrix content, Profile profile, String job, List<String> methods, boolean cut, Network input) {
        String name = NetworkNames.clean(String.join("+", methods) + " of " + input.name());
        boolean transposed = Collections.frequency(methods, "transpose") % 2 == 1;
        Network.Origin earlier = input.origin();
        boolean partial = profile.storage() == Storage.SPARSE && (cut || (earlier != null && earlier.partial()));
        Network.Origin origin =
                new Network.Origin(job, input.id(), input.profile().symmetric(), transposed, partial);
        return new Draft(content, profile, name, "result", List.of(), origin);
    }

    /** The heap that measuring a profile takes: three ints and a long for each node, to find the components. */
    public static long profilingBytes(int rows, int columns) {
        return (3L * Integer.BYTES + Long.BYTES) * (rows + (rows == columns ? 0L : columns));
    }

    /** The fact to store. It is also true if some row label is not a column label, as after a transpose. */
    public boolean twoMode() {
        return content.twoMode() || !new Axes(content.rowLabels(), content.columnLabels()).rowsAmongColumns();
    }
}
