package org.topola.spark.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.spark.app.TestNetworks.METHODS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.topola.matrix.Arena;
import org.topola.matrix.LabelledMatrix;
import org.topola.method.Host;
import org.topola.method.Outcome;
import org.topola.method.Step;
import org.topola.method.internal.cluster.ClusterMethod;
import org.topola.spark.app.TestNetworks.Kind;

/** What every size of cluster must pass: its result is that of one process, to the bit. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SameResultTests {
    static final int ROWS = 600;

    final Arena arena = new Arena();
    TestCluster cluster;
    private Path folder;

    abstract TestCluster newCluster(Path folder);

    @BeforeAll
    void start() throws IOException {
        folder = Files.createTempDirectory("topola-spark-test");
        cluster = newCluster(folder);
    }

    @AfterAll
    void stop() throws IOException {
        cluster.close();
        arena.close();
        FileUtils.deleteDirectory(folder.toFile());
        assertThat(cluster.crashes).isEmpty();
    }

    Stream<Arguments> cases() {
        return Stream.of(Kind.values())
                .flatMap(kind -> Stream.of(
                        Arguments.of(kind, "localnr", Map.of("top", 5)),
                        Arguments.of(kind, "baseline", Map.of("top", 5)),
                        Arguments.of(kind, "nr", Map.of("top", 5)),
                        Arguments.of(kind, "trwr", Map.of("top", 5, "normalize", 0.25))));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheBitsOfOneProcess(Kind kind, String method, Map<String, ?> parameters) throws IOException {
        compare(TestNetworks.of(kind, ROWS, 4, arena), METHODS.step(method, parameters), Host.NONE);
    }

    /** Runs the step on Spark and here, and returns Spark's warnings. */
    List<String> compare(LabelledMatrix network, Step step, Host host) throws IOException {
        List<String> warnings = new ArrayList<>();
        Host listening = new Host() {
            @Override
            public void warn(String warning) {
                warnings.add(warning);
            }

            @Override
            public void progress(String stage, double fraction) {
                host.progress(stage, fraction);
            }

            @Override
            public long memoryLimit() {
                return host.memoryLimit();
            }

            @Override
            public LabelledMatrix network(String id, Arena target) {
                return host.network(id, target);
            }
        };
        Outcome actual = new ClusterMethod(step.method(), cluster, cluster.newFolder())
                .run(network, step.arguments(), TestNetworks.run(arena, listening));
        Outcome expected = step.method().run(network, step.arguments(), TestNetworks.run(arena, host));
        TestNetworks.assertSameBits(actual.matrix(), expected.matrix());
        assertThat(actual.used().toJson()).isEqualTo(expected.used().toJson());
        return warnings;
    }
}
