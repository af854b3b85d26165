package org.topola.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.method.JsonValues;
import org.topola.method.Pipeline;
import org.topola.method.Step;
import org.topola.network.Alias;

/**
 * What a client asks of a job besides its steps.
 *
 * @param keep whether a job that ends in a report also stores the matrix that the report is about
 * @param alias the name of the alias that moves to the result
 * @param callback the URL that is sent the job when it ends
 */
record JobOptions(
        boolean keep,
        Engine engine,
        @Nullable String alias,
        @Nullable String callback) {
    static final JobOptions DEFAULT = new JobOptions(false, Engine.LOCAL, null, null);
    static final Set<String> FIELDS = Set.of("keep", "engine", "alias", "callback");

    static JobOptions parse(Map<String, ?> json) {
        return new JobOptions(
                text(json, "keep").map(value -> JsonValues.flag("keep", value)).orElse(false),
                text(json, "engine").map(Engine::of).orElse(Engine.LOCAL),
                text(json, "alias").map(Alias::requireName).orElse(null),
                text(json, "callback").orElse(null));
    }

    /** The leading steps whose matrix is stored as the job's result. Empty if the job has no result. */
    Optional<Pipeline> stepsToResult(Pipeline pipeline) {
        List<Step> steps = pipeline.steps();
        int last = steps.size() - 1;
        if (steps.get(last).method().givesMatrix()) {
            return Optional.of(pipeline);
        }
        return keep && last > 0 ? Optional.of(new Pipeline(steps.subList(0, last))) : Optional.empty();
    }

    private static Optional<String> text(Map<String, ?> json, String name) {
        return Optional.<Object>ofNullable(json.get(name))
                .map(value -> JsonValues.text(name, value))
                .filter(value -> !value.isEmpty());
    }
}
