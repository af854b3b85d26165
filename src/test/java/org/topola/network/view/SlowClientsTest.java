package org.topola.network.view;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.topola.testing.Plain;
import org.topola.testing.Service;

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
        List<Socket> clients = new ArrayList<>();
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
            for (Socket client : clients) {
                client.close();
            }
        }
        await().until(() -> disk.used() == 0);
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
    private static Socket stalledClient(String view) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.connect(
                new InetSocketAddress(service.uri().getHost(), service.uri().getPort()));
        socket.getOutputStream()
                .write(("GET " + network + view + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(US_ASCII));
        assertThat(socket.getInputStream().readNBytes(12)).asString(US_ASCII).isEqualTo("HTTP/1.1 200");
        return socket;
    }
}
