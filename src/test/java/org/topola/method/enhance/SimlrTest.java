package org.topola.method.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.linalg.Backend;
import org.topola.method.all.AllMethods;
import org.topola.problem.ProblemException;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class SimlrTest {
    /** Three groups, each with its own spread. */
    private static final Runner.Input GROUPS = Runner.dense(Plain.gaussian(60, 12, 1)
            .map((sample, feature, noise) -> (1 + sample % 3) * noise + (feature % 3 == sample % 3 ? 6 : 0))
            .toArray());

    private final Runner runner =
            new Runner(Runner.fastest(), AllMethods.catalogue().methods());

    @ParameterizedTest
    @MethodSource(Trials.BACKENDS)
    void separatesGroupsOfDifferentSpread(Backend backend) {
        List<Integer> classes =
                IntStream.range(0, 60).map(sample -> sample % 3).boxed().toList();
        for (List<String> enhance : List.of(List.<String>of(), List.of("nr", "ne"))) {
            Runner.Result result = new Runner(backend, AllMethods.catalogue().methods())
                    .run(
                            GROUPS,
                            List.of(
                                    Map.of("method", "simlr", "parameters", Map.of("count", 3, "enhance", enhance)),
                                    Map.of(
                                            "method",
                                            "clusters",
                                            "parameters",
                                            Map.of("algorithm", "spectral", "count", 3, "classes", classes))));

            assertThat((Double) result.report.get("nmi")).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void theEnhancedSimilarityIsWhereLearningStarts() {
        Runner.Result plain = runner.run(GROUPS, "simlr", Map.of("count", 5));
        Runner.Result unchanged = runner.run(GROUPS, "simlr", Map.of("count", 5, "enhance", "transpose"));
        Runner.Result enhanced = runner.run(GROUPS, "simlr", Map.of("count", 5, "enhance", "dsd"));

        assertThat(unchanged.values).isDeepEqualTo(plain.values);
        assertThat(enhanced.values).isNotEqualTo(plain.values);
        assertThat(Plain.of(plain.values).transpose().toArray()).isDeepEqualTo(plain.values);
    }

    @Test
    void copiesOfOneSampleAreNoObstacle() {
        for (int samples : List.of(3, 40)) {
            Runner.Input copies = Runner.dense(
                    Plain.zeros(samples, 2).map((sample, feature, zero) -> 1).toArray());

            assertThat(Plain.of(runner.run(copies, "simlr", Map.of("count", 2)).values)
                            .norm())
                    .isPositive();
        }
    }

    @Test
    void projectsOntoTheSimplex() {
        double[] values = {0.5, -2, 1.1, 0.2};

        SimilarityLearning.projectOntoSimplex(values);

        assertThat(values).containsExactly(new double[] {0.2, 0, 0.8, 0}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"61, nr, no fewer than 'count'", "3, clusters, must give a similarity", "3, nope, There is no method"})
    void refusesOnSubmitting(int count, String enhance, String words) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> runner.plan(GROUPS, "simlr", Map.of("count", count, "enhance", enhance)))
                .withMessageContaining(words);
    }
}
