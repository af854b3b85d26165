package org.topola.method.link.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.method.Catalogue;
import org.topola.method.Pipeline;
import org.topola.method.link.LinkMethods;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import tools.jackson.databind.json.JsonMapper;

class CandidatesTest {
    @Test
    void aGridExpandsInPlaceWithLambdaOutermost() {
        Candidates candidates = Candidates.parse("""
                [{"method": "rwr"},
                 {"method": "trwr", "parameters": {"alpha": [0.1, 0.2], "lambda": [1, "auto"]}},
                 "predict"]""");

        assertThat(candidates.list()).isEqualTo(json("""
                [{"method": "rwr", "parameters": {}},
                 {"method": "trwr", "parameters": {"lambda": 1, "alpha": 0.1}},
                 {"method": "trwr", "parameters": {"lambda": 1, "alpha": 0.2}},
                 {"method": "trwr", "parameters": {"lambda": "auto", "alpha": 0.1}},
                 {"method": "trwr", "parameters": {"lambda": "auto", "alpha": 0.2}},
                 {"method": "predict", "parameters": {}}]"""));
    }

    @Test
    void theGridsOfStepsMultiply() {
        Candidates candidates = Candidates.parse("""
                {"steps": [{"parameters": {"lambda": [1, 2]}}, {"method": "rwr", "parameters": {"alpha": [0.1, 0.2]}}]}""");

        assertThat(candidates.list()).hasSize(4);
        assertThat(candidates.list().get(2)).isEqualTo(json("""
                {"steps": [{"parameters": {"lambda": 2}}, {"method": "rwr", "parameters": {"alpha": 0.1}}]}"""));
    }

    @Test
    void takesNamesFromAFormAndCandidatesFromAReport() {
        assertThat(Candidates.parse(" nr , predict"))
                .isEqualTo(Candidates.parse(List.of(Map.of("method", "nr", "auc", 0.9, "seconds", 1), "predict")));
    }

    @Test
    void namesTheNetworksThatItsCandidatesNeed() {
        Pipeline job = Pipeline.parse(
                Map.of("method", "link-evaluation", "parameters", json("""
                        {"candidates": [{"method": "complete", "parameters": {"rowFeatures": "a", "mask": null}},
                          {"steps": [{"method": "complete", "parameters": {"columnFeatures": "b", "mask": "a"}}]}]}""")), new Catalogue(LinkMethods.all()));

        assertThat(job.networks()).containsExactly("a", "b");
    }

    @Test
    void refusesAHugeGridBeforeBuildingIt() {
        Map<String, ?> step = Map.of("parameters", Map.of("lambda", Collections.nCopies(100, 1)));

        assertRefused(Map.of("steps", Collections.nCopies(16, step)), "more than 200");
        assertRefused(List.of(step, step, step), "more than 200");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1]",
                "[null]",
                "[{",
                "{\"steps\": 3}",
                "{\"steps\": [null]}",
                "{\"parameters\": 3}",
                "{\"parameters\": {\"alpha\": []}}"
            })
    void refusesWhatIsNoCandidate(String text) {
        assertRefused(text, "must be");
    }

    private static void assertRefused(Object value, String words) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> Candidates.parse(value))
                .withMessageContaining(words)
                .matches(problem -> problem.code() == Code.INVALID_PARAMETER);
    }

    private static Object json(String text) {
        return JsonMapper.shared().readValue(text, Object.class);
    }
}
