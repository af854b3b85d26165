package org.topola.network.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.topola.network.spool.SpoolSpace;
import org.topola.platform.MemoryBudget;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Plain;
import org.topola.testing.RingNetwork;
import org.topola.testing.Service;
import org.topola.testing.SlowClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Large answers are made within the memory budget, and hold none of it while a client reads them. */
class SlowClientsTest {
    private static final int NODES = 1100;
    private static final int EDGES = NODES * (NODES - 1) / 2;
    private static final long BUDGET = 128 << 20;
    private static final double[][] VALUES = Plain.of(new double[NODES][NODES])
            .map((i, j, zero) -> 1 + (i * j + i + j) % 1009 / 7.0)
            .toArray();

    private static Service service;
    private static String network;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = Service.start(folder, "topola.memory-budget=" + BUDGET, "topola.max-download=16MB");
        network = "/v1/networks/" + service.api().upload(VALUES) + "/";
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void clientsThatStopReadingHoldNoMemory() throws IOException {
        SpoolSpace disk = service.bean(SpoolSpace.class);
        List<SlowClient> clients = new ArrayList<>();
        try {
            for (String view : List.of(
                    "edges?limit=1000000",
                    "edges?limit=all&format=graphml",
                    "matrix?format=mat",
                    "matrix?format=mtx")) {
                long before = disk.used();
                clients.add(stalledClient(view));

                assertThat(disk.used()).as(view).isGreaterThan(before);
                assertThat(service.bean(MemoryBudget.class).reserved()).as(view).isZero();
            }
        } finally {
            for (SlowClient client : clients) {
                client.close();
            }
        }
        await().until(() -> disk.used() == 0);
    }

    @Test
    void aFactoredNetworkIsSentBandByBandFromASpool() throws IOException {
        Api api = service.api();
        String factored = api.run(RingNetwork.upload(api, 1300, 2), "fastnr", Map.of("rank", 3))
                .required("result")
                .asString();
        String path = "/v1/networks/" + factored + "/matrix?format=npy";
        MemoryBudget budget = service.bean(MemoryBudget.class);
        try (SlowClient client = SlowClient.call(api, "GET " + path)) {
            assertThat(client.status()).isEqualTo(200);
            await().until(() -> service.bean(SpoolSpace.class).used() > 0);
            budget.reserveHeap(budget.heapTotal()).close();
        }

        double[][] whole = api.values(factored);
        for (int row : new int[] {0, 127, 128, 1299}) {
            String alone = api.get(path.replace("npy", "json&rows=" + row + ":" + (row + 1)))
                    .text();
            assertThat(JsonMapper.shared()
                            .readTree(alone)
                            .at("/values/0")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .isEqualTo(whole[row]);
        }
        await().until(() -> service.bean(SpoolSpace.class).used() == 0);
    }

    @Test
    void aVeryLongRowIsChargedAndSpooled() throws IOException {
        String wide = service.api().upload("%%MatrixMarket matrix coordinate real general\n1 2000000 1\n1 1 1\n");
        try (SlowClient client = SlowClient.call(service.api(), "GET /v1/networks/" + wide + "/matrix?format=npy")) {
            assertThat(client.status()).isEqualTo(200);
            assertThat(service.bean(SpoolSpace.class).used()).isGreaterThan(15_000_000);
            assertThat(service.bean(MemoryBudget.class).reserved()).isZero();
        }
        await().until(() -> service.bean(SpoolSpace.class).used() == 0);
    }

    @Test
    void allEdgesAreSortedInAFractionOfTheirMemory() {
        String csv;
        try (MemoryBudget.Reservation unused =
                service.bean(MemoryBudget.class).reserve(BUDGET - (12 << 20), 0, () -> false)) {
            csv = service.api()
                    .get(network + "edges?limit=all&order=asc&format=csv")
                    .expect(200)
                    .text();
        }

        List<String> expected = IntStream.range(0, NODES * NODES)
                .filter(cell -> cell / NODES < cell % NODES)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> VALUES[cell / NODES][cell % NODES]))
                .map(cell -> cell / NODES + "," + cell % NODES + "," + VALUES[cell / NODES][cell % NODES])
                .toList();
        assertThat(expected).hasSize(EDGES);
        assertThat(csv.lines().skip(1).toList().equals(expected))
                .as("every edge, in order")
                .isTrue();
    }

    @Test
    void aListPastTheDownloadLimitIsRefused() {
        service.api()
                .get(network + "edges?limit=all&rows=0:")
                .expectProblem(413, "output-too-large", "topola.max-download", "'perNode'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mat", "mtx"})
    void aDownloadByColumnsWaitsForItsMemory(String format) {
        MemoryBudget budget = service.bean(MemoryBudget.class);
        CompletableFuture<Answer> download;
        try (MemoryBudget.Reservation unused = budget.reserve(BUDGET - (1 << 20), 0, () -> false)) {
            download = CompletableFuture.supplyAsync(() -> service.api().get(network + "matrix?format=" + format));
            service.api().get(network + "matrix?format=npy").expect(200);

            await().during(Duration.ofMillis(500)).until(() -> !download.isDone());
            assertThat(service.bean(SpoolSpace.class).used()).isZero();
        }
        assertThat(download.join().expect(200).bytes().length).isGreaterThan(Double.BYTES * NODES * NODES);
    }

    /** Sends the request, reads the status line, and reads no more. */
    private static SlowClient stalledClient(String view) throws IOException {
        SlowClient client = SlowClient.call(service.api(), "GET " + network + view);
        assertThat(client.status()).isEqualTo(200);
        return client;
    }
}
