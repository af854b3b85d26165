package org.topola.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.topola.linalg.Backend;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.HeapUse;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Labels;
import org.topola.matrix.Storage;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Method;
import org.topola.method.Outline;
import org.topola.method.Pipeline;
import org.topola.method.Plan;
import org.topola.method.Planning;
import org.topola.method.Run;

/**
 * Plans and runs methods as a job does. Every run asserts that the plan bounds the measured peak and foretells the
 * result's shape, that the input is unchanged, and that nothing but the result stays open.
 */
public final class Runner implements Planning {
    private static final List<Backend> BACKENDS = List.of(Backend.select("auto"), Backend.select("ejml"));

    /** A plan may leave a few arrays of one number per node out of its heap bytes. */
    private static final int INDEX_BYTES_PER_NODE = 16;

    private final Backend backend;
    private final Catalogue catalogue;
    private final Map<String, Input> networks = new HashMap<>();

    private long memoryLimit = Long.MAX_VALUE;

    public Runner(Backend backend, List<? extends Method> methods) {
        this.backend = backend;
        this.catalogue = new Catalogue(methods);
    }

    /** OpenBLAS, then EJML. For {@code @MethodSource("org.topola.testing.Runner#backends")}. */
    public static List<Backend> backends() {
        return BACKENDS;
    }

    public static Backend fastest() {
        return BACKENDS.get(0);
    }

    public static Input dense(double[][] values) {
        return arena -> LabelledMatrix.unlabelled(DenseMatrix.of(arena, values));
    }

    public static Input sparse(double[][] values) {
        return arena -> {
            try (DenseMatrix dense = DenseMatrix.of(arena, values)) {
                return LabelledMatrix.unlabelled(dense.sparseCopy(arena));
            }
        };
    }

    /** The same values and labels, marked as two-mode. */
    public static LabelledMatrix twoMode(LabelledMatrix network) {
        return new LabelledMatrix(network.matrix(), network.rowLabels(), network.columnLabels(), null, true);
    }

    /** Makes a network known to parameters that name one. */
    public Runner with(String id, Input network) {
        networks.put(id, network);
        return this;
    }

    public Runner withMemoryLimit(long bytes) {
        memoryLimit = bytes;
        return this;
    }

    @Override
    public long memoryLimit() {
        return memoryLimit;
    }

    public Pipeline pipeline(String method, Map<String, ?> parameters) {
        return new Pipeline(List.of(catalogue.step(method, parameters)));
    }

    public Plan plan(Input input, String method, Map<String, ?> parameters) {
        return pipeline(method, parameters).plan(outline(input), this);
    }

    public Result run(Input input, String method, Map<String, ?> parameters) {
        return run(input, pipeline(method, parameters), Host.NONE);
    }

    /** Each step is {@code {method, parameters}}. */
    public Result run(Input input, List<? extends Map<String, ?>> steps) {
        return run(input, Pipeline.parse(Map.of("steps", steps), catalogue), Host.NONE);
    }

    /** The listener hears of progress and may cancel. */
    public Result run(Input input, Pipeline pipeline, Host listener) {
        try (Arena inputs = new Arena();
                Arena arena = new Arena()) {
            LabelledMatrix network = input.apply(inputs);
            Outline before = Outline.of(network);
            Plan plan = pipeline.plan(before, this);
            Recorder host = new Recorder(listener);
            Pipeline.Completed completed = pipeline.run(network, new Run(arena, backend, catalogue, host));
            LabelledMatrix result = completed.result();
            DeclaredReport.check(
                    pipeline.steps().get(pipeline.steps().size() - 1).method(), completed.report());
            assertThat(arena.peakBytes()).as("peak against the plan").isLessThanOrEqualTo(plan.workBytes());
            if (result != null && result.matrix().sparse() && backend.name().equals("openblas")) {
                assertThat(HeapUse.peakBytes(arena))
                        .as("heap against the plan")
                        .isLessThanOrEqualTo(
                                plan.heapBytes() + INDEX_BYTES_PER_NODE * ((long) before.rows() + before.columns()));
            }
            assertThat(arena.bytes())
                    .as("bytes left open")
                    .isEqualTo(result == null ? 0 : result.matrix().bytes());
            assertThat(Outline.of(network)).as("the input").isEqualTo(before);
            assertThat(result == null).as("no result, as planned").isEqualTo(plan.result() == null);
            if (result != null) {
                assertThat(result.rowLabels()).isEqualTo(plan.result().rowLabels());
                assertThat(result.columnLabels()).isEqualTo(plan.result().columnLabels());
                assertThat(result.twoMode()).isEqualTo(plan.result().twoMode());
            }
            return new Result(completed, plan, arena.peakBytes(), host.warnings);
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
    public Outline network(String id) {
        return outline(named(id));
    }

    private Input named(String id) {
        return networks.getOrDefault(id, arena -> Host.NONE.network(id, arena));
    }

    private static Outline outline(Input input) {
        try (Arena arena = new Arena()) {
            return Outline.of(input.apply(arena));
        }
    }

    /** Builds a network in an arena. */
    @FunctionalInterface
    public interface Input extends Function<Arena, LabelledMatrix> {}

    /** A finished run, copied to the heap. The values, storage and labels are null when it only reports. */
    public static final class Result {
        public final double[][] values;
        public final Storage storage;
        public final Labels rowLabels;
        public final Labels columnLabels;
        public final Map<String, Object> report;

        /** The last step's parameters, as the job shows them. */
        public final Map<String, Object> used;

        public final List<String> warnings;
        public final Plan plan;
        public final long peakBytes;

        private Result(Pipeline.Completed completed, Plan plan, long peakBytes, List<String> warnings) {
            LabelledMatrix result = completed.result();
            this.values = result == null ? null : Matrices.toArray(result.matrix());
            this.storage = result == null ? null : result.matrix().storage();
            this.rowLabels = result == null ? null : result.rowLabels();
            this.columnLabels = result == null ? null : result.columnLabels();
            this.report = completed.report();
            this.used = completed
                    .used()
                    .steps()
                    .get(completed.used().steps().size() - 1)
                    .arguments()
                    .toJson();
            this.warnings = warnings;
            this.plan = plan;
            this.peakBytes = peakBytes;
        }
    }

    private final class Recorder implements Host {
        final List<String> warnings = new ArrayList<>();
        private final Host listener;

        Recorder(Host listener) {
            this.listener = listener;
        }

        @Override
        public boolean cancelled() {
            return listener.cancelled();
        }

        @Override
        public void progress(String stage, double fraction) {
            listener.progress(stage, fraction);
        }

        @Override
        public long memoryLimit() {
            return memoryLimit;
        }

        @Override
        public synchronized void warn(String warning) {
            warnings.add(warning);
        }

        @Override
        public LabelledMatrix network(String id, Arena arena) {
            return named(id).apply(arena);
        }
    }
}
