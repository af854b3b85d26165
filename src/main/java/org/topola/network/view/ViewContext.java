package org.topola.network.view;

import java.util.Optional;
import java.util.function.Supplier;
import org.topola.matrix.Arena;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;
import org.topola.network.Network;

/**
 * A network, opened for one request. Everything that the view allocates is counted in the arena.
 *
 * @param input opens the input of the job that made this network; empty for an upload, or once the input is deleted
 */
public record ViewContext(
        Network network,
        NodeIndex nodes,
        MatrixReader reader,
        Summaries summaries,
        Arena arena,
        Supplier<Optional<ViewContext>> input) {
    public Profile profile() {
        return network.profile();
    }

    public boolean undirected() {
        Network.Origin origin = network.origin();
        return !nodes.twoMode() && (profile().symmetric() || (origin != null && origin.inputSymmetric()));
    }

    /** Whether this is a two-mode result whose rows were the columns of its input. */
    public boolean sidesSwapped() {
        Network.Origin origin = network.origin();
        return nodes.twoMode() && origin != null && origin.transposed();
    }

    /** Whether each row equals its column exactly, so that a node's edges can be read from its row alone. */
    public boolean exactlySymmetric() {
        Structure structure = profile().structure();
        return nodes.kind() == NodeIndex.Kind.ONE_MODE
                && profile().symmetric()
                && (profile().storage() == Storage.FACTORED || (structure != null && structure.exactlySymmetric()));
    }
}
