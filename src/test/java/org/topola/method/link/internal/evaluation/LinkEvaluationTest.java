package org.topola.method.link.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.matrix.Labels;
import org.topola.matrix.Profile;
import org.topola.method.Host;
import org.topola.method.Method;
import org.topola.method.Outline;
import org.topola.method.Parameter;
import org.topola.method.Pipeline;
import org.topola.method.all.AllMethods;
import org.topola.method.enhance.Trials;
import org.topola.method.link.internal.Graphs;
import org.topola.method.link.internal.NodePairs;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.testing.Plain;
import org.topola.testing.Runner;

class LinkEvaluationTest {
    private static final String NAME = "link-evaluation";
    private static final List<Method> METHODS = AllMethods.catalogue().methods();
    private static final double[][] PLANTED = Graphs.planted(NodePairs.Kind.UNDIRECTED, 80, 0.5, 0.02, false);

    private final Runner runner = new Runner(Runner.fastest(), METHODS);

    @ParameterizedTest
    @EnumSource
    void noHiddenEdgeLeaksToAnyDefaultCandidate(NodePairs.Kind kind) {
        double[][] random = Graphs.random(kind, 130, 0.2, kind == NodePairs.Kind.DIRECTED);

        Runner.Result result = runner.run(Runner.sparse(random), NAME, Map.of("folds", 3));

        assertThat(candidates(result))
                .hasSize(kind == NodePairs.Kind.UNDIRECTED ? 14 : kind == NodePairs.Kind.DIRECTED ? 12 : 11)
                .allSatisfy(this::assertChance);
        assertThat(result.used.get("candidates"))
                .isEqualTo(
                        candidates(result).stream().map(LinkEvaluationTest::job).toList());
        assertThat((double) result.plan.workBytes()).isLessThan(1.5 * (double) result.peakBytes);
    }

    @Test
    void aSymmetricTwoModeNetworkGetsNoOneModeCandidate() {
        double[][] values = Graphs.random(NodePairs.Kind.UNDIRECTED, 30, 0.2, false);
        Runner.Input twoMode = arena -> Runner.twoMode(Runner.dense(values).apply(arena));

        assertThat(candidates(runner.run(twoMode, NAME, Map.of("folds", 2)))).hasSize(11);
    }

    @Test
    void noHiddenEdgeLeaksToTheOtherMethods() {
        Runner.Result result = evaluate(Graphs.random(NodePairs.Kind.UNDIRECTED, 130, 0.2, true), 3, """
                ["distance", {"method": "fastnr", "parameters": {"rank": [8, 130]}},
                 {"steps": [{"method": "nr"}, {"method": "dsd"}, {"method": "rwr"}]}]""");

        assertThat(candidates(result)).hasSize(4).allSatisfy(this::assertChance);
    }

    @Test
    void theDiagonalOfASquareTwoModeNetworkIsHiddenAndRanked() {
        double[][] square = Plain.identity(12).toArray();
        square[0][1] = 1;

        Runner.Result result = runner.run(Trials.twoMode(square), NAME, Map.of("folds", 4, "candidates", "nr"));

        assertThat(figure(candidates(result).get(0), "auc")).isCloseTo(0.5, within(0.05));
    }

    @Test
    void theBestHasTheHighestAuprAndRunsAsItStands() {
        Runner.Result result = evaluate(PLANTED, 5, """
                ["symmetrize", {"steps": [{"method": "transpose"}, {"method": "rwr", "parameters": {"alpha": [0.5, 0]}}]}]""");

        List<Map<String, Object>> candidates = candidates(result);
        assertThat(result.report.get("best")).isEqualTo(1);
        assertThat(figure(candidates.get(1), "auc")).isGreaterThan(0.8);
        assertThat(figure(candidates.get(1), "aucStd")).isBetween(1e-3, 0.1);
        // What is left of the network scores every pair of the fold 0.
        assertThat(candidates.get(0)).containsEntry("auc", 0.5).containsEntry("aucStd", 0.0);
        Pipeline best = Pipeline.parse(job(candidates.get(1)), runner.catalogue());
        assertThat(best.toJson().get(1).get("parameters")).isEqualTo(Map.of("alpha", 0.5));
        assertThat(runner.run(Runner.dense(PLANTED), best, Host.NONE).values).hasDimensions(80, 80);
    }

    @Test
    void anUndirectedPairGetsTheMeanOfItsTwoScores() {
        List<Map<String, Object>> candidates = candidates(evaluate(PLANTED, 5, """
                ["trwr", {"steps": [{"method": "trwr"}, {"method": "transpose"}]}]"""));

        assertThat(candidates.get(0).get("aupr")).isEqualTo(candidates.get(1).get("aupr"));
    }

    @Test
    void theSeedAloneDecidesTheSplit() {
        Map<String, Object> parameters = Map.of("candidates", "trwr");
        double aupr = aupr(runner.run(Runner.dense(PLANTED), NAME, parameters));

        assertThat(aupr(runner.run(Runner.sparse(PLANTED), NAME, parameters))).isEqualTo(aupr);
        assertThat(aupr(runner.run(Graphs.factored(PLANTED), NAME, parameters))).isEqualTo(aupr);
        assertThat(aupr(new Runner(Runner.backends().get(1), METHODS).run(Runner.dense(PLANTED), NAME, parameters)))
                .isCloseTo(aupr, within(1e-9));
        assertThat(aupr(runner.run(Runner.dense(PLANTED), NAME, Map.of("candidates", "trwr", "seed", 1))))
                .isNotEqualTo(aupr);
    }

    @Test
    void aCandidateMayNameANetwork() {
        double[][] groups = Plain.zeros(80, Graphs.GROUPS)
                .map((node, group, zero) -> node % Graphs.GROUPS == group ? 1 : 0)
                .toArray();
        runner.with("groups", Runner.dense(groups));

        Runner.Result result = evaluate(PLANTED, 2, """
                {"method": "complete", "parameters": {"rowFeatures": "groups", "center": false, "iterations": 5}}""");

        assertThat(candidates(result).get(0).get("parameters").toString()).contains("rowFeatures=groups");
    }

    @Test
    void knowsEveryParameterThatNamesANetwork() {
        Stream<Object> names = METHODS.stream()
                .filter(Method::givesMatrix)
                .flatMap(method -> method.parameters().stream())
                .map(Parameter::describe)
                .filter(parameter -> parameter.get("type").equals("network"))
                .map(parameter -> parameter.get("name"));

        assertThat(names).hasSameElementsAs(Candidates.NETWORK_PARAMETERS);
    }

    @Test
    void aCandidateWarnsOnceAndProgressNamesTheFold() {
        List<String> stages = new CopyOnWriteArrayList<>();
        List<Double> fractions = new CopyOnWriteArrayList<>();
        Host listener = new Host() {
            @Override
            public void progress(String stage, double fraction) {
                stages.add(stage);
                fractions.add(fraction);
            }
        };
        Pipeline job = runner.pipeline(NAME, Map.of("folds", 2, "candidates", """
                ["predict", {"method": "fastnr", "parameters": {"rank": 2}}]"""));

        Runner.Result result = runner.run(Runner.dense(PLANTED), job, listener);

        assertThat(result.warnings).singleElement().asString().startsWith("candidates[1]: ");
        assertThat(stages).containsSubsequence("fold 1 of 2: learning", "fold 1 of 2: fastnr", "fold 2 of 2: scoring");
        assertThat(fractions).isSorted().allMatch(fraction -> fraction >= 0 && fraction <= 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gathering evidence", "learning", "scoring"})
    void stopsInTheStageThatWasCancelled(String stage) {
        List<String> stages = new CopyOnWriteArrayList<>();
        Host canceller = new Host() {
            @Override
            public void progress(String current, double fraction) {
                stages.add(current);
            }

            @Override
            public boolean cancelled() {
                return stages.contains("fold 1 of 10: " + stage);
            }
        };
        Pipeline job = runner.pipeline(NAME, Map.of("candidates", "predict"));

        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> runner.run(Runner.dense(PLANTED), job, canceller));
        assertThat(stages).last().isEqualTo("fold 1 of 10: " + stage);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            nr,trw                                             | UNKNOWN_METHOD    | candidates[1]: There is no method 'trw'
            {"method": "rwr", "parameters": {"alpha": [0, 1]}} | INVALID_PARAMETER | candidates[1]: 'alpha' must be
            {"method": "rwr", "alpha": 0.5}                    | UNKNOWN_PARAMETER | 'alpha' is unknown
            link-evaluation                                    | INVALID_PARAMETER | only reports
            distance                                           | UNSUITABLE_MATRIX | this one gives 20 × 20
            ne                                                 | UNSUITABLE_MATRIX | needs a square network
            {"method": "complete", "parameters": {"mask": "x"}} | NOT_FOUND        | no network 'x'
            """)
    void refusesABadCandidateOnSubmitting(String candidates, Code code, String words) {
        Runner.Input twoMode = Runner.dense(Graphs.random(NodePairs.Kind.TWO_MODE, 20, 0.2, false));

        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> runner.plan(twoMode, NAME, Map.of("candidates", candidates)))
                .withMessageContaining(words)
                .matches(problem -> problem.code() == code);
    }

    @Test
    void needsAnEdgeForEachFold() {
        double[][] path = {{0, 1, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}};

        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> runner.plan(Runner.dense(path), NAME, Map.of()))
                .withMessageContaining("Lower 'folds'");
        assertThat(candidates(runner.run(Runner.dense(path), NAME, Map.of("folds", 3))))
                .allSatisfy(candidate -> assertThat(figure(candidate, "auc")).isBetween(0.0, 1.0));
    }

    @ParameterizedTest
    @CsvSource({"2000,1", "8000,3", "200000,1"})
    void theDefaultCandidatesOfALargeNetworkFitInMemory(int nodes, long gigabytes) {
        Profile profile = Profile.sparse(nodes, nodes, 20L * nodes, true);
        Outline outline = new Outline(profile, Labels.indexed(nodes), Labels.indexed(nodes));

        assertThat(runner.pipeline(NAME, Map.of()).plan(outline, runner).workBytes())
                .isLessThan(gigabytes << 30);
    }

    /** The walks' figures were measured in NumPy on other splits, which move AUC by about 0.01 and AUPR by about 0.03. */
    @ParameterizedTest
    @CsvSource({
        "USAir,    0.908, 0.324, 0.940, 0.706, 0.949, 0.719, 0.975, 0.80",
        "Celegans, 0.823, 0.148, 0.891, 0.411, 0.892, 0.432, 0.920, 0.48"
    })
    void reachesTheReferenceFiguresOnPublicNetworks(
            String name,
            double rwrAuc,
            double rwrAupr,
            double fixedAuc,
            double fixedAupr,
            double autoAuc,
            double autoAupr,
            double leastAuc,
            double leastAupr) {
        List<Map<String, Object>> candidates = candidates(evaluate(Graphs.published(name, "net"), 10, """
                ["rwr", {"method": "trwr", "parameters": {"lambda": [100, "auto"]}}, "predict"]"""));

        double[][] expected = {{rwrAuc, rwrAupr}, {fixedAuc, fixedAupr}, {autoAuc, autoAupr}};
        for (int i = 0; i < expected.length; i++) {
            assertThat(figure(candidates.get(i), "auc")).isCloseTo(expected[i][0], within(0.01));
            assertThat(figure(candidates.get(i), "aupr")).isCloseTo(expected[i][1], within(0.03));
        }
        assertThat(figure(candidates.get(3), "auc")).isGreaterThan(leastAuc);
        assertThat(figure(candidates.get(3), "aupr")).isGreaterThan(leastAupr);
    }

    private Runner.Result evaluate(double[][] network, int folds, String candidates) {
        return runner.run(Runner.sparse(network), NAME, Map.of("folds", folds, "candidates", candidates));
    }

    private void assertChance(Map<String, Object> candidate) {
        assertThat(figure(candidate, "auc")).as("%s", candidate).isCloseTo(0.5, within(0.03));
        assertThat(figure(candidate, "aupr")).as("%s", candidate).isCloseTo(0.2, within(0.03));
    }

    @SuppressWarnings("unchecked")
    private static List<Map<String, Object>> candidates(Runner.Result result) {
        return (List<Map<String, Object>>) result.report.get("candidates");
    }

    private static Map<String, Object> job(Map<String, Object> candidate) {
        Map<String, Object> job = new HashMap<>(candidate);
        job.keySet().removeAll(LinkEvaluation.MEASUREMENTS);
        return job;
    }

    private static double aupr(Runner.Result result) {
        return figure(candidates(result).get(0), "aupr");
    }

    private static double figure(Map<String, Object> candidate, String name) {
        return (Double) candidate.get(name);
    }
}
