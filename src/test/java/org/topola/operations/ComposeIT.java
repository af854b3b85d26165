package org.topola.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.topola.testing.Processes.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.Json;
import org.topola.testing.Api;
import org.topola.testing.Containers;
import org.topola.testing.Postgres;
import org.topola.testing.Programs;
import org.topola.testing.S3Proxy;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The API and a worker with the settings of the Dockerfile and docker-compose.yml. Only the addresses differ. */
class ComposeIT {
    private static final Map<String, String> SECRETS = Map.of(
            "POSTGRES_PASSWORD",
            "the-password-of-the-database",
            "S3_ACCESS_KEY",
            S3Proxy.ACCESS_KEY,
            "S3_SECRET_KEY",
            S3Proxy.SECRET_KEY,
            "TOPOLA_KEY",
            "the-key-of-the-team");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):\\?[^}]*}");
    private static final Pattern IMAGE_SETTING = Pattern.compile("(?m)^(?:ENV| +) ([A-Z_]+)=(\\S+)");
    /** A name with an underscore that is neither a function nor a variable of Grafana's. */
    private static final Pattern METRIC = Pattern.compile("(?<![\\w$])[a-z]+(?:_[a-z]+)+(?![\\w(])");

    @TempDir
    private static Path folder;

    private static Postgres postgres;
    private static S3Proxy s3;
    private static Node api;
    private static Node worker;
    private static Set<String> seriesAtTheStart;

    @BeforeAll
    static void startAndRunAJob() throws IOException {
        postgres = new Postgres(folder.resolve("postgres"));
        String user = Containers.services()
                .requiredAt("/postgres/environment/POSTGRES_USER")
                .asString();
        postgres.sql("create user " + user).update();
        postgres.sql("create database " + user + " owner " + user).update();
        s3 = new S3Proxy(folder.resolve("s3"));
        api = start("api");
        worker = start("worker");
        seriesAtTheStart = series();

        Api team = api.api().withKey(SECRETS.get("TOPOLA_KEY"));
        Sample network = Sample.upload(team, 10, 1);
        network.assertRight(team, network.submit(team, 2), 2);
    }

    @AfterAll
    static void stop() throws IOException {
        api.close();
        worker.close();
        s3.close();
        postgres.close();
    }

    @Test
    void theApiNeedsAKeyAndUsesTheSharedDatabaseAndStore() throws IOException {
        api.api().get("/v1/jobs").expect(401);
        api.api().get("/actuator/prometheus").expect(401);
        assertThat(api.management().get("/actuator/health").json().findValuesAsString("kind"))
                .contains("postgresql", "s3");
    }

    @Test
    void everyMetricThatADashboardOrAnAlertNamesIsExported() throws IOException {
        Set<String> named = new TreeSet<>();
        try (Stream<Path> dashboards = Files.list(Path.of("deploy/grafana/dashboards"))) {
            dashboards.forEach(
                    file -> named.addAll(metricsIn(JsonMapper.shared().readTree(file))));
        }
        Object alerts = new Yaml().load(Files.readString(Path.of("deploy/prometheus/alerts.yml")));
        named.addAll(metricsIn(JsonMapper.shared().valueToTree(alerts)));
        assertThat(named).contains("topola_queue_depth", "topola_ready");

        assertThat(series()).map(series -> series.split("\\{", 2)[0]).containsAll(named);
    }

    /** Prometheus's rates miss the event that creates a series. */
    @Test
    void theFirstJobRefusalAnd500CreateNoSeries() throws IOException {
        Api team = api.api().withKey(SECRETS.get("TOPOLA_KEY"));
        String errors = "topola_server_errors_total{status=\"500\"}";
        team.submit("@none", "nr", Map.of()).expect(404);
        String network = Sample.upload(team, 3, 2).id();
        Files.delete(folder.resolve("s3/buckets/topola/networks/" + network + "/matrix"));
        assertThat(api.management().metric(errors)).isZero();

        team.get("/v1/networks/" + network + "/matrix").expect(500);

        eventually().until(() -> api.management().metric(errors) == 1);
        assertThat(series()).filteredOn(series -> series.startsWith("topola_")).isSubsetOf(seriesAtTheStart);
    }

    @Test
    void theImagesHealthCheckFollowsReadiness() throws Exception {
        String line = Files.readString(Path.of("Dockerfile")).replaceFirst("(?s).*HEALTHCHECK.*?CMD ([^\\n]*).*", "$1");
        Programs.require("bash");
        ProcessBuilder check = new ProcessBuilder(Json.strings(line)).redirectErrorStream(true);
        check.environment()
                .put("SERVER_PORT", String.valueOf(worker.api().base().getPort()));
        eventually().until(() -> check.start().waitFor() == 0);
        s3.kill();
        try {
            eventually().until(() -> check.start().waitFor() != 0);
        } finally {
            s3.start();
        }
    }

    @Test
    void secretsAreNeitherCommittedNorLoggedAndPortsStayOnLoopback() throws IOException {
        for (JsonNode service : Containers.services()) {
            assertThat(service.path("ports")).allMatch(port -> port.asString().startsWith("127.0.0.1:"));
            assertThat(service.path("environment").properties())
                    .filteredOn(setting -> setting.getKey().matches(".*(KEY|PASSWORD).*"))
                    .allMatch(setting ->
                            VARIABLE.matcher(setting.getValue().asString()).matches());
        }
        assertThat(api.log() + worker.log()).doesNotContain(SECRETS.values());
    }

    /** Grafana exits if it cannot download a plug-in that another of its settings names. */
    @Test
    void grafanaInstallsItsPlugInInTheBackground() throws IOException {
        assertThat(Containers.services().requiredAt("/grafana/environment").propertyNames())
                .filteredOn(name -> name.contains("PLUGINS"))
                .containsExactly("GF_PLUGINS_PREINSTALL");
    }

    private static Set<String> series() throws IOException {
        String exported = api.management().get("/actuator/prometheus").text()
                + worker.management().get("/actuator/prometheus").text();
        return exported.lines().map(line -> line.replaceFirst(" \\S+$", "")).collect(Collectors.toSet());
    }

    private static List<String> metricsIn(JsonNode document) {
        return document.findValuesAsString("expr").stream()
                .flatMap(query -> METRIC.matcher(query).results())
                .map(match -> match.group())
                .toList();
    }

    private static Node start(String service) throws IOException {
        Map<String, String> environment = new HashMap<>();
        IMAGE_SETTING
                .matcher(Files.readString(Path.of("Dockerfile")))
                .results()
                .forEach(setting -> environment.put(setting.group(1), setting.group(2)));
        Containers.services()
                .requiredAt("/" + service + "/environment")
                .forEachEntry((name, value) -> environment.put(name, value.asString()));
        environment.replaceAll((name, value) -> VARIABLE.matcher(value)
                .replaceAll(variable -> SECRETS.get(variable.group(1)))
                .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1")
                .replace("postgres:5432", postgres.address())
                .replace("http://seaweedfs:8333", s3.uri().toString())
                .replace("0.0.0.0", "127.0.0.1")
                .replaceFirst("^8081$", "0"));
        assertThat(environment.get("SPRING_DATASOURCE_URL")).contains(postgres.address());
        assertThat(environment).containsEntry("TOPOLA_STORE_ENDPOINT", s3.uri().toString());
        Path home = folder.resolve(service);
        return Node.launch(home, Node.command(home), environment);
    }
}
