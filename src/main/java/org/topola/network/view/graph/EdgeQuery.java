package org.topola.network.view.graph;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Profile;
import org.topola.matrix.Window;
import org.topola.network.WindowParameters;
import org.topola.problem.Code;
import org.topola.web.Query;

/**
 * Which edges a client asks for.
 *
 * @param rows the rows whose own edges are listed, or null for the whole network
 */
record EdgeQuery(
        int limit,
        @Nullable String node,
        @Nullable Window rows,
        @Nullable Integer perNode,
        double min,
        boolean onlyNew) {
    static final List<String> PARAMETERS = List.of("limit", "node", "rows", "perNode", "min", "new");

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1_000_000;
    private static final int MAX_PER_NODE = 1_000;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    static EdgeQuery of(Query query, Profile network) {
        boolean hasRows = query.text("rows").isPresent();
        if (hasRows && query.text("node").isPresent()) {
            throw Code.INVALID_PARAMETER.because("Give either 'node' or 'rows', not both.");
        }
        return new EdgeQuery(
                query.integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT),
                query.text("node").orElse(null),
                hasRows ? WindowParameters.of(query, network) : null,
                query.integer("perNode", 1, MAX_PER_NODE).orElse(null),
                query.text("min").map(text -> min(query, text)).orElse(Double.NEGATIVE_INFINITY),
                query.flag("new"));
    }

    /** The most edges that one node may have in the answer, which is never more than the limit. */
    int maxPerNode() {
        return perNode == null ? limit : Math.min(perNode, limit);
    }

    private static double min(Query query, String text) {
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw query.invalid("min", "a number, such as 0.5 or 1e-3");
        }
        return value;
    }
}
