package org.topola.method.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Labels;
import org.topola.method.JsonValues;
import org.topola.method.Parameter;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** The known class of each node, as the user gave it: in node order, or by label. */
sealed interface KnownClasses {
    /** Declares the parameter {@code classes}. */
    static Parameter<KnownClasses> parameter(String meaning) {
        return Parameter.of(
                "classes",
                meaning + " A list in node order, or a map from label to class.",
                new Parameter.Kind<>(
                        "classes", Map.of(), KnownClasses::parse, KnownClasses::classes, classes -> List.of()));
    }

    private static KnownClasses parse(Object value) {
        if (value instanceof Map<?, ?>) {
            Map<String, String> byLabel = new LinkedHashMap<>();
            JsonValues.object("classes", value).forEach((node, name) -> byLabel.put(node, name(name)));
            return new ByLabel(byLabel);
        }
        // A form's field may be a whole file, with a class on each line.
        List<?> names = value instanceof String text && text.strip().lines().count() > 1
                ? text.strip().lines().map(String::strip).toList()
                : JsonValues.listOrCommas(value);
        return new InOrder(names.stream().map(KnownClasses::name).toList());
    }

    private static String name(@Nullable Object value) {
        if (value == null) {
            throw Code.INVALID_PARAMETER.because("'classes' holds a null. Give every node a class, such as 'unknown'.");
        }
        return JsonValues.text("classes", value);
    }

    /** The list or map as it was given, which is also its JSON form. */
    Object classes();

    /** Returns each node's class. Throws if the given classes do not cover the nodes. */
    List<String> names(Labels nodes);

    default Partition partition(Labels nodes) {
        Map<String, Integer> numbers = new HashMap<>();
        return Partition.of(names(nodes).stream()
                .mapToInt(name -> numbers.computeIfAbsent(name, first -> numbers.size()))
                .toArray());
    }

    record InOrder(List<String> classes) implements KnownClasses {

        @Override
        public List<String> names(Labels nodes) {
            if (classes.size() != nodes.size()) {
                throw Code.INVALID_PARAMETER.because("'classes' lists " + Wording.count(classes.size())
                        + " classes for " + Wording.count(nodes.size()) + " nodes. Give one for each node, in order.");
            }
            return classes;
        }
    }

    record ByLabel(Map<String, String> classes) implements KnownClasses {

        @Override
        public List<String> names(Labels nodes) {
            if (nodes.names().stream().noneMatch(classes::containsKey)) {
                // No label matches. This call refuses with a message that shows how the nodes are named.
                nodes.require("classes", List.copyOf(classes.keySet()));
            }
            return nodes.names().stream().map(this::classOf).toList();
        }

        private String classOf(String node) {
            String name = classes.get(node);
            if (name == null) {
                throw Code.INVALID_PARAMETER.because(
                        "'classes' leaves out the node " + Wording.quote(node) + ". Give every node a class.");
            }
            return name;
        }
    }
}
