package org.topola.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.problem.ProblemException;
import org.topola.testing.Containers;
import org.topola.testing.Postgres;
import org.topola.testing.Processes;
import org.topola.testing.Programs;
import org.topola.testing.S3Proxy;
import tools.jackson.databind.JsonNode;

/** The contract on SeaweedFS, where it is installed, with the settings of docker-compose.yml. */
class SeaweedOnPostgresIT extends StoreContract {
    private static final Map<String, String> ENV_FILE = Map.of(
            "POSTGRES_PASSWORD",
            "unchecked",
            "S3_ACCESS_KEY",
            S3Proxy.ACCESS_KEY,
            "S3_SECRET_KEY",
            S3Proxy.SECRET_KEY,
            "SEAWEEDFS_DATABASE",
            "postgres");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):([-+?])([^}]*)}");

    private static Postgres postgres;
    private static Process server;
    private static S3Store store;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        // The stack's "mini" runs the same servers, but opens its admin ports beyond loopback.
        List<String> command = new ArrayList<>(List.of(Programs.require("weed"), "server", "-s3", "-dir=data"));
        command.addAll(List.of("-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.peers=none", "-master.telemetry=false"));
        command.addAll(List.of("-master.volumeSizeLimitMB=64", "-volume.max=100", "-s3.port.iceberg=0"));
        int port = Processes.freePort();
        for (String part : List.of("master", "volume", "filer", "s3")) {
            command.add("-" + part + ".port=" + (part.equals("s3") ? port : Processes.freePort()));
            command.add("-" + part + ".port.grpc=" + Processes.freePort());
        }
        Files.createDirectory(folder.resolve("data"));

        postgres = new Postgres(folder.resolve("postgres"));
        postgres.sql("create user topola superuser").update();
        ProcessBuilder weed = new ProcessBuilder(command).directory(folder.toFile());
        Containers.services()
                .requiredAt("/seaweedfs/environment")
                .forEachEntry((name, value) -> weed.environment().put(name, fill(value)));
        weed.environment().put("WEED_POSTGRES2_HOSTNAME", "127.0.0.1");
        weed.environment().put("WEED_POSTGRES2_PORT", postgres.address().replaceFirst(".*:", ""));
        server = Processes.start(weed, folder.resolve("weed.log"));
        store = S3Stores.open(URI.create("http://127.0.0.1:" + port));
        Processes.eventually().ignoreException(ProblemException.class).untilAsserted(store::check);
    }

    @AfterAll
    static void stop() throws IOException {
        if (store != null) {
            store.close();
            Processes.kill(server);
            postgres.close();
        }
    }

    @Override
    ObjectStore store() {
        return store;
    }

    @Test
    void anObjectsEntryIsCommittedWhenThePutReturns() {
        put(key, 100);
        assertThat(postgres.sql("select directory || '/' || name from contract")
                        .query(String.class)
                        .list())
                .contains("/" + key);
    }

    /** Fills in variables as Compose does when all of them are set. */
    private static String fill(JsonNode value) {
        return VARIABLE.matcher(value.asString())
                .replaceAll(variable ->
                        variable.group(2).equals("+") ? variable.group(3) : ENV_FILE.get(variable.group(1)));
    }
}
