package org.topola.method.link.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.topola.method.all.AllMethods;
import org.topola.method.enhance.Trials;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.ProblemException;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

/** {@code link-evaluation} against known links, its figures for each node's list, and its sample of nodes. */
class TruthAndListsTest {
    private static final String NAME = "link-evaluation";

    /** The path a–b–c–d–e with a weak middle. Common neighbours give a–c 2, b–d 2 and c–e 3. */
    private static final Runner.Input PATH = Trials.labelled(
            new double[][] {{0, 1, 0, 0, 0}, {1, 0, 2, 0, 0}, {0, 2, 0, 1, 0}, {0, 0, 1, 0, 3}, {0, 0, 0, 3, 0}},
            "abcde",
            "abcde");

    /** The new links c → a and a → e, with a known edge, a self-loop and an unknown node, in another order. */
    private static final Runner.Input LATER = Trials.labelled(
            new double[][] {{0, 0, 0, 0, 0}, {0, 1, 1, 0, 1}, {1, 0, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 0, 0}},
            "ecazb",
            "ecazb");

    private static final Map<String, Object> COMMON = Map.of("method", "baseline", "parameters", Map.of("score", "cn"));

    private final Runner runner =
            new Runner(Runner.fastest(), AllMethods.catalogue().methods()).with("later", LATER);

    @Test
    void givesTheFiguresWorkedOutByHand() {
        Runner.Result result = runner.run(PATH, NAME, Map.of("truth", "later", "candidates", COMMON));

        // The lists are a: [c], c: [e, a] and e: [c]. The answers are a: {c, e}, c: {a} and e: {a}.
        double second = Math.log(2) / Math.log(3);
        assertThat(figure(result, 0, "recall")).isCloseTo((0.5 + 1 + 0) / 3, within(1e-12));
        assertThat(figure(result, 0, "ndcg")).isCloseTo((1 / (1 + second) + second + 0) / 3, within(1e-12));
        // The answers score 2 and 0, and the other pairs 3, 2, 0 and 0.
        assertThat(figure(result, 0, "auc")).isCloseTo((2.5 + 1) / 8, within(1e-12));
        assertThat(figure(result, 0, "aupr")).isCloseTo((1.0 / 3 + 2.0 / 6) / 2, within(1e-12));
        assertThat(result.report).containsEntry("links", 2).containsEntry("sampled", false);
        assertThat(candidate(result, 0)).doesNotContainKeys("aucStd", "auprStd", "recallStd");
        assertThat(result.warnings).singleElement().asString().contains("Left out 1 of the edges of 'truth'");

        Runner.Result first = runner.run(PATH, NAME, Map.of("truth", "later", "candidates", COMMON, "k", 1));
        assertThat(figure(first, 0, "recall")).isCloseTo(0.5 / 3, within(1e-12));
    }

    @Test
    void byChoosesTheFigureThatDecides() {
        // Degrees rank a pair with no common neighbour too, so their lists are longer, and their order is worse.
        List<?> candidates = List.of(Map.of("method", "baseline", "parameters", Map.of("score", List.of("cn", "pa"))));

        for (String by : List.of("aupr", "recall")) {
            Runner.Result result = runner.run(PATH, NAME, Map.of("truth", "later", "candidates", candidates, "by", by));

            assertThat(result.report).containsEntry("by", by).containsEntry("best", by.equals("aupr") ? 0 : 1);
        }
    }

    @Test
    void noCandidateMaySeeTheAnswers() {
        Map<String, Object> peeking = Map.of("method", "nr", "parameters", Map.of("pairs", "later"));

        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> runner.plan(PATH, NAME, Map.of("truth", "later", "candidates", peeking)))
                .withMessageContaining("would see the answers");
    }

    @Test
    void refusesATruthWithNothingNew() {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(
                        () -> runner.with("same", PATH).run(PATH, NAME, Map.of("truth", "same", "candidates", "nr")))
                .withMessageContaining("already has every link");
    }

    @ParameterizedTest
    @EnumSource
    void aSampleEstimatesTheWholeAndIsTheSameForEveryCandidate(NodePairs.Kind kind) {
        Plain all = Plain.of(Graphs.planted(kind, 200, 0.4, 0.01, false));
        Runner.Input known = Runner.sparse(
                all.map((i, j, value) -> (i + j) % 7 == 0 ? 0 : value).toArray());
        runner.with("all", Runner.sparse(all.toArray()));
        List<?> candidates = List.of(
                Map.of("method", "baseline", "parameters", Map.of("score", "l3")),
                Map.of("method", "baseline", "parameters", Map.of("score", "l3", "top", 20)));

        for (Map<String, ?> split : List.of(Map.of("truth", "all"), Map.of("folds", 3))) {
            Map<String, Object> parameters = new HashMap<>(split);
            parameters.put("candidates", candidates);
            Runner.Result whole = runner.run(known, NAME, parameters);
            parameters.put("sample", 100);
            Runner.Result sampled = runner.run(known, NAME, parameters);

            assertThat(sampled.report).containsEntry("sampled", true);
            assertThat(figure(sampled, 1, "recall")).isEqualTo(figure(sampled, 0, "recall"));
            assertThat(figure(sampled, 0, "recall"))
                    .isNotEqualTo(figure(whole, 0, "recall"))
                    .isCloseTo(figure(whole, 0, "recall"), within(0.05));
            assertThat(figure(sampled, 0, "auc")).isCloseTo(figure(whole, 0, "auc"), within(0.03));
            assertThat(candidate(sampled, 1).get("parameters")).isEqualTo(Map.of("score", "l3", "top", 20));
        }
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> candidate(Runner.Result result, int index) {
        return ((List<Map<String, Object>>) result.report.get("candidates")).get(index);
    }

    private static double figure(Runner.Result result, int index, String name) {
        return (Double) candidate(result, index).get(name);
    }
}
