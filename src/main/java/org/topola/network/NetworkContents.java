package org.topola.network;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.network.stored.Axes;
import org.topola.network.stored.StoredNetwork;
import org.topola.problem.Code;
import org.topola.store.ObjectStore;

/** Reads the values and labels of networks from the object store, and caches the labels. */
@Component
public final class NetworkContents {
    private static final int HEAP_BYTES_PER_LABEL = 48;
    private static final int HEAP_DIVISOR = 16;

    private final ObjectStore store;
    private final Cache<String, Axes> labels = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / HEAP_DIVISOR)
            .weigher((String id, Axes axes) -> heapBytes(axes))
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    /** The names that anyone still uses. Slow clients share them, also when they do not fit the cache above. */
    private final Cache<String, List<String>> namesInUse =
            Caffeine.newBuilder().weakValues().build();

    NetworkContents(ObjectStore store) {
        this.store = store;
    }

    public StoredNetwork open(Network network) {
        return new StoredNetwork(store, network.matrixKey());
    }

    /** Every view and job calls this first, so it refuses a network whose {@link Network#twoMode()} is not known. */
    public Axes labels(Network network) {
        Profile profile = network.profile();
        Axes axes = network.labelled()
                ? labels.get(network.id(), id -> readLabels(network))
                : new Axes(Labels.indexed(profile.rows()), Labels.indexed(profile.columns()));
        if (!network.twoModeKnown()) {
            throw Code.STORE_UNAVAILABLE.because("The network's labels could not be read a moment ago. Try again.");
        }
        return axes;
    }

    /** As {@link #labels(Network)}, and charges the arena if they must be read. */
    public Axes labels(Network network, Arena arena) {
        if (network.labelled() && labels.getIfPresent(network.id()) == null) {
            arena.heap(open(network).labelBytes(HEAP_BYTES_PER_LABEL));
        }
        return labels(network);
    }

    public LabelledMatrix load(Network network, Arena arena) {
        Axes axes = labels(network);
        return new LabelledMatrix(
                open(network).load(arena), axes.rows(), axes.columns(), network.profile(), network.twoMode());
    }

    private Axes readLabels(Network network) {
        Axes read = open(network).readLabels();
        Labels rows = shared(network.key("rows"), read.rows());
        return new Axes(
                rows, read.columns().equals(read.rows()) ? rows : shared(network.key("columns"), read.columns()));
    }

    private Labels shared(String key, Labels read) {
        return read.named() ? Labels.of(namesInUse.get(key, any -> read.names())) : read;
    }

    private static int heapBytes(Axes axes) {
        long bytes = Stream.of(axes.rows(), axes.columns())
                .distinct()
                .filter(Labels::named)
                .flatMap(axis -> axis.names().stream())
                .mapToLong(name -> HEAP_BYTES_PER_LABEL + name.length())
                .sum();
        return (int) Math.min(Integer.MAX_VALUE, bytes);
    }
}
