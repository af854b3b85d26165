package org.topola.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.SetupException;
import org.topola.problem.Code;
import org.topola.testing.Gate;
import org.topola.testing.Processes;
import org.topola.testing.S3Proxy;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.Part;

class S3StoreIT extends StoreContract {
    private static S3Proxy server;
    private static S3Store store;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        server = new S3Proxy(folder);
        store = S3Stores.open(server.uri(), "prefix=/lab/topola");
    }

    @AfterAll
    static void stop() {
        store.close();
        server.close();
    }

    @Override
    ObjectStore store() {
        return store;
    }

    @Test
    void prefixesKeepInstallationsApart() {
        put(key, 5);
        try (S3Store other = S3Stores.open(server.uri())) {
            assertThat(other.exists(key)).isFalse();
            assertThat(other.exists("lab/topola/" + key)).isTrue();
        }
    }

    @Test
    void theSweepSparesTheUploadsOfAnotherInstallation() {
        try (S3Store other = S3Stores.open(server.uri(), "prefix=other")) {
            other.put(key, out -> {
                out.write(new byte[PART + 1]);
                store.removeUnfinished(Instant.now().plus(Duration.ofHours(1)));
            });
            assertThat(other.exists(key)).isTrue();
        }
    }

    @Test
    void partsAreEqualAndTenThousandOfThemHoldTheObject() {
        long announced = 100L << 30;
        String name = "lab/topola/" + key;
        try (S3Client client = S3Clients.of(S3Stores.settings(server.uri()))) {
            store.put(key, announced, out -> {
                out.write(new byte[3 * PART]);
                String upload = client.listMultipartUploads(
                                list -> list.bucket("contract").prefix(name))
                        .uploads()
                        .get(0)
                        .uploadId();
                List<Part> parts = client.listParts(
                                list -> list.bucket("contract").key(name).uploadId(upload))
                        .parts();
                long first = parts.get(0).size();
                assertThat(parts).extracting(Part::size).containsExactly(first, first);
                assertThat(10_000 * first).isGreaterThanOrEqualTo(announced);
            });
        }
    }

    @Test
    void closingAHalfReadObjectDoesNotFetchTheRest() throws IOException {
        int size = 5 * PART;
        put(key, size);
        try (Gate gate = new Gate(server.uri());
                S3Store counted = S3Stores.open(gate.uri(), "prefix=lab/topola")) {
            try (InputStream in = counted.read(key, 0, size)) {
                assertThat(in.readNBytes(100)).hasSize(100);
            }
            assertThat(gate.bytesAnswered()).isLessThan(size / 2);
        }
    }

    @Test
    void aReadOutlivesItsConnectionButNotTheStore() throws IOException {
        byte[] bytes = put(key, 5 * PART);
        Gate gate = new Gate(server.uri());
        try (S3Store shaky = S3Stores.open(gate.uri(), "prefix=lab/topola")) {
            try (gate;
                    InputStream in = shaky.read(key, 0, bytes.length)) {
                gate.dropConnections();
                assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);

                try (InputStream doomed = shaky.read(key, 0, bytes.length)) {
                    gate.close();
                    assertProblem(Code.STORE_UNAVAILABLE, doomed::readAllBytes);
                }
            }
        }
    }

    @Test
    void aSilentStoreTimesOut() throws IOException {
        Processes.signal(server.process(), "STOP");
        try (S3Store hasty = S3Stores.open(server.uri(), "timeout=200ms")) {
            assertProblem(Code.STORE_UNAVAILABLE, () -> hasty.exists(key));
        } finally {
            Processes.signal(server.process(), "CONT");
        }
    }

    @Test
    void wrongCredentialsAreNamed() {
        try (S3Store refused = S3Stores.open(server.uri(), "secret-key=mistyped")) {
            assertThatThrownBy(refused::check).hasMessageContaining("credentials");
        }
    }

    @Test
    void theMetadataAddressIsLeftAlone() throws IOException {
        AtomicInteger asked = new AtomicInteger();
        HttpServer metadata = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        metadata.createContext("/", exchange -> {
            asked.incrementAndGet();
            exchange.close();
        });
        metadata.start();
        Map<String, String> sdk = Map.of(
                "aws.ec2MetadataServiceEndpoint",
                "http://127.0.0.1:" + metadata.getAddress().getPort(),
                "aws.defaultsMode",
                "auto",
                "aws.accessKeyId",
                S3Proxy.ACCESS_KEY,
                "aws.secretAccessKey",
                S3Proxy.SECRET_KEY);
        sdk.forEach(System::setProperty);
        try (S3Store given = S3Stores.open(server.uri());
                S3Store searched = S3Stores.open(server.uri(), "credentials=default-chain", "secret-key=")) {
            given.check();
            searched.check();
            assertThatThrownBy(() -> S3Stores.open(server.uri(), "secret-key=")).isInstanceOf(SetupException.class);
        } finally {
            sdk.keySet().forEach(System::clearProperty);
            metadata.stop(0);
        }
        assertThat(asked).hasValue(0);
    }
}
