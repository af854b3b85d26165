package org.topola.network.view;

import java.util.Optional;
import java.util.function.Supplier;
import org.topola.matrix.Arena;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;
import org.topola.network.Network;
import org.topola.network.spool.Spools;

/**
 * A network, opened for one request. Everything that the view allocates is counted in the arena.
 *
 * @param spools for what must outlast the arena, which is closed before the answer is sent
 * @param maxAnswerBytes the limit on a list that has no {@code limit}
 * @param input opens the input of the job that made this network; empty for an upload, or once the input is deleted
 */
public record ViewContext(
        Network network,
        NodeIndex nodes,
        MatrixReader reader,
        Summaries summaries,
        Arena arena,
        Spools spools,
        long maxAnswerBytes,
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

    /** Whether this is a result that keeps only some pairs, so that a 0 says nothing about its pair. */
    public boolean partial() {
        Network.Origin origin = network.origin();
        return origin != null && origin.partial();
    }

    /** Whether each row equals its column exactly, so that a node's edges can be read from its row alone. */
    public boolean exactlySymmetric() {
        Structure structure = profile().structure();
        return nodes.kind() == NodeIndex.Kind.ONE_MODE
                && profile().symmetric()
                && (profile().storage() == Storage.FACTORED || (structure != null && structure.exactlySymmetric()));
    }
}
