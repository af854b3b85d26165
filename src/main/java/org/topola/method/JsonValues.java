package org.topola.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;

/** Reads the plain values of a JSON body, or their spelling in a form. Each refusal names the parameter. */
public final class JsonValues {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private JsonValues() {}

    public static ProblemException invalid(String name, String expectation, @Nullable Object value) {
        return Code.INVALID_PARAMETER.because(
                "'" + name + "' must be " + expectation + ", and is " + Wording.quote(String.valueOf(value)) + ".");
    }

    /** The value as a number, or NaN if it is not one. */
    public static double numberOrNaN(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        return value instanceof String text && DECIMAL.matcher(text.strip()).matches()
                ? Double.parseDouble(text)
                : Double.NaN;
    }

    public static boolean flag(String name, Object value) {
        return Wording.flag(name, value);
    }

    /** The value as text. A number or a boolean is converted, and 3.0 becomes "3". */
    public static String text(String name, @Nullable Object value) {
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString(number.longValue());
        }
        if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        throw invalid(name, "text", value);
    }

    public static List<?> list(String name, @Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw invalid(name, "a list", value);
    }

    /** A list, a single value, or text with commas between the values. */
    public static List<?> listOrCommas(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        return value instanceof String text ? List.of(text.strip().split("\\s*+,\\s*+", -1)) : List.of(value);
    }

    public static Map<String, ?> object(String name, @Nullable Object value) {
        // R and MATLAB write an empty structure as an empty list.
        if (value instanceof List<?> list && list.isEmpty()) {
            return Map.of();
        }
        if (!(value instanceof Map<?, ?> map)) {
            throw invalid(name, "an object", value);
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        map.forEach((key, field) -> fields.put(String.valueOf(key), field));
        return fields;
    }
}
