package org.topola.compatibility;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Lists what an OpenAPI document says of each route, as the facts of a {@link Surface}. References are followed. */
final class OpenApiFacts {
    private final JsonNode document;
    private final Set<String> facts = new TreeSet<>();
    /** The schemas that are being visited, so that a schema may contain itself. */
    private final Set<JsonNode> enclosing = new HashSet<>();

    private OpenApiFacts(String yaml) {
        // These two extensions make the same promise as the plain keywords, which code generators mishandle.
        Object parsed = new Yaml().load(yaml.replaceAll("x-(default|additionalProperties):", "$1:"));
        document = JsonMapper.shared().valueToTree(parsed);
    }

    static Set<String> of(String yaml) {
        OpenApiFacts api = new OpenApiFacts(yaml);
        api.document
                .required("paths")
                .forEachEntry((path, item) -> item.forEachEntry((verb, operation) -> {
                    if (operation.has("responses")) {
                        api.route(verb + " " + path, operation, item.path("parameters"));
                    }
                }));
        return api.facts;
    }

    private void route(String route, JsonNode operation, JsonNode sharedParameters) {
        facts.add(route + ": is named " + operation.path("operationId"));
        for (JsonNode parameters : List.of(sharedParameters, operation.path("parameters"))) {
            for (JsonNode reference : parameters) {
                JsonNode parameter = resolve(reference);
                String name = parameter.required("in").asString() + " "
                        + parameter.required("name").asString();
                part(route, name, parameter, true);
            }
        }
        if (operation.has("requestBody")) {
            part(route, "body", resolve(operation.get("requestBody")), true);
        }
        operation.get("responses").forEachEntry((status, response) -> part(route, status, resolve(response), false));
    }

    /** A parameter, a request body, a response or a header. */
    private void part(String parent, String name, JsonNode part, boolean inRequest) {
        String subject = parent + " > " + name;
        if (part.path("required").asBoolean(false)) {
            required(parent, name, inRequest);
        }
        schema(subject, part.path("schema"), inRequest);
        part.path("headers").forEachEntry((header, value) -> part(subject, header, resolve(value), inRequest));
        part.path("content").forEachEntry((type, value) -> part(subject, type, value, inRequest));
    }

    private void schema(String subject, JsonNode reference, boolean inRequest) {
        JsonNode schema = resolve(reference);
        facts.add(subject + ": exists");
        if (!schema.isObject() || !enclosing.add(schema)) {
            return;
        }
        for (String keyword : List.of("type", "format", "default")) {
            if (schema.has(keyword)) {
                facts.add(subject + ": has " + keyword + " " + schema.get(keyword));
            }
        }
        schema.path("enum").forEach(value -> facts.add(subject + ": may be " + value));
        schema.path("required").forEach(member -> required(subject, member.asString(), inRequest));
        schema.path("properties").forEachEntry((member, value) -> schema(subject + "." + member, value, inRequest));
        for (String keyword : List.of("items", "additionalProperties")) {
            if (schema.path(keyword).isObject() || schema.path(keyword).booleanValue(false)) {
                schema(subject + "." + keyword, schema.get(keyword), inRequest);
            }
        }
        for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
            schema.path(keyword).forEach(branch -> schema(subject, branch, inRequest));
        }
        enclosing.remove(schema);
    }

    private void required(String subject, String name, boolean inRequest) {
        facts.add(subject + (inRequest ? Surface.REQUIRES : ": always has ") + name);
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? resolve(document.requiredAt(node.get("$ref").asString().substring(1)))
                : node;
    }
}
