package org.topola.method.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Labels;
import org.topola.method.JsonValues;
import org.topola.method.Parameter;

/** The nodes that a walk starts from, each with its weight. */
record Seeds(Map<String, Double> weights) {
    private static final String NAME = "seeds";

    static final Parameter<Seeds> PARAMETER = Parameter.of(
                    NAME,
                    "The nodes to start from: a list of names, or a map from name to weight.",
                    new Parameter.Kind<>("seeds", Map.of(), Seeds::parse, Seeds::toJson, seeds -> List.of()))
            .required();

    /** The seeds that are among the nodes, or else those that are not. */
    List<String> names(Labels nodes, boolean found) {
        List<String> names = List.copyOf(weights.keySet());
        int[] positions = nodes.indicesOf(names);
        return IntStream.range(0, positions.length)
                .filter(seed -> (positions[seed] >= 0) == found)
                .mapToObj(names::get)
                .toList();
    }

    /** Refuses seeds of which none is among the nodes, in words that show how the nodes are named. */
    void requireAny(Labels nodes) {
        if (names(nodes, true).isEmpty()) {
            nodes.require(NAME, List.copyOf(weights.keySet()));
        }
    }

    /** Each node's weight, scaled to sum to 1. */
    double[] shares(Labels nodes) {
        List<String> found = names(nodes, true);
        double[] given = found.stream().mapToDouble(weights::get).toArray();
        double largest = Arrays.stream(given).max().orElseThrow();
        double sum = Arrays.stream(given).map(weight -> weight / largest).sum();
        int[] positions = nodes.indicesOf(found);
        double[] shares = new double[nodes.size()];
        for (int seed = 0; seed < positions.length; seed++) {
            shares[positions[seed]] = given[seed] / largest / sum;
        }
        return shares;
    }

    private static Seeds parse(Object value) {
        Map<String, Double> weights = new LinkedHashMap<>();
        if (value instanceof Map<?, ?>) {
            JsonValues.object(NAME, value).forEach((node, weight) -> weights.put(node, weight(weight)));
        } else {
            // A pasted column has a name on each line, and those names may hold commas.
            List<?> names = value instanceof String text && text.strip().lines().count() > 1
                    ? text.lines().map(String::strip).toList()
                    : JsonValues.listOrCommas(value);
            names.forEach(name -> weights.put(JsonValues.text(NAME, name), 1.0));
            weights.remove("");
        }
        if (weights.isEmpty()) {
            throw JsonValues.invalid(NAME, "at least one node", value);
        }
        return new Seeds(weights);
    }

    private static double weight(@Nullable Object value) {
        double weight = JsonValues.numberOrNaN(value);
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw JsonValues.invalid(NAME, "a map whose every weight is a number above 0", value);
        }
        return weight;
    }

    private Object toJson() {
        return weights.values().stream().allMatch(weight -> weight == 1) ? List.copyOf(weights.keySet()) : weights;
    }
}
