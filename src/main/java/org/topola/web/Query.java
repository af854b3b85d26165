package org.topola.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.util.StringUtils;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/**
 * A request's query parameters. They are read from the URL alone: the servlet API would also consume a body that has
 * curl's default Content-Type.
 */
public record Query(Map<String, String> values, Map<String, List<String>> lists) {
    public static Query of(HttpServletRequest request) {
        return repeating(request, Set.of());
    }

    /** A query in which the named parameters may have several values. Read those with {@link #texts}. */
    public static Query repeating(HttpServletRequest request, Set<String> names) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, List<String>> lists = new LinkedHashMap<>();
        for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            String value = parts.length == 1 ? "" : decode(parts[1]);
            if (!names.contains(name)) {
                put(values, name, value);
            } else if (!value.isEmpty()) {
                lists.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
            }
        }
        return new Query(values, lists);
    }

    /** The query of a route that takes just these parameters. */
    public static Query of(HttpServletRequest request, String... known) {
        return of(request).only(List.of(known));
    }

    /** A copy with one more value, such as a field of a form. */
    public Query with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        put(more, name, value);
        return new Query(more, lists);
    }

    /** Refuses any other parameter, since a misspelt one would be ignored in silence. */
    public Query only(Collection<String> known) {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw Code.UNKNOWN_PARAMETER.because("This route has no parameter " + Wording.quote(name) + ". "
                        + Wording.choices(name, new TreeSet<>(known)));
            }
        }
        return this;
    }

    /** The value, or empty if it is absent or blank. Dashboards send a blank value for a variable that is not set. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> !value.isEmpty());
    }

    /** The values of a repeating parameter, without blank ones. */
    public List<String> texts(String name) {
        return lists.getOrDefault(name, List.of());
    }

    public Optional<Integer> integer(String name, int min, int max) {
        return text(name).map(value -> {
            long number = value.matches("-?\\d{1,18}") ? Long.parseLong(value) : Long.MIN_VALUE;
            if (number < min || number > max) {
                throw invalid(name, "a whole number from " + Wording.count(min) + " to " + Wording.count(max));
            }
            return (int) number;
        });
    }

    /** A boolean parameter, which is false when it is absent. */
    public boolean flag(String name) {
        return text(name).map(value -> Wording.flag(name, value)).orElse(false);
    }

    /** One of an enum's constants, in any letter case. */
    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return text(name).map(value -> {
            int index = words.indexOf(value.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw invalid(name, "one of " + String.join(", ", words));
            }
            return constants.get(index);
        });
    }

    public ProblemException invalid(String name, String expectation) {
        return Code.INVALID_PARAMETER.because("'" + name + "' must be " + expectation + ", and is "
                + Wording.quote(values.getOrDefault(name, "")) + ".");
    }

    private static void put(Map<String, String> values, String name, String value) {
        String earlier = values.put(name, value);
        if (earlier != null && !earlier.equals(value)) {
            throw Code.INVALID_PARAMETER.because(Wording.quote(name) + " is given twice, with different values.");
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw Code.INVALID_REQUEST.because(
                    "The query has a broken escape in " + Wording.quote(text) + ". Write a percent sign as %25.", e);
        }
    }
}
