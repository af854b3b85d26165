package org.topola.method;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The validated values of a method's parameters, defaults filled in. Immutable. */
public final class Arguments {
    private final List<Parameter<?>> declared;
    private final Map<String, Object> values;

    private Arguments(List<Parameter<?>> declared, Map<String, Object> values) {
        this.declared = declared;
        this.values = values;
    }

    public static Arguments parse(Method method, Map<String, ?> given) {
        List<String> names = method.parameters().stream().map(Parameter::name).toList();
        for (String name : given.keySet()) {
            // Null counts as absent. Generated clients send it for other methods' parameters.
            if (!names.contains(name) && given.get(name) != null) {
                throw Code.UNKNOWN_PARAMETER.because("'" + method.name() + "' has no parameter " + Wording.quote(name)
                        + ". " + Wording.choices(name, names));
            }
        }
        Map<String, Object> values = new HashMap<>();
        for (Parameter<?> parameter : method.parameters()) {
            Object value = parameter.parse(method.name(), given.get(parameter.name()));
            if (value != null) {
                values.put(parameter.name(), value);
            }
        }
        return new Arguments(method.parameters(), values);
    }

    /** The value of a parameter that is required or has a default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> new IllegalStateException("No value for " + parameter.name()));
    }

    /** Empty when the parameter was left out, or left to the method. */
    @SuppressWarnings("unchecked") // Only this parameter, through its parser or 'with', fills its slot.
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable((T) values.get(parameter.name()));
    }

    public <T> Arguments with(Parameter<T> parameter, T value) {
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(parameter.name(), value);
        return new Arguments(declared, changed);
    }

    public Arguments without(Parameter<?> parameter) {
        Map<String, Object> changed = new HashMap<>(values);
        changed.remove(parameter.name());
        return new Arguments(declared, changed);
    }

    /** The values as JSON, which {@link #parse} reads back unchanged. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        declared.forEach(parameter -> shown(parameter).ifPresent(value -> json.put(parameter.name(), value)));
        return json;
    }

    List<String> networks() {
        return declared.stream()
                .flatMap(parameter -> networks(parameter).stream())
                .toList();
    }

    private <T> List<String> networks(Parameter<T> parameter) {
        return find(parameter).map(parameter.kind().networks()).orElse(List.of());
    }

    private <T> Optional<Object> shown(Parameter<T> parameter) {
        return find(parameter)
                .map(parameter.kind().toJson())
                .or(() -> parameter.automatic() ? Optional.of(Parameter.AUTO) : Optional.empty());
    }
}
