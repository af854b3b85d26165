package org.topola.method.link.internal.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.topola.method.Catalogue;
import org.topola.method.JsonValues;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The predictors to compare, as the client wrote them but with each grid of values expanded. */
record Candidates(List<Map<String, ?>> list) {
    static final String NAME = "candidates";
    static final int MAX_COUNT = 200;

    /** The parameters that name a network. No catalogue exists while a parameter is parsed, so a test checks this list. */
    static final Set<String> NETWORK_PARAMETERS =
            Set.of("mask", "rowFeatures", "columnFeatures", "teacher", "keys", "pairs", "truth");

    static final Parameter.Kind<Candidates> KIND = new Parameter.Kind<>(
            "candidates", Map.of("maxItems", MAX_COUNT), Candidates::parse, Candidates::list, Candidates::networks);

    /** The parameters whose list of values expands into a grid. The first varies slowest. */
    private static final List<String> GRID_PARAMETERS = List.of("lambda", "lambdaQuantile", "rank", "alpha", "score");

    /** Takes a list, one candidate, or a form's text: JSON, or method names with commas between them. */
    static Candidates parse(Object value) {
        List<Map<String, ?>> expanded = new ArrayList<>();
        for (Object item : JsonValues.listOrCommas(value instanceof String text ? fromText(text) : value)) {
            Map<String, ?> candidate =
                    item instanceof String name ? Map.of("method", name) : JsonValues.object(NAME, item);
            expanded.addAll(expand(candidate));
            requireWithinLimit(expanded.size());
        }
        return new Candidates(List.copyOf(expanded));
    }

    /** The candidate in the form that a job takes: {@code {method, parameters}}, or {@code {steps}} for more than one. */
    static Map<String, Object> toJson(Pipeline pipeline) {
        return pipeline.steps().size() == 1 ? pipeline.steps().get(0).toJson() : Map.of("steps", pipeline.toJson());
    }

    /** Runs the work, and adds the candidate's position to the message if it is refused. */
    static <T> T withPosition(int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (ProblemException e) {
            ProblemException named = e.code().because("candidates[" + index + "]: " + e.detail(), e);
            e.facts().forEach(named::with);
            throw named;
        }
    }

    List<Pipeline> pipelines(Catalogue catalogue) {
        List<Pipeline> pipelines = new ArrayList<>();
        list.forEach(
                candidate -> pipelines.add(withPosition(pipelines.size(), () -> Pipeline.parse(candidate, catalogue))));
        return pipelines;
    }

    private List<String> networks() {
        return list.stream()
                .flatMap(candidate -> steps(candidate).stream())
                .flatMap(step -> parameters(step).entrySet().stream())
                .filter(given -> NETWORK_PARAMETERS.contains(given.getKey()) && given.getValue() != null)
                .map(given -> JsonValues.text(given.getKey(), given.getValue()))
                .distinct()
                .toList();
    }

    private static Object fromText(String text) {
        String json = text.strip();
        if (json.isEmpty()) {
            return List.of();
        }
        try {
            return json.startsWith("[") || json.startsWith("{")
                    ? JsonMapper.shared().readValue(json, Object.class)
                    : json;
        } catch (JacksonException e) {
            throw JsonValues.invalid(NAME, "a JSON list, or method names with commas between them", text);
        }
    }

    private static List<Map<String, ?>> expand(Map<String, ?> given) {
        Map<String, ?> candidate = new LinkedHashMap<>(given);
        candidate.keySet().removeAll(LinkEvaluation.MEASUREMENTS);
        if (candidate.get("steps") == null) {
            return expandStep(candidate);
        }
        List<List<Map<String, ?>>> chains = List.of(List.of());
        for (Map<String, ?> step : steps(candidate)) {
            List<Map<String, ?>> choices = expandStep(step);
            requireWithinLimit((long) chains.size() * choices.size());
            chains = chains.stream()
                    .flatMap(chain -> choices.stream().map(choice -> appended(chain, choice)))
                    .toList();
        }
        return chains.stream()
                .<Map<String, ?>>map(chain -> with(candidate, "steps", chain))
                .toList();
    }

    private static List<Map<String, ?>> expandStep(Map<String, ?> step) {
        Map<String, ?> parameters = parameters(step);
        List<Map<String, ?>> grid = List.of(parameters);
        for (String name : GRID_PARAMETERS) {
            if (parameters.get(name) instanceof List<?> values) {
                if (values.isEmpty()) {
                    throw JsonValues.invalid(name, "a value, or a list of at least one", values);
                }
                requireWithinLimit((long) grid.size() * values.size());
                grid = grid.stream()
                        .<Map<String, ?>>flatMap(point -> values.stream().map(value -> with(point, name, value)))
                        .toList();
            }
        }
        return grid.stream()
                .<Map<String, ?>>map(point -> with(step, "parameters", point))
                .toList();
    }

    private static List<Map<String, ?>> steps(Map<String, ?> candidate) {
        if (candidate.get("steps") == null) {
            return List.of(candidate);
        }
        List<?> steps = JsonValues.list("steps", candidate.get("steps"));
        if (steps.size() > Pipeline.MAX_STEPS) {
            throw JsonValues.invalid("steps", "a list of at most " + Pipeline.MAX_STEPS, steps);
        }
        return steps.stream()
                .<Map<String, ?>>map(step -> JsonValues.object("steps", step))
                .toList();
    }

    private static Map<String, ?> parameters(Map<String, ?> step) {
        Object parameters = step.get("parameters");
        return parameters == null ? Map.of() : JsonValues.object("parameters", parameters);
    }

    private static Map<String, ?> with(Map<String, ?> object, String name, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(object);
        changed.put(name, value);
        return changed;
    }

    private static <T> List<T> appended(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }

    private static void requireWithinLimit(long count) {
        if (count > MAX_COUNT) {
            throw Code.INVALID_PARAMETER.because("'" + NAME + "' expands to more than " + MAX_COUNT
                    + " candidates. Use a coarser grid, then a finer one around the best.");
        }
    }
}
