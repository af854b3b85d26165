package org.topola.method.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.topola.method.core.Definitions.assertClose;
import static org.topola.method.core.Definitions.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.linalg.Backend;
import org.topola.testing.Expected;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** Each route of each exact method against its definition. */
@ParameterizedClass
@MethodSource("org.topola.testing.Runner#backends")
class ExactMethodsTest {
    private static final List<String> METHODS = List.of("nr", "distance", "rwr", "trwr", "cnrwr");

    private final Runner runner;

    ExactMethodsTest(Backend backend) {
        runner = new Runner(backend, CoreMethods.all());
    }

    @ParameterizedTest
    @ValueSource(strings = {"undirected", "directed", "bipartite"})
    void matchesNumPy(String network) {
        double[][] input = Expected.matrix(network, "input");
        for (String entry : List.of(
                "nr lambda=2", "distance lambda=2", "rwr alpha=0.3", "trwr lambda=2 alpha=0.3", "cnrwr alpha=0.3")) {
            String method = entry.substring(0, entry.indexOf(' '));
            Plain expected = Plain.of(Expected.matrix(network, entry));
            assertClose(runner.run(Runner.dense(input), method, parameters(method, 2, 0.3)).values, expected);
            assertClose(runner.run(Runner.sparse(input), method, parameters(method, 2, 0.3)).values, expected);
        }
    }

    @ParameterizedTest
    @EnumSource
    void matchesTheDefinitions(Sample sample) {
        for (String method : METHODS) {
            for (double alpha : method.endsWith("rwr") ? new double[] {0, 0.1, 0.99} : new double[] {0}) {
                Runner.Result result = runner.run(sample.input(), method, parameters(method, 3, alpha));
                assertClose(result.values, Definitions.of(method, sample.values, 3, alpha));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void holdsOverTheWholeRangeOfLambda(Sample sample) {
        double largest = sample.values.singularValues()[0];
        for (double share : new double[] {1e-20, 1e-6, 1e-2, 1e3, 1e8, 1e30}) {
            double lambda = share * largest * largest;
            for (String method : List.of("nr", "distance")) {
                double[][] values = runner.run(sample.input(), method, Map.of("lambda", lambda)).values;
                assertClose(values, Definitions.of(method, sample.values, lambda, 0));
                if (method.equals("distance")
                        || Arrays.deepEquals(
                                sample.values.toArray(),
                                sample.values.transpose().toArray())) {
                    assertThat(Plain.of(values).transpose().toArray()).isDeepEqualTo(values);
                }
            }
        }
    }

    /** The symmetric solve reuses its own results from band to band, which must not magnify their errors. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12})
    void aSymmetricMatrixWithAWideSpectrumKeepsItsDigits(double asymmetry) {
        int size = 270;
        Plain vectors = Plain.gaussian(size, size, 1).mapSingularValues(value -> 1);
        Plain scaled = vectors.map((row, column, value) -> value * Math.pow(-0.9, column));
        Plain a = scaled.times(vectors.transpose())
                .plusTranspose()
                .plus(Plain.gaussian(size, size, 2).times(asymmetry));
        for (double lambda : new double[] {1e-3, 1e-7, 1e-10}) {
            double[][] values = runner.run(Runner.dense(a.toArray()), "nr", Map.of("lambda", lambda)).values;
            assertClose(values, Definitions.nr(a, lambda));
            assertThat(Plain.of(values).transpose().toArray()).isDeepEqualTo(values);
        }
    }

    @ParameterizedTest
    @EnumSource
    void nrKeepsItsDigitsBelowThePromisedRange(Sample sample) {
        double lambda = 1e-11 * Math.pow(sample.values.norm(), 2);
        assertClose(
                runner.run(sample.input(), "nr", Map.of("lambda", lambda)).values,
                Definitions.nr(sample.values, lambda));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-140, 1e140})
    void extremeWeightsOnlyScaleTheResult(double scale) {
        for (Sample sample : List.of(Sample.DENSE_WIDE, Sample.SPARSE_SYMMETRIC)) {
            double[][] scaled = sample.values.times(scale).toArray();
            for (String method : List.of("nr", "trwr", "distance")) {
                Plain values = Plain.of(runner.run(Runner.sparse(scaled), method, Map.of()).values);
                assertClose(
                        values.times(method.equals("distance") ? 1 : 1 / scale).toArray(),
                        Plain.of(runner.run(sample.input(), method, Map.of()).values));
            }
        }
    }

    @Test
    void aResultTooSmallForADoubleComesWithAWarning() {
        Runner.Input tiny = Runner.dense(Sample.DENSE_DIRECTED
                .values
                .map((i, j, value) -> 1e-160 * Math.abs(value))
                .toArray());
        for (Map<String, ?> parameters : List.of(Map.<String, Object>of(), Map.of("top", 2))) {
            assertThat(runner.run(tiny, "cnrwr", parameters).warnings).anyMatch(text -> text.contains("become 0"));
            assertThat(runner.run(tiny, "rwr", parameters).warnings).isEmpty();
        }
    }

    @Test
    void weightsWhoseSquaresOverflowStillGiveAnAnswer() {
        Plain a = Sample.DENSE_DIRECTED.values;
        Runner.Input huge = Runner.dense(a.times(1e300).toArray());
        assertClose(
                Plain.of(runner.run(huge, "nr", Map.of("lambda", 1)).values)
                        .times(1e-300)
                        .toArray(),
                a);
        assertClose(runner.run(huge, "distance", Map.of("lambda", 1)).values, Plain.identity(a.rows()));
        assertThatThrownBy(() -> runner.run(huge, "nr", Map.of())).hasMessageContaining("Scale the weights");
        assertThatThrownBy(() -> runner.run(huge, "cnrwr", Map.of())).hasMessageContaining("Scale the weights");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-7, 2, 1e12})
    void entriesBetweenComponentsAreExactlyZero(double lambda) {
        double[][] input =
                Sample.interleaved(Plain.gaussian(90, 90, 1).plusTranspose(), 3).toArray();
        for (String method : METHODS) {
            for (Runner.Input stored : List.of(Runner.dense(input), Runner.sparse(input))) {
                double[][] values = runner.run(stored, method, parameters(method, lambda, 0.5)).values;
                assertThat(values)
                        .isDeepEqualTo(Sample.interleaved(Plain.of(values), 3).toArray());
            }
        }
    }

    @Test
    void distanceKeepsItsDigitsWhenAutoMeetsALowRank() {
        Plain a = Plain.gaussian(150, 2, 1).times(Plain.gaussian(2, 150, 2));
        Runner.Result result = runner.run(Runner.dense(a.toArray()), "distance", Map.of());
        assertClose(result.values, Definitions.distance(a, (Double) result.used.get("lambda")));
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE_SYMMETRIC", "DENSE_DIRECTED", "SPARSE_SYMMETRIC", "SPARSE_DIRECTED", "COMPONENTS"})
    void aSquareTwoModeNetworkIsWalkedThereAndBack(Sample sample) {
        Runner.Input input = arena -> Runner.twoMode(sample.input().apply(arena));
        for (String method : METHODS) {
            Plain expected = Definitions.of(method, sample.values, 3, 0.4, true);
            Map<String, Object> parameters = parameters(method, 3, 0.4);
            assertClose(runner.run(input, method, parameters).values, expected);
            parameters.put("nodes", List.of("7"));
            assertClose(runner.run(input, method, parameters).values, Plain.of(new double[][] {expected.toArray()[7]}));
        }
    }

    @Test
    void aSingleEntryIsANetwork() {
        assertClose(
                runner.run(Runner.dense(new double[][] {{2}}), "trwr", Map.of("lambda", 4)).values, Plain.diagonal(1));
    }

    @Test
    void stepsChainThroughFactorsAndRows() {
        Plain a = Sample.DENSE_SYMMETRIC.values;
        Runner.Result result = runner.run(
                Sample.DENSE_SYMMETRIC.input(),
                List.of(
                        Map.of("method", "fastnr", "parameters", Map.of("lambda", 2, "tolerance", 1e-6)),
                        Map.of("method", "rwr"),
                        Map.of("method", "distance", "parameters", Map.of("lambda", 5))));
        assertClose(result.values, Definitions.distance(Definitions.of("rwr", Definitions.nr(a, 2), 0, 0.1), 5));
    }
}
