package org.topola.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.topola.linalg.Backend;
import org.topola.linalg.Cost;
import org.topola.matrix.LabelledMatrix;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** A sequence of steps, each of which takes the result of the one before. */
public record Pipeline(List<Step> steps) {
    public static final int MAX_STEPS = 16;
    private static final String DEFAULT_METHOD = "nr";

    public Pipeline {
        steps = List.copyOf(steps);
        if (steps.isEmpty() || steps.size() > MAX_STEPS) {
            throw Code.INVALID_PARAMETER.because(
                    "'steps' must hold from 1 to " + MAX_STEPS + " steps, and holds " + steps.size() + ".");
        }
        for (Step step : steps.subList(0, steps.size() - 1)) {
            if (!step.method().givesMatrix()) {
                throw Code.INVALID_PARAMETER.because(
                        "'" + step.method().name() + "' gives a report and no matrix, so it must be the last step.");
            }
        }
    }

    /** Reads {@code {method, parameters}} or {@code {steps: [{method, parameters}, …]}}. */
    public static Pipeline parse(Map<String, ?> json, Catalogue catalogue) {
        Object steps = json.get("steps");
        if (steps == null) {
            return new Pipeline(List.of(step(json, catalogue)));
        }
        if (json.get("method") != null || json.get("parameters") != null) {
            throw Code.INVALID_PARAMETER.because("Give either 'steps' or 'method' with 'parameters', not both.");
        }
        requireKnownFields(json);
        return new Pipeline(JsonValues.list("steps", steps).stream()
                .map(step -> nestedStep(step, catalogue))
                .toList());
    }

    public List<Map<String, Object>> toJson() {
        return steps.stream().map(Step::toJson).toList();
    }

    /** The ids of the networks that parameters name. */
    public List<String> networks() {
        return steps.stream()
                .flatMap(step -> step.arguments().networks().stream())
                .distinct()
                .toList();
    }

    /** The plan of all steps together. As with one method, its bytes leave out the input, which stays open throughout. */
    public Plan plan(Outline input, Planning planning) {
        Outline current = input;
        Outline previousResult = null;
        Cost total = Cost.NONE;
        String advice = "";
        for (Step step : steps) {
            Plan plan = step.method()
                    .plan(Objects.requireNonNull(current), step.arguments(), new JobPlanning(planning, input));
            Cost cost = new Cost((double) plan.workBytes(), plan.flops(), (double) plan.heapBytes());
            for (String id : step.arguments().networks()) {
                // A sparse network that a parameter names is loaded onto the heap, whatever the method does with it.
                cost = cost.then(Cost.NONE.holding(planning.network(id).profile()));
            }
            if (previousResult != null) {
                cost = cost.holding(previousResult.profile());
            }
            if (previousResult == null || cost.bytes() > total.bytes()) {
                advice = plan.advice();
            }
            total = total.then(cost);
            current = plan.result();
            previousResult = current;
        }
        return Plan.of(total, current).orElse(advice);
    }

    /** Runs each step, closing the results in between and never the input. */
    public Completed run(LabelledMatrix input, Run run) {
        List<Step> used = new ArrayList<>();
        LabelledMatrix current = input;
        Map<String, Object> report = Map.of();
        for (Step step : steps) {
            LabelledMatrix source = Objects.requireNonNull(current);
            Run part = run.startingFrom(input)
                    .part((double) used.size() / steps.size(), (used.size() + 1.0) / steps.size());
            part.stage(step.method().name(), 0);
            Outcome outcome = step.method().run(source, step.arguments(), part);
            if (!used.isEmpty()) {
                source.matrix().close();
            }
            used.add(new Step(step.method(), outcome.used()));
            current = outcome.result();
            report = outcome.report();
            if (current != null) {
                FiniteCheck.require(current.matrix(), step.method().name(), run.linalg());
            }
        }
        return new Completed(current, new Pipeline(used), report);
    }

    private static Step nestedStep(@Nullable Object step, Catalogue catalogue) {
        if (step instanceof String) {
            throw Code.INVALID_PARAMETER.because(
                    "Each of 'steps' must be an object such as {\"method\": \"nr\"}, and one is " + Wording.quote(step)
                            + ".");
        }
        Map<String, ?> json = JsonValues.object("steps", step);
        if (json.containsKey("steps")) {
            throw Code.INVALID_PARAMETER.because("A step is {method, parameters}, and has no 'steps' of its own.");
        }
        return step(json, catalogue);
    }

    private static Step step(Map<String, ?> json, Catalogue catalogue) {
        requireKnownFields(json);
        Object method = json.get("method");
        Object parameters = json.get("parameters");
        return catalogue.step(
                method == null ? DEFAULT_METHOD : JsonValues.text("method", method),
                parameters == null ? Map.of() : JsonValues.object("parameters", parameters));
    }

    private static void requireKnownFields(Map<String, ?> json) {
        for (String field : json.keySet()) {
            if (!Set.of("method", "parameters", "steps").contains(field)) {
                throw Code.UNKNOWN_PARAMETER.because("The field " + Wording.quote(field) + " is unknown. Use 'method'"
                        + " with the method's own values inside 'parameters', or 'steps'.");
            }
        }
    }

    /** The caller's planning, which also knows the pipeline's input. */
    private record JobPlanning(Planning caller, Outline input) implements Planning {
        @Override
        public Backend backend() {
            return caller.backend();
        }

        @Override
        public Catalogue catalogue() {
            return caller.catalogue();
        }

        @Override
        public Outline network(String id) {
            return caller.network(id);
        }

        @Override
        public Outline jobInput(Outline stepInput) {
            return input;
        }

        @Override
        public long memoryLimit() {
            return caller.memoryLimit();
        }
    }

    /**
     * A finished pipeline.
     *
     * @param used the steps with the values they used
     * @param report the report of the last step
     */
    public record Completed(@Nullable LabelledMatrix result, Pipeline used, Map<String, Object> report) {}
}
