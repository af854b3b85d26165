package org.topola.method;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The finite numbers that a parameter takes. */
public record Range(double low, boolean lowIncluded, double high, boolean highIncluded) {
    public static final Range POSITIVE = above(0);

    public static Range above(double low) {
        return new Range(low, false, Double.POSITIVE_INFINITY, false);
    }

    public static Range atLeast(double low) {
        return new Range(low, true, Double.POSITIVE_INFINITY, false);
    }

    public Range below(double limit) {
        return new Range(low, lowIncluded, limit, false);
    }

    public Range atMost(double limit) {
        return new Range(low, lowIncluded, limit, true);
    }

    public boolean contains(double value) {
        return (lowIncluded ? value >= low : value > low) && (highIncluded ? value <= high : value < high);
    }

    /** The range in words, such as "at least 0 and below 1". */
    String inWords() {
        List<String> parts = new ArrayList<>();
        parts.add((lowIncluded ? "at least " : "above ") + plain(low));
        if (Double.isFinite(high)) {
            parts.add((highIncluded ? "at most " : "below ") + plain(high));
        }
        return String.join(" and ", parts);
    }

    /** The range as JSON Schema keywords. */
    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(lowIncluded ? "minimum" : "exclusiveMinimum", low);
        if (Double.isFinite(high)) {
            json.put(highIncluded ? "maximum" : "exclusiveMaximum", high);
        }
        return json;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
