package org.topola.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The methods that a job may name. */
public final class Catalogue {
    private final Map<String, Method> methods = new LinkedHashMap<>();

    public Catalogue(List<? extends Method> methods) {
        methods.forEach(method -> this.methods.put(method.name(), method));
    }

    public List<Method> methods() {
        return List.copyOf(methods.values());
    }

    /** Finds a method by name, ignoring case, or refuses with the nearest names. */
    public Method method(String name) {
        Method method = methods.get(name.strip().toLowerCase(Locale.ROOT));
        if (method == null) {
            throw Code.UNKNOWN_METHOD.because(
                    "There is no method " + Wording.quote(name) + ". " + Wording.choices(name, methods.keySet()));
        }
        return method;
    }

    /** A validated step. Values are as JSON gives them, or text as a form does. */
    public Step step(String name, Map<String, ?> parameters) {
        Method method = method(name);
        return new Step(method, Arguments.parse(method, parameters));
    }
}
