package org.topola.method.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.topola.method.enhance.Trials.assertRefused;
import static org.topola.method.enhance.Trials.labels;
import static org.topola.method.enhance.Trials.number;
import static org.topola.method.enhance.Trials.runner;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Arena;
import org.topola.matrix.DenseMatrix;
import org.topola.matrix.LabelledMatrix;
import org.topola.method.Catalogue;
import org.topola.method.Host;
import org.topola.method.Run;
import org.topola.problem.Code;
import org.topola.testing.Runner;
import org.topola.testing.Runner.Input;
import org.topola.testing.Runner.Result;

/** Square networks with the same labels on both axes, so that only the stored fact shows their two modes. */
class TwoModeTest {
    private static final double[][] SYMMETRIC = {{0, 1, 1}, {1, 0, 0}, {1, 0, 2}};
    private static final double[][] ASYMMETRIC = {{1, 1, 0}, {0, 1, 0}, {1, 0, 2}};

    private static Input square(double[][] values, boolean twoMode) {
        return arena -> new LabelledMatrix(DenseMatrix.of(arena, values), labels("abc"), labels("abc"), null, twoMode);
    }

    private static Map<String, ?> parameters(String method) {
        return method.equals("retrieval") ? Map.of("classes", List.of(1, 1, 2)) : Map.of();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ne", "nd", "dsd", "symmetrize", "clusters", "retrieval"})
    void methodsForOneSetOfNodesRefuseTwoModes(String method) {
        for (double[][] values : List.of(SYMMETRIC, ASYMMETRIC)) {
            assertRefused(
                    () -> runner().plan(square(values, true), method, parameters(method)),
                    Code.UNSUITABLE_MATRIX,
                    "two-mode");
        }
        assertThat(runner().run(square(SYMMETRIC, false), method, parameters(method)).warnings)
                .noneMatch(warning -> warning.contains("different labels"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ne", "nd", "dsd", "symmetrize", "clusters", "retrieval"})
    void aSymmetricMatrixWithDifferentLabelsRunsWithAWarning(String method) {
        assertThat(runner().run(Trials.labelled(SYMMETRIC, "abc", "xyz"), method, parameters(method)).warnings)
                .anyMatch(warning -> warning.contains("different labels"));
    }

    @ParameterizedTest
    @CsvSource({
        "transpose, true, true",
        "transpose, false, false",
        "complete, true, true",
        "complete, false, false",
        "affinity, true, false"
    })
    void planAndResultAgreeOnTheModes(String method, boolean given, boolean expected) {
        for (double[][] values : List.of(SYMMETRIC, ASYMMETRIC)) {
            Input input = square(values, given);
            assertThat(runner().plan(input, method, Map.of()).result().twoMode())
                    .isEqualTo(expected);
            try (Arena arena = new Arena()) {
                Run run = new Run(arena, Runner.fastest(), new Catalogue(List.of()), new Host() {});
                LabelledMatrix result = runner().pipeline(method, Map.of())
                        .run(input.apply(arena), run)
                        .result();
                assertThat(result.twoMode()).isEqualTo(expected);
            }
        }
    }

    @Test
    void explainCountsWalksOfOddLengthBetweenTwoModes() {
        Map<String, ?> pair = Map.of("source", "a", "target", "b", "lambda", 2);
        for (double[][] values : List.of(SYMMETRIC, ASYMMETRIC)) {
            Result oneMode = runner().run(square(values, false), "explain", pair);
            Result twoMode = runner().run(square(values, true), "explain", pair);
            assertThat(oneMode.report).containsKeys("distance", "jaccard", "commonNeighbors");
            assertThat(twoMode.report).doesNotContainKeys("distance", "jaccard", "commonNeighbors");
            assertThat(oneMode.report.get("walks").toString()).contains("hops=2", "hops=4", "hops=6");
            assertThat(twoMode.report.get("walks").toString()).contains("hops=3", "hops=5", "hops=7");
            assertThat(number(twoMode, "score")).isCloseTo(number(oneMode, "score"), within(1e-12));
        }
    }

    @Test
    void explainTakesChosenRowsThatLackTheTarget() {
        Input rows = arena -> new LabelledMatrix(
                DenseMatrix.of(arena, new double[][] {{0, 1, 1}, {1, 0, 0}}), labels("ab"), labels("abc"), null, false);
        assertThat(runner().run(rows, "explain", Map.of("source", "a", "target", "c")).report)
                .containsEntry("weight", 1.0)
                .doesNotContainKey("distance");
    }
}
