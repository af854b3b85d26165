package org.topola.network.view;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.stored.CheckedInput;
import org.topola.network.stored.CheckedOutput;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.store.ObjectStore;

/**
 * Small objects that are stored next to a network and save views a pass over its matrix. Each is built on first use,
 * only once if requests arrive together, and again if it is lost or damaged, or did not fit its owner's quota.
 */
@Component
public final class Summaries {
    /** Raise this when the layout or meaning of any summary changes. Summaries of other versions are never read. */
    static final int VERSION = 1;

    private static final Logger LOG = LoggerFactory.getLogger(Summaries.class);

    private final ObjectStore store;
    private final Networks networks;
    private final LoadingCache<String, Lock> locks =
            Caffeine.newBuilder().weakValues().build(key -> new ReentrantLock());

    Summaries(ObjectStore store, Networks networks) {
        this.networks = networks;
        this.store = store;
    }

    public <T> T get(Network network, String name, Function<CheckedInput, T> reader, Builder<T> builder)
            throws IOException {
        return getPart(network, name, 0, Integer.MAX_VALUE, reader, builder);
    }

    /** Reads only a range of the summary's bytes. */
    public <T> T getPart(
            Network network,
            String name,
            long offset,
            long length,
            Function<CheckedInput, T> reader,
            Builder<T> builder)
            throws IOException {
        String key = key(network, name);
        Optional<T> stored = read(key, offset, length, reader);
        if (stored.isPresent()) {
            return stored.get();
        }
        Lock lock = locks.get(key);
        lock.lock();
        try {
            stored = read(key, offset, length, reader);
            return stored.isPresent() ? stored.get() : save(network, key, builder.build());
        } finally {
            lock.unlock();
        }
    }

    public boolean exists(Network network, String name) {
        return store.exists(key(network, name));
    }

    private <T> Optional<T> read(String key, long offset, long length, Function<CheckedInput, T> reader) {
        try (CheckedInput in = CheckedInput.open(store, key, offset, length)) {
            return Optional.of(reader.apply(in));
        } catch (ProblemException e) {
            // An unwritable store may report a missing object as unavailable. The view can still build it.
            if (e.code() == Code.DAMAGED_OBJECT || (e.code() == Code.STORE_UNAVAILABLE && !store.exists(key))) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private <T> T save(Network network, String key, Built<T> built) throws IOException {
        try {
            networks.admitSummary(network, key, CheckedOutput.storedBytes(built.content()));
            CheckedOutput.put(store, key, built.content());
        } catch (ProblemException | DataAccessException | TransactionException e) {
            LOG.warn("The summary {} is not kept, so it will be built again: {}", key, e.getMessage());
        }
        return built.value();
    }

    private static String key(Network network, String name) {
        return network.key("view" + VERSION + "-" + name);
    }

    /** A newly built summary: the value that the caller needs, and the content to store. */
    public record Built<T>(T value, CheckedOutput.Content content) {}

    @FunctionalInterface
    public interface Builder<T> {
        Built<T> build() throws IOException;
    }
}
