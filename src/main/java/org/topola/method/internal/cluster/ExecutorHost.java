package org.topola.method.internal.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import org.topola.linalg.Backend;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Outline;
import org.topola.method.Planning;

/** What a method may consult on an executor. */
final class ExecutorHost implements Host, Planning {
    private final ClusterJob job;
    private final Catalogue catalogue;
    private final Function<String, Path> files;
    private final Backend backend;
    private final Set<String> warnings = new CopyOnWriteArraySet<>();
    private final Map<String, Outline> outlines = new HashMap<>();

    ExecutorHost(ClusterJob job, Catalogue catalogue, Function<String, Path> files) {
        this.job = job;
        this.catalogue = catalogue;
        this.files = files;
        this.backend = Backend.select(job.backend());
        if (backend.fallbackReason().isPresent()) {
            warnings.add(
                    "An executor cannot load OpenBLAS. Dense work there is slower, and differs in the last digits.");
        }
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public Catalogue catalogue() {
        return catalogue;
    }

    @Override
    public long memoryLimit() {
        return job.memoryLimit();
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public Outline network(String id) {
        return outlines.computeIfAbsent(id, absent -> {
            try (Arena arena = new Arena()) {
                return Outline.of(network(id, arena));
            }
        });
    }

    @Override
    public LabelledMatrix network(String id, Arena arena) {
        return load(Objects.requireNonNull(job.named().get(id)), arena);
    }

    LabelledMatrix load(ShippedNetwork network, Arena arena) {
        try {
            return network.load(files.apply(network.file()), arena);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }
}
