package org.topola.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.topola.problem.ProblemException;
import org.topola.testing.Processes;
import org.topola.testing.Programs;
import org.topola.testing.S3Proxy;

/** The contract on MinIO, where it is installed. */
class MinioStoreIT extends StoreContract {
    private static Process server;
    private static S3Store store;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        String address = "127.0.0.1:" + Processes.freePort();
        ProcessBuilder minio = new ProcessBuilder(
                        Programs.require("minio"), "server", "--address", address, "--certs-dir", "certs", "data")
                .directory(folder.toFile());
        minio.environment()
                .putAll(Map.of(
                        "MINIO_ROOT_USER",
                        S3Proxy.ACCESS_KEY,
                        "MINIO_ROOT_PASSWORD",
                        S3Proxy.SECRET_KEY,
                        "MINIO_BROWSER",
                        "off",
                        "MINIO_UPDATE",
                        "off"));
        server = Processes.start(minio, folder.resolve("minio.log"));
        store = S3Stores.open(URI.create("http://" + address), "prefix=lab");
        Processes.eventually().ignoreException(ProblemException.class).untilAsserted(store::check);
    }

    @AfterAll
    static void stop() {
        if (store != null) {
            store.close();
            Processes.kill(server);
        }
    }

    @Override
    ObjectStore store() {
        return store;
    }
}
