package org.topola.network.view;

import java.util.Optional;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.Profile;
import org.topola.matrix.Storage;
import org.topola.matrix.Structure;
import org.topola.network.Contents;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.stored.Axes;

/** A network as one request views it. Whatever the view allocates is counted in the arena. */
record Subject(Network network, Nodes nodes, Values values, Arena arena, Services services) {
    static Subject open(Network network, Arena arena, Services services) {
        Axes axes = services.contents().labels(network);
        Nodes nodes = Nodes.of(axes.rows(), axes.columns(), network.twoMode(), arena);
        Linalg linalg = new Linalg(services.backend(), arena, () -> false);
        Values values = new Values(services.contents().open(network), network.profile(), linalg);
        return new Subject(network, nodes, values, arena, services);
    }

    Profile profile() {
        return network.profile();
    }

    Summaries summaries() {
        return services.summaries();
    }

    /** The input of the job whose result this is, while it exists. */
    Optional<Subject> input() {
        return services.inputOf(network).map(input -> open(input, arena, services));
    }

    boolean undirected() {
        Network.Origin origin = network.origin();
        return !nodes.twoMode() && (profile().symmetric() || (origin != null && origin.inputSymmetric()));
    }

    /** Whether this is a two-mode result whose rows were the columns of its input. */
    boolean sidesSwapped() {
        Network.Origin origin = network.origin();
        return nodes.twoMode() && origin != null && origin.transposed();
    }

    /** Whether a row holds its node's edges just as they are listed, so that no column need be read. */
    boolean rowsSuffice() {
        Structure structure = profile().structure();
        return nodes.kind() == Nodes.Kind.ONE_MODE
                && profile().symmetric()
                && (profile().storage() == Storage.FACTORED || (structure != null && structure.exactlySymmetric()));
    }

    /** What a view needs of the rest of the service. */
    record Services(Networks networks, Contents contents, Summaries summaries, Backend backend) {
        Optional<Network> inputOf(Network network) {
            return Optional.ofNullable(network.origin())
                    .flatMap(origin -> networks.find(network.owner(), origin.input()));
        }
    }
}
