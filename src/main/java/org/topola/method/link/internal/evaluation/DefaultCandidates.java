package org.topola.method.link.internal.evaluation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.topola.method.Parameter;
import org.topola.method.link.internal.NodePairs;

/** What to compare when the client names nothing: the larger the network, the fewer and cheaper. */
final class DefaultCandidates {
    private static final double SMALL = 1_000;
    private static final double MEDIUM = 3_000;
    private static final int LEAST_TOP = 20;

    private DefaultCandidates() {}

    /** The mean of the squared singular values sets the scale of the λ grid. No cost depends on it. */
    static Candidates of(Protocol protocol, double meanSquare) {
        NodePairs pairs = protocol.pairs();
        double size = Protocol.size(pairs);
        List<String> rules = pairs.kind() == NodePairs.Kind.TWO_MODE ? List.of("l3", "pa") : List.of("ra", "l3", "pa");
        if (size > Protocol.LARGE) {
            int top = Math.max(LEAST_TOP, protocol.k());
            return Candidates.parse(List.of(
                    step("predict", Map.of("top", top)),
                    step("localnr", Map.of("top", top)),
                    step("baseline", Map.of("top", top, "score", rules))));
        }
        Map<String, Object> baselines = step("baseline", Map.of("score", rules));
        if (size > MEDIUM) {
            return Candidates.parse(List.of("predict", "trwr", "rwr", baselines));
        }
        List<Object> candidates = new ArrayList<>(List.of(
                "predict",
                step("nr", Map.of("lambda", lambdas(meanSquare))),
                step("trwr", Map.of("alpha", List.of(0.1, 0.5))),
                step("rwr", Map.of("alpha", List.of(0.1, 0.5))),
                "cnrwr"));
        if (size <= SMALL && pairs.undirected()) {
            for (String enhancer : List.of("ne", "nd")) {
                candidates.add(Map.of("steps", List.of(step(enhancer, Map.of()), step("rwr", Map.of()))));
            }
        }
        candidates.add(baselines);
        return Candidates.parse(candidates);
    }

    /** The automatic λ of a sparse network is four mean squares: that, and a factor of four to each side. */
    private static List<Object> lambdas(double meanSquare) {
        return meanSquare > Double.MIN_NORMAL && Double.isFinite(32 * meanSquare)
                ? List.of(rounded(meanSquare), Parameter.AUTO, rounded(16 * meanSquare))
                : List.of(Parameter.AUTO);
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
    }

    private static Map<String, Object> step(String method, Map<String, Object> parameters) {
        return Map.of("method", method, "parameters", parameters);
    }
}
