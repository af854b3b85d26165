package org.topola.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.topola.linalg.Backend;
import org.topola.matrix.Allowance;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.matrix.Profile;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Method;
import org.topola.method.Pipeline;
import org.topola.method.Run;
import org.topola.method.Step;
import org.topola.network.Draft;
import org.topola.network.Network;
import org.topola.network.NetworkContents;
import org.topola.network.Networks;
import org.topola.platform.Json;
import org.topola.spark.SparkEngine;

/** Loads a job's input, runs its steps and stores the result. It frees all its memory, even if it fails. */
@Component
record Computation(
        JobTable table,
        Networks networks,
        NetworkContents contents,
        Backend backend,
        Catalogue catalogue,
        SparkEngine spark) {
    private static final double LOADED = 0.05;
    private static final double COMPUTED = 0.95;

    Success run(Attempt attempt, Allowance allowance) {
        Arena arena = new Arena(allowance);
        try (arena) {
            return run(attempt, arena);
        } finally {
            attempt.peakBytes = arena.peakBytes();
        }
    }

    private Success run(Attempt attempt, Arena arena) {
        Job job = attempt.job();
        String json = table.texts(job).orElseThrow(CancellationException::new).steps();
        Pipeline steps = Pipeline.parse(Map.of("steps", Json.objects(json)), catalogue);
        Pipeline pipeline = job.options().engine() == Engine.SPARK ? spark.distribute(steps) : steps;
        Network network = networks.get(job.owner(), job.network());
        LabelledMatrix input = contents.load(network, arena);
        attempt.loaded();

        Run run = new Run(arena, backend, catalogue, hostOf(attempt));
        Pipeline.Completed completed = compute(pipeline, job.options(), input, run.part(LOADED, COMPUTED));
        input.matrix().close();
        attempt.computed();

        Network result = null;
        if (completed.result() != null) {
            run.stage("storing", COMPUTED);
            Profile profile = run.linalg().profile(completed.result().matrix());
            List<String> methods = pipeline.steps().stream()
                    .map(Step::method)
                    .filter(Method::givesMatrix)
                    .map(Method::name)
                    .toList();
            Draft draft = Draft.result(completed.result(), profile, job.id(), methods, isCut(pipeline), network);
            result = networks.store(job.owner(), draft, attempt::checkpoint);
        }
        attempt.stored();
        return new Success(completed.used(), completed.report(), result);
    }

    /** Whether a pair that the result lacks may still have a score. After {@code prune}, such a pair is no edge. */
    private static boolean isCut(Pipeline pipeline) {
        boolean cut = false;
        for (Step step : pipeline.steps()) {
            var arguments = step.arguments().toJson();
            cut = arguments.get("top") != null
                    || arguments.get("pairs") != null
                    || (cut && !step.method().name().equals("prune"));
        }
        return cut;
    }

    /** Runs the steps. If the matrix before a report is to be kept, the report runs on its own, which leaves that open. */
    private static Pipeline.Completed compute(Pipeline pipeline, JobOptions options, LabelledMatrix input, Run run) {
        Pipeline leading = options.stepsToResult(pipeline).orElse(pipeline);
        if (leading.equals(pipeline)) {
            return pipeline.run(input, run);
        }
        int count = leading.steps().size();
        double share = count / (count + 1.0);
        Pipeline.Completed kept = leading.run(input, run.part(0, share));
        Pipeline.Completed reported = new Pipeline(List.of(pipeline.steps().get(count)))
                .run(Objects.requireNonNull(kept.result()), run.part(share, 1));
        List<Step> used = new ArrayList<>(kept.used().steps());
        used.addAll(reported.used().steps());
        return new Pipeline.Completed(kept.result(), new Pipeline(used), reported.report());
    }

    private Host hostOf(Attempt attempt) {
        return new Host() {
            @Override
            public boolean cancelled() {
                return attempt.stopped();
            }

            @Override
            public void progress(String stage, double fraction) {
                attempt.advance(stage, fraction);
            }

            @Override
            public void warn(String warning) {
                attempt.warn(warning);
            }

            @Override
            public long memoryLimit() {
                return attempt.job().memoryLimit();
            }

            @Override
            public LabelledMatrix network(String id, Arena arena) {
                return contents.load(networks.get(attempt.job().owner(), id), arena);
            }
        };
    }

    /** The output of a successful run. Its result, if there is one, is stored but not yet published. */
    record Success(
            Pipeline used,
            Map<String, Object> report,
            @Nullable Network result) {}
}
