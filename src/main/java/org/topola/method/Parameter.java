package org.topola.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/**
 * The declaration of one parameter, and the typed key to its value in {@link Arguments}. It is optional, with no
 * default, until one of {@link #orElse}, {@link #orAuto} or {@link #required} says otherwise.
 *
 * @param <T> the value once parsed
 */
public final class Parameter<T> {
    /** What a client writes, and sees, for a value that the method chooses. */
    public static final String AUTO = "auto";

    private static final double LARGEST_EXACT_INTEGER = 9007199254740991.0;

    private final String name;
    private final String meaning;
    private final Kind<T> kind;
    private final @Nullable T fallback;
    private final Presence presence;

    private Parameter(String name, String meaning, Kind<T> kind, @Nullable T fallback, Presence presence) {
        this.name = name;
        this.meaning = meaning;
        this.kind = kind;
        this.fallback = fallback;
        this.presence = presence;
    }

    /** A parameter of a custom kind. */
    public static <T> Parameter<T> of(String name, String meaning, Kind<T> kind) {
        return new Parameter<>(name, meaning, kind, null, Presence.OPTIONAL);
    }

    public static Parameter<Double> number(String name, Range range, String meaning) {
        return plain(name, meaning, "number", range.toJson(), value -> {
            double number = JsonValues.numberOrNaN(value);
            if (!range.contains(number)) {
                throw JsonValues.invalid(name, "a number " + range.inWords(), value);
            }
            return number;
        });
    }

    public static Parameter<Integer> integer(String name, Range range, String meaning) {
        return plain(name, meaning, "integer", range.toJson(), value -> smallInteger(name, range, value));
    }

    public static Parameter<List<Integer>> integers(String name, Range range, String meaning) {
        return plain(
                name,
                meaning,
                "integers",
                range.toJson(),
                value -> JsonValues.listOrCommas(value).stream()
                        .map(item -> smallInteger(name, range, item))
                        .toList());
    }

    /** The seed of whatever the method does at random. */
    public static Parameter<Long> seed() {
        Range range = Range.atLeast(-LARGEST_EXACT_INTEGER).atMost(LARGEST_EXACT_INTEGER);
        String meaning = "The same input, parameters and seed give the same result.";
        return plain("seed", meaning, "integer", Map.of(), value -> whole("seed", range, value))
                .orElse(0L);
    }

    public static Parameter<Boolean> flag(String name, String meaning) {
        return plain(name, meaning, "boolean", Map.of(), value -> JsonValues.flag(name, value));
    }

    /** One of some lower-case words. */
    public static Parameter<String> choice(String name, List<String> choices, String meaning) {
        return plain(name, meaning, "choice", Map.of("choices", choices), value -> {
            String word = JsonValues.text(name, value).strip().toLowerCase(Locale.ROOT);
            if (!choices.contains(word)) {
                throw Code.INVALID_PARAMETER.because(
                        "'" + name + "' cannot be " + Wording.quote(value) + ". " + Wording.choices(word, choices));
            }
            return word;
        });
    }

    /** A node's name. The method checks it against the labels. */
    public static Parameter<String> node(String name, String meaning) {
        return plain(name, meaning, "node", Map.of(), value -> JsonValues.text(name, value));
    }

    /** One or more nodes' names. */
    public static Parameter<List<String>> nodes(String name, String meaning) {
        return plain(name, meaning, "nodes", Map.of(), value -> {
            List<?> names = JsonValues.listOrCommas(value);
            if (names.isEmpty()) {
                throw JsonValues.invalid(name, "a list of at least one node", value);
            }
            return names.stream().map(item -> JsonValues.text(name, item)).toList();
        });
    }

    /** Another network's id. */
    public static Parameter<String> network(String name, String meaning) {
        Function<Object, String> parser = value -> JsonValues.text(name, value);
        return of(name, meaning, new Kind<>("network", Map.of(), parser, id -> id, List::of));
    }

    public Parameter<T> orElse(T value) {
        return new Parameter<>(name, meaning, kind, value, Presence.OPTIONAL);
    }

    /** Lets the method choose when the value is absent or {@code auto}. It reports its choice in {@link Outcome#used}. */
    public Parameter<T> orAuto() {
        return new Parameter<>(name, meaning, kind, null, Presence.AUTOMATIC);
    }

    public Parameter<T> required() {
        return new Parameter<>(name, meaning, kind, null, Presence.REQUIRED);
    }

    public String name() {
        return name;
    }

    /** The parameter's description as JSON, for the list of methods. */
    public Map<String, Object> describe() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("type", kind.type());
        json.put("description", meaning);
        json.put("required", presence == Presence.REQUIRED);
        if (fallback != null) {
            json.put("default", kind.toJson().apply(fallback));
        } else if (automatic()) {
            json.put("default", AUTO);
        }
        json.putAll(kind.constraints());
        return json;
    }

    boolean automatic() {
        return presence == Presence.AUTOMATIC;
    }

    Kind<T> kind() {
        return kind;
    }

    @Nullable
    T parse(String method, @Nullable Object given) {
        if (given == null && presence == Presence.REQUIRED) {
            throw Code.INVALID_PARAMETER.because("'" + method + "' needs the parameter '" + name + "'. " + meaning);
        }
        if (given == null || (automatic() && given instanceof String text && AUTO.equalsIgnoreCase(text.strip()))) {
            return fallback;
        }
        return kind.parser().apply(given);
    }

    private static <T> Parameter<T> plain(
            String name, String meaning, String type, Map<String, Object> constraints, Function<Object, T> parser) {
        return of(name, meaning, new Kind<>(type, constraints, parser, value -> value, value -> List.of()));
    }

    private static int smallInteger(String name, Range range, @Nullable Object value) {
        return (int) whole(name, range.high() > Integer.MAX_VALUE ? range.atMost(Integer.MAX_VALUE) : range, value);
    }

    private static long whole(String name, Range range, @Nullable Object value) {
        double number = JsonValues.numberOrNaN(value);
        if (!range.contains(number) || number != Math.rint(number)) {
            throw JsonValues.invalid(name, "a whole number " + range.inWords(), value);
        }
        return (long) number;
    }

    /**
     * How values of one sort are read and shown.
     *
     * @param type the word that clients see, and that picks the console's input
     * @param constraints further members of the parameter's description
     * @param parser reads a JSON value or a form's text, and names the parameter if it refuses
     * @param toJson writes a value that the parser reads back
     * @param networks the ids of the networks that a value names
     */
    public record Kind<T>(
            String type,
            Map<String, Object> constraints,
            Function<Object, T> parser,
            Function<T, Object> toJson,
            Function<T, List<String>> networks) {}

    private enum Presence {
        OPTIONAL,
        AUTOMATIC,
        REQUIRED
    }
}
