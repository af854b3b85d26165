package org.topola.client;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.topola.method.Method;
import org.topola.method.Parameter;
import org.topola.method.internal.ReportMember;
import org.topola.method.internal.Reporting;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * Writes the schemas {@code MethodParameters} and {@code Report} from the methods' declarations.
 *
 * <p>Each is one object with the members of all methods. A union of one schema for each method would be more exact, but
 * generated Java clients read a union as its first branch, and would fail on a method that is newer than they are.
 * Defaults and ranges go in the descriptions: they differ between methods, and generated clients send a default unasked.
 */
final class MethodSchemas {
    private static final Map<String, String> BOUNDS = Map.of(
            "minimum", "at least", "exclusiveMinimum", "above", "maximum", "at most", "exclusiveMaximum", "below");
    private static final Map<String, Object> ANY = Map.of();

    private static final List<Map<String, Object>> SCALARS = Stream.of("number", "integer", "boolean", "string")
            .map(MethodSchemas::schema)
            .toList();

    private MethodSchemas() {}

    static String yaml(List<Method> methods) {
        Map<String, Object> schemas = new LinkedHashMap<>();
        schemas.put(
                "MethodParameters",
                merge(
                        "A method takes only the members that name it. Null counts as absent.",
                        methods,
                        method -> method.parameters().stream().map(parameter -> use(method, parameter))));
        schemas.put(
                "Report",
                merge(
                        "The report of a job's last step. It has only members that name that step's method.",
                        methods,
                        method -> method instanceof Reporting reporting
                                ? reporting.reportMembers().stream()
                                        .map(member ->
                                                new Use(method.name(), member.name(), schema(member), member.meaning()))
                                : Stream.empty()));
        DumperOptions options = new DumperOptions();
        options.setWidth(110);
        options.setDereferenceAliases(true);
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        return new Yaml(options).dump(schemas).indent(4).replaceAll("(?m) +$", "");
    }

    private static Map<String, Object> merge(
            String description, List<Method> methods, Function<Method, Stream<Use>> uses) {
        Map<String, Object> properties = new LinkedHashMap<>();
        methods.stream()
                .flatMap(uses)
                .collect(groupingBy(Use::name, TreeMap::new, toList()))
                .forEach((name, same) -> properties.put(name, property(same)));
        return map(
                "type", "object", "description", description, "x-additionalProperties", true, "properties", properties);
    }

    private static Map<String, Object> property(List<Use> uses) {
        List<Map<String, Object>> types =
                uses.stream().map(Use::schema).distinct().toList();
        String description = uses.stream()
                .collect(groupingBy(
                        Use::meaning, LinkedHashMap::new, mapping(use -> "`" + use.method() + "`", joining(", "))))
                .entrySet()
                .stream()
                .map(entry -> entry.getValue() + ": " + entry.getKey())
                .collect(joining("\n\n"));
        Map<String, Object> property = map("description", description.replaceAll("(?<!\\w)'([\\w-]+)'", "`$1`"));
        property.putAll(union(types));
        return property;
    }

    /** Only scalars form a union, because OpenAPI Generator writes faulty Java for one that holds a list or a map. */
    private static Map<String, Object> union(List<Map<String, Object>> types) {
        List<Object> branches = types.stream()
                .<Object>flatMap(
                        type -> type.get("anyOf") instanceof List<?> nested ? nested.stream() : Stream.of(type))
                .distinct()
                .toList();
        if (branches.size() == 1) {
            return types.get(0);
        }
        return SCALARS.containsAll(branches) ? map("anyOf", branches) : ANY;
    }

    private static Use use(Method method, Parameter<?> parameter) {
        Map<String, Object> declared = parameter.describe();
        Map<String, Object> schema = schema((String) declared.get("type"));
        if (Parameter.AUTO.equals(declared.get("default"))) {
            schema = union(List.of(schema, map("type", "string")));
        }
        return new Use(method.name(), parameter.name(), schema, declared.get("description") + limits(declared));
    }

    /** The other kinds, such as known classes, come as a list or a map, and their descriptions say so. */
    private static Map<String, Object> schema(String kind) {
        return switch (kind) {
            case "number" -> map("type", "number", "format", "double");
            case "integer" -> map("type", "integer", "format", "int64");
            case "boolean" -> map("type", "boolean");
            case "string", "choice", "node", "network" -> map("type", "string");
            case "integers" -> optionalList(schema("integer"));
            case "nodes" -> optionalList(schema("node"));
            default -> ANY;
        };
    }

    private static Map<String, Object> schema(ReportMember member) {
        Map<String, Object> schema = switch (member.type()) {
            case OBJECT -> object(member, map());
            case PIPELINE ->
                object(
                        member,
                        map(
                                "method",
                                schema("string"),
                                "parameters",
                                reference("MethodParameters"),
                                "steps",
                                reference("Steps")));
            default -> schema(member.type().name().toLowerCase(Locale.ROOT));
        };
        for (int dimension = 0; dimension < member.dimensions(); dimension++) {
            schema = map("type", "array", "items", schema);
        }
        return schema;
    }

    private static Map<String, Object> object(ReportMember object, Map<String, Object> properties) {
        for (ReportMember member : object.members()) {
            Map<String, Object> property = map("description", member.meaning());
            property.putAll(schema(member));
            properties.put(member.name(), property);
        }
        return map("type", "object", "properties", properties);
    }

    /** Such as " (above 0; default auto)". */
    private static String limits(Map<String, Object> declared) {
        List<String> limits = new ArrayList<>();
        declared.forEach((key, value) -> {
            if (BOUNDS.containsKey(key)) {
                limits.add(BOUNDS.get(key) + " " + plain(value));
            } else if (key.equals("choices")) {
                limits.add("one of " + plain(value));
            }
        });
        if (declared.containsKey("default")) {
            limits.add("default " + plain(declared.get("default")));
        } else if (declared.get("required").equals(true)) {
            limits.add("required");
        }
        return limits.isEmpty() ? "" : " (" + String.join("; ", limits) + ")";
    }

    private static String plain(Object value) {
        return value instanceof Double number
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : value.toString();
    }

    /** Generated Java clients send an empty list for an unset one, unless it is nullable. */
    private static Map<String, Object> optionalList(Map<String, Object> items) {
        return map("type", "array", "nullable", true, "items", items);
    }

    private static Map<String, Object> reference(String schema) {
        return map("$ref", "#/components/schemas/" + schema);
    }

    private static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int index = 0; index < keysAndValues.length; index += 2) {
            map.put((String) keysAndValues[index], keysAndValues[index + 1]);
        }
        return map;
    }

    /** One method's use of a member's name. */
    private record Use(String method, String name, Map<String, Object> schema, String meaning) {}
}
