package org.topola.method;

import java.util.LinkedHashMap;
import java.util.Map;

/** A method with its arguments. */
public record Step(Method method, Arguments arguments) {
    /** The step in the form that a client submits: {@code {method, parameters}}. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("method", method.name());
        json.put("parameters", arguments.toJson());
        return json;
    }
}
