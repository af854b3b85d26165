package org.topola.format.internal.graph;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.topola.format.internal.read.ParseErrors;
import org.topola.format.internal.read.ReadContext;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Chooses the column or attribute that holds the weights of edges. */
public final class EdgeWeights {
    public static final int NONE = -1;

    /** The first columns of the edges view. */
    public static final List<String> OWN_COLUMNS = List.of("id", "source", "target", "weight");

    private static final List<Pattern> NAMES = Stream.of(
                    "weights?",
                    "combinedscore",
                    "score",
                    "value",
                    ".*weight.*",
                    ".*score",
                    "pint|pinteraction",
                    "count|rating|strength|w")
            .map(Pattern::compile)
            .toList();

    private EdgeWeights() {}

    /** Reduces a name to its letters and digits in lower case, for matching. */
    public static String normalize(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Whether the name leaves no doubt that it is the weight's, however few edges have one. */
    public static boolean isPlainName(String name) {
        return normalize(name).matches("weight|value");
    }

    /** The index of the name that is most like a weight's, or {@link #NONE}. */
    public static int findLikeliest(List<String> names) {
        List<String> normalized = names.stream().map(EdgeWeights::normalize).toList();
        for (Pattern pattern : NAMES) {
            for (int place = 0; place < normalized.size(); place++) {
                if (pattern.matcher(normalized.get(place)).matches()) {
                    return place;
                }
            }
        }
        return NONE;
    }

    /** The index of the name that the user gave, or {@link #NONE} for {@code weight=none}. */
    public static int findNamed(String wanted, List<String> names) {
        int place = names.indexOf(wanted);
        for (int other = 0; place < 0 && other < names.size(); other++) {
            place = names.get(other).equalsIgnoreCase(wanted) ? other : place;
        }
        if (place < 0 && !wanted.equalsIgnoreCase("none")) {
            throw Code.INVALID_PARAMETER.because("'weight' is " + Wording.quote(wanted)
                    + ", which the edges do not have. Choose from: "
                    + ParseErrors.listQuoted(
                            Stream.concat(Stream.of("none"), names.stream()).toList()) + ".");
        }
        return place;
    }

    /** Chooses the edge attribute that holds the weights, or returns null if every edge counts 1. */
    public static @Nullable String attribute(Collection<String> attributes, ReadContext context) {
        List<String> names = List.copyOf(attributes);
        String wanted = context.consumeWeight();
        int place = wanted == null ? findLikeliest(names) : findNamed(wanted, names);
        if (wanted == null && place == NONE && !names.isEmpty()) {
            context.warn("Every edge counts 1. Set 'weight' to use one of these attributes: "
                    + ParseErrors.listQuoted(names) + ".");
        }
        return place == NONE ? null : names.get(place);
    }
}
