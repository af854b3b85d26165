package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;

/** The methods as their formulas read, by SVD and explicit inverses. */
final class Definitions {
    private Definitions() {}

    static Plain of(String method, Plain a, double lambda, double alpha) {
        return of(method, a, lambda, alpha, a.rows() != a.columns());
    }

    static Plain of(String method, Plain a, double lambda, double alpha, boolean twoMode) {
        return switch (method) {
            case "nr" -> nr(a, lambda);
            case "distance" -> distance(a, lambda);
            case "rwr" -> walk(a, alpha, twoMode).times(a);
            case "trwr" -> walk(a, alpha, twoMode).times(nr(a, lambda));
            case "cnrwr" -> walk(a, alpha, twoMode).times(a.times(a.transpose()).times(a));
            default -> throw new IllegalArgumentException(method);
        };
    }

    /** The parameters, of these two, that the method takes. */
    static Map<String, Object> parameters(String method, double lambda, double alpha) {
        Map<String, Object> parameters = new HashMap<>();
        if (List.of("nr", "distance", "trwr").contains(method)) {
            parameters.put("lambda", lambda);
        }
        if (method.endsWith("rwr")) {
            parameters.put("alpha", alpha);
        }
        return parameters;
    }

    static Plain nr(Plain a, double lambda) {
        return a.mapSingularValues(value -> value * value * value / (value * value + lambda));
    }

    static Plain distance(Plain a, double lambda) {
        Plain root = a.mapSingularValues(value -> value / Math.sqrt(value * value + lambda));
        return root.times(root.transpose());
    }

    /** Each row regressed on its most similar rows, with an explicit inverse. */
    static Plain localNr(Plain b, double lambda, int neighbors) {
        double[][] rows = b.toArray();
        Plain gram = b.times(b.transpose());
        double[][] result = new double[b.rows()][b.columns()];
        for (int i = 0; i < b.rows(); i++) {
            int row = i;
            double[][] nearest = IntStream.range(0, b.rows())
                    .filter(k -> gram.get(row, k) != 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            k -> -Math.abs(gram.get(row, k)) / Math.sqrt(gram.get(k, k) + lambda)))
                    .limit(neighbors)
                    .map(k -> rows[k])
                    .toArray(double[][]::new);
            if (nearest.length > 0) {
                Plain s = Plain.of(nearest);
                Plain system =
                        s.times(s.transpose()).plus(Plain.identity(s.rows()).times(lambda));
                result[row] = Plain.of(new double[][] {rows[row]})
                        .times(s.transpose())
                        .times(system.inverse())
                        .times(s)
                        .toArray()[0];
            }
        }
        return Plain.of(result);
    }

    static Plain normalized(Plain a, double gamma) {
        double[] rows = absoluteSums(a);
        double[] columns = absoluteSums(a.transpose());
        return a.map((row, column, value) -> value == 0 ? 0 : value * Math.pow(rows[row] * columns[column], -gamma));
    }

    static void assertClose(double[][] actual, Plain expected) {
        assertClose(actual, expected, 1e-9);
    }

    static void assertClose(double[][] actual, Plain expected, double tolerance) {
        assertThat(Matrices.relativeError(actual, expected.toArray())).isBetween(0.0, tolerance);
    }

    private static Plain walk(Plain a, double alpha, boolean twoMode) {
        Plain step = normalized(a).times(alpha);
        if (twoMode) {
            step = step.times(normalized(a.transpose()).times(alpha));
        }
        return Plain.identity(a.rows()).minus(step).inverse().times(1 - alpha);
    }

    private static double[] absoluteSums(Plain a) {
        return Arrays.stream(a.toArray())
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .toArray();
    }

    private static Plain normalized(Plain a) {
        double[] sums = absoluteSums(a);
        return a.map((row, column, value) -> value == 0 ? 0 : value / sums[row]);
    }
}
