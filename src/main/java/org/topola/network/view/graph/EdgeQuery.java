package org.topola.network.view.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.topola.matrix.Profile;
import org.topola.matrix.Window;
import org.topola.network.WindowParameters;
import org.topola.problem.Code;
import org.topola.problem.Wording;
import org.topola.web.Query;

/**
 * Which edges a client asks for.
 *
 * @param limit {@link #ALL} for no limit
 * @param nodes the nodes whose edges are listed, or none for the whole network
 * @param rows the rows whose own edges are listed, or null for the whole network
 */
record EdgeQuery(
        int limit,
        List<String> nodes,
        @Nullable Window rows,
        @Nullable Integer perNode,
        double min,
        Novelty novelty,
        EdgeOrder order) {
    static final List<String> PARAMETERS = List.of("limit", "node", "rows", "perNode", "min", "new", "known", "order");
    static final int ALL = Integer.MAX_VALUE;

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 1_000_000;
    private static final int MAX_PER_NODE = 1_000;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    static EdgeQuery of(Query query, Profile network, EdgeOrder order) {
        List<String> nodes = query.texts("node");
        boolean hasRows = query.text("rows").isPresent();
        if (hasRows && !nodes.isEmpty()) {
            throw Code.INVALID_PARAMETER.because("Give either 'node' or 'rows', not both.");
        }
        return new EdgeQuery(
                query.text("limit").map(text -> limit(query, text)).orElse(DEFAULT_LIMIT),
                nodes,
                hasRows ? WindowParameters.of(query, network) : null,
                query.integer("perNode", 1, MAX_PER_NODE).orElse(null),
                query.text("min").map(text -> min(query, text)).orElse(Double.NEGATIVE_INFINITY),
                Novelty.of(query),
                order);
    }

    /** Whether anything but {@code limit} leaves edges out, or the limit takes the weakest. */
    boolean selects() {
        return !nodes.isEmpty()
                || rows != null
                || perNode != null
                || Double.isFinite(min)
                || novelty != Novelty.ANY
                || (order == EdgeOrder.ASC && limit != ALL);
    }

    /** How many edges to find. One more than the limit shows whether the limit cut the list. */
    int wanted() {
        return limit == ALL ? ALL : limit + 1;
    }

    /** The most edges that one node may have among those to find. */
    int maxPerNode() {
        return perNode == null ? wanted() : Math.min(perNode, wanted());
    }

    /** Each name is written with its length, because the text goes into the ETag and a name may hold a comma. */
    @Override
    public String toString() {
        List<String> names =
                nodes.stream().map(name -> name.length() + ":" + name).toList();
        return Arrays.asList(limit, names, rows, perNode, min, novelty, order).toString();
    }

    private static int limit(Query query, String text) {
        if (text.equalsIgnoreCase("all")) {
            return ALL;
        }
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MAX_LIMIT) {
            throw query.invalid("limit", "a whole number from 1 to " + Wording.count(MAX_LIMIT) + ", or 'all'");
        }
        return limit;
    }

    private static double min(Query query, String text) {
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw query.invalid("min", "a number, such as 0.5 or 1e-3");
        }
        return value;
    }

    /** Whether the job's input must lack a pair, or must have it. */
    enum Novelty {
        ANY,
        NEW,
        KNOWN;

        static Novelty of(Query query) {
            if (query.flag("new") && query.flag("known")) {
                throw Code.INVALID_PARAMETER.because("Give either 'new' or 'known', not both: no pair is both.");
            }
            return query.flag("new") ? NEW : query.flag("known") ? KNOWN : ANY;
        }

        String parameter() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
