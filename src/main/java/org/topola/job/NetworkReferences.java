package org.topola.job;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.topola.method.Catalogue;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.network.Networks;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.security.Owner;

/** Checks the networks that a job's parameters name, and puts ids in place of aliases, which may move while it waits. */
@Component
final class NetworkReferences {
    private final Networks networks;
    private final Catalogue catalogue;
    private final Set<String> networkParameters;

    NetworkReferences(Networks networks, Catalogue catalogue) {
        this.networks = networks;
        this.catalogue = catalogue;
        this.networkParameters = catalogue.methods().stream()
                .flatMap(method -> method.parameters().stream())
                .filter(parameter -> "network".equals(parameter.describe().get("type")))
                .map(Parameter::name)
                .collect(Collectors.toSet());
    }

    Pipeline resolve(Owner owner, Pipeline pipeline) {
        if (pipeline.networks().isEmpty()) {
            return pipeline;
        }
        // Each alias is read once, so that it means one network throughout the job.
        Map<String, String> ids = new HashMap<>();
        BinaryOperator<String> resolver =
                (parameter, reference) -> ids.computeIfAbsent(reference, any -> id(owner, parameter, reference));
        return Pipeline.parse(resolveMembers(Map.of("steps", pipeline.toJson()), false, resolver), catalogue);
    }

    private String id(Owner owner, String parameter, String reference) {
        try {
            return networks.get(owner, reference).id();
        } catch (ProblemException e) {
            throw e.code() == Code.NOT_FOUND ? e.code().because("'" + parameter + "': " + e.detail(), e) : e;
        }
    }

    /** Goes through all the JSON, because a parameter such as {@code candidates} holds steps of its own. */
    private Map<String, @Nullable Object> resolveMembers(
            Map<?, ?> object, boolean holdsParameters, BinaryOperator<String> resolver) {
        Map<String, @Nullable Object> resolved = new LinkedHashMap<>();
        object.forEach((key, value) -> {
            String name = String.valueOf(key);
            resolved.put(
                    name,
                    holdsParameters && networkParameters.contains(name) && value instanceof String reference
                            ? resolver.apply(name, reference)
                            : resolveValue(value, name.equals("parameters"), resolver));
        });
        return resolved;
    }

    private @Nullable Object resolveValue(
            @Nullable Object value, boolean holdsParameters, BinaryOperator<String> resolver) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(item -> resolveValue(item, false, resolver))
                    .toList();
        }
        return value instanceof Map<?, ?> object ? resolveMembers(object, holdsParameters, resolver) : value;
    }
}
