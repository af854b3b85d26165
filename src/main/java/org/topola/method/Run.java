package org.topola.method;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Linalg;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;

/** The context of a running method: its memory, its kernels and its {@link Host}. */
public final class Run {
    private final Arena arena;
    private final Linalg linalg;
    private final Catalogue catalogue;
    private final Host host;
    private final @Nullable LabelledMatrix jobInput;
    private final double start;
    private final double share;

    public Run(Arena arena, Backend backend, Catalogue catalogue, Host host) {
        this(arena, new Linalg(backend, arena, host::cancelled), catalogue, host, null, 0, 1);
    }

    private Run(
            Arena arena,
            Linalg linalg,
            Catalogue catalogue,
            Host host,
            @Nullable LabelledMatrix jobInput,
            double start,
            double share) {
        this.arena = arena;
        this.linalg = linalg;
        this.catalogue = catalogue;
        this.host = host;
        this.jobInput = jobInput;
        this.start = start;
        this.share = share;
    }

    public Arena arena() {
        return arena;
    }

    public Linalg linalg() {
        return linalg;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    /** Reports the stage that begins and the fraction of this run that is done. Throws if the job was cancelled. */
    public void stage(String name, double fraction) {
        checkCancelled();
        host.progress(name, start + share * fraction);
    }

    public boolean cancelled() {
        return host.cancelled();
    }

    /** Kernels check for themselves; call this in any other long loop. */
    public void checkCancelled() {
        if (host.cancelled()) {
            throw new CancellationException();
        }
    }

    /** See {@link Host#memoryLimit}. */
    public long memoryLimit() {
        return host.memoryLimit();
    }

    public void warn(String warning) {
        host.warn(warning);
    }

    /** Loads the network that a parameter names. The caller closes its matrix, and its plan counts it. */
    public LabelledMatrix network(String id) {
        return host.network(id, arena);
    }

    /** The network that the job's first step took, given the one that this step takes. Never change or close it. */
    public LabelledMatrix jobInput(LabelledMatrix stepInput) {
        return jobInput == null ? stepInput : jobInput;
    }

    Run startingFrom(LabelledMatrix input) {
        return new Run(arena, linalg, catalogue, host, input, start, share);
    }

    /** A run for the part of this one's work between two fractions. */
    public Run part(double from, double to) {
        return new Run(arena, linalg, catalogue, host, jobInput, start + share * from, share * (to - from));
    }
}
