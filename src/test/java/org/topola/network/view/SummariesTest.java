package org.topola.network.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.network.view.Fixtures.api;
import static org.topola.network.view.Fixtures.result;
import static org.topola.network.view.Fixtures.symmetric;
import static org.topola.network.view.Fixtures.upload;
import static org.topola.network.view.Fixtures.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.matrix.Storage;
import org.topola.network.Network;
import org.topola.network.Networks;
import org.topola.network.stored.CheckedInput;
import org.topola.security.Owner;
import org.topola.store.FileStore;
import org.topola.testing.Service;

class SummariesTest {
    private static final List<String> VIEWS = List.of("edges", "edges?new=true", "nodes?order=cluster", "heatmap.png");

    private final String id = result(symmetric(30, 1, 1), Storage.DENSE, upload(symmetric(30, 0.2, 2), Storage.SPARSE));
    private final Network network = Service.shared().bean(Networks.class).get(Owner.LOCAL, id);

    @Test
    void damagedOnesAreRebuiltAndAllGoWithTheNetwork() throws IOException {
        List<byte[]> before = answers();
        List<Path> summaries =
                files().stream().filter(file -> !file.endsWith("matrix")).toList();
        assertThat(summaries).hasSize(5);
        List<byte[]> sound = new ArrayList<>();
        for (Path summary : summaries) {
            byte[] bytes = Files.readAllBytes(summary);
            sound.add(bytes.clone());
            bytes[2] ^= 1;
            Files.write(summary, sound.size() % 2 == 0 ? bytes : new byte[3]);
        }

        assertThat(answers()).containsExactlyElementsOf(before);
        for (int i = 0; i < summaries.size(); i++) {
            assertThat(summaries.get(i)).hasBinaryContent(sound.get(i));
        }
        api().delete("/v1/networks/" + id).expect(204);
        assertThat(files()).isEmpty();
    }

    @Test
    void manyRequestsBuildOneOnce(@TempDir Path folder) throws Exception {
        Summaries summaries =
                new Summaries(new FileStore(folder), Service.shared().bean(Networks.class));
        AtomicInteger builds = new AtomicInteger();
        CountDownLatch started = new CountDownLatch(8);
        Callable<Integer> request = () -> {
            started.countDown();
            started.await();
            return summaries.get(network, "count", CheckedInput::readInt, () -> {
                int build = builds.incrementAndGet();
                return new Summaries.Built<>(build, out -> out.writeInt(build));
            });
        };
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (Future<Integer> answer : threads.invokeAll(Collections.nCopies(8, request))) {
                assertThat(answer.get()).isEqualTo(1);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aStoreThatCannotBeWrittenStillAnswers(@TempDir Path folder) throws IOException {
        Summaries summaries =
                new Summaries(new FileStore(folder), Service.shared().bean(Networks.class));
        Files.delete(folder.resolve("unfinished"));
        Files.createFile(folder.resolve("unfinished"));
        Integer answer = summaries.get(
                network, "count", CheckedInput::readInt, () -> new Summaries.Built<>(7, out -> out.writeInt(7)));
        assertThat(answer).isEqualTo(7);
        assertThat(summaries.exists(network, "count")).isFalse();
    }

    private List<byte[]> answers() {
        return VIEWS.stream().map(view -> view(id, view).expect(200).bytes()).toList();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(Service.shared().dataFolder())) {
            return all.filter(file -> file.getParent().endsWith(id)).toList();
        }
    }
}
