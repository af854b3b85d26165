package org.topola.method.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.method.enhance.Trials.number;
import static org.topola.method.enhance.Trials.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.format.NetworkFiles;
import org.topola.format.ReadLimits;
import org.topola.format.ReadOptions;
import org.topola.matrix.Arena;
import org.topola.method.core.CoreMethods;
import org.topola.method.enhance.EnhanceMethods;
import org.topola.method.learn.LearnMethods;
import org.topola.testing.Matrices;
import org.topola.testing.Plain;
import org.topola.testing.PublicData;
import org.topola.testing.Runner;
import org.topola.testing.Runner.Input;
import org.topola.testing.Runner.Result;

/** The paper's applications on its own public data. */
class PublishedAccuracyTest {
    @TempDir
    Path scratch;

    private final Runner runner = new Runner(
            Runner.fastest(),
            Stream.of(CoreMethods.all(), EnhanceMethods.all(), ReportMethods.all(), LearnMethods.all())
                    .flatMap(List::stream)
                    .toList());

    @Test
    void neSharpensTheDomainsOfHiC() throws IOException {
        Input contacts = Runner.dense(read("hic_chr16_5kb.csv.gz", Map.of()).toArray());
        Map<String, ?> louvain = step("clusters", Map.of("classes", classes("hic_chr16_5kb_classes.txt")));
        assertThat(number(runner.run(contacts, List.of(louvain)), "nmi")).isLessThan(0.9);
        assertThat(number(runner.run(contacts, List.of(step("ne"), louvain)), "nmi"))
                .isGreaterThanOrEqualTo(0.93);
    }

    @Test
    void expressionLeadsToPollensCellTypes() throws IOException {
        Input cells = Runner.dense(read("pollen_expression.csv.gz", Map.of()).toArray());
        Map<String, ?> spectral = step(
                "clusters", Map.of("algorithm", "spectral", "count", 11, "classes", classes("pollen_classes.txt")));
        Result result = runner.run(cells, List.of(step("affinity"), step("nr"), step("ne"), spectral));
        assertThat(number(result, "nmi")).isGreaterThanOrEqualTo(0.90);
        Result learnt = runner.run(cells, List.of(step("simlr", Map.of("count", 11)), spectral));
        assertThat(number(learnt, "nmi")).isGreaterThanOrEqualTo(0.90);
    }

    @Test
    void halfOfMovieLensPredictsTheRestAndNrDoesNoHarm() throws IOException {
        Plain ratings = movieLens("E_org");
        Random random = new Random(0);
        Plain known = ratings.map((user, film, rating) -> rating != 0 && random.nextBoolean() ? rating : 0);
        runner.with("users", Runner.dense(movieLens("X").transpose().toArray()))
                .with("films", Runner.dense(movieLens("Y").transpose().toArray()))
                .with("unseen", Runner.dense(ratings.minus(known).toArray()));
        Map<String, ?> parameters = Map.of("rowFeatures", "users", "columnFeatures", "films", "iterations", 250);
        Input completed = Runner.dense(runner.run(Runner.sparse(known.toArray()), "complete", parameters).values);
        Map<String, ?> score = step("score", Map.of("truth", "unseen"));
        double rmse = number(runner.run(completed, List.of(score)), "rmse");
        assertThat(rmse).isLessThanOrEqualTo(0.98);
        assertThat(number(runner.run(completed, List.of(step("nr", Map.of("lambda", 100)), score)), "rmse"))
                .isLessThanOrEqualTo(rmse);
    }

    private static Map<String, ?> step(String method) {
        return step(method, Map.of());
    }

    private static Map<String, ?> step(String method, Map<String, ?> parameters) {
        return Map.of("method", method, "parameters", parameters);
    }

    private static List<String> classes(String file) throws IOException {
        return Files.readAllLines(PublicData.network(file));
    }

    private Plain movieLens(String variable) throws IOException {
        return read("movielens100k.mat", Map.of("variable", variable));
    }

    private Plain read(String file, Map<String, String> options) throws IOException {
        try (Arena arena = new Arena()) {
            return Plain.of(Matrices.toArray(NetworkFiles.read(
                            PublicData.network(file),
                            file,
                            ReadOptions.parse(options),
                            ReadLimits.DEFAULT,
                            scratch,
                            arena)
                    .network()
                    .matrix()));
        }
    }
}
