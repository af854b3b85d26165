package org.topola.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.testing.Processes;

/**
 * The ways to credentials for which the AWS SDK needs further modules. One server on loopback stands in for all of AWS,
 * and the store runs in a process that sees none of this machine's AWS settings.
 */
class DefaultChainTest {
    private static final String ROLE = """
            <AssumeRoleWithWebIdentityResponse><AssumeRoleWithWebIdentityResult><Credentials>
              <AccessKeyId>KEY-OF-THE-ROLE</AccessKeyId><SecretAccessKey>secret</SecretAccessKey>
              <SessionToken>session</SessionToken><Expiration>2100-01-01T00:00:00Z</Expiration>
            </Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>""";
    private static final String RENEWED_TOKEN = """
            {"accessToken": "renewed", "expiresIn": 3600}""";
    private static final String SIGN_ON = """
            {"roleCredentials": {"accessKeyId": "KEY-OF-THE-SIGN-ON", "secretAccessKey": "secret",
              "sessionToken": "session", "expiration": 4102444800000}}""";
    private static final Map<String, String> ANSWERS =
            Map.of("/", ROLE, "/token", RENEWED_TOKEN, "/federation/credentials", SIGN_ON);

    private final List<String> signaturesOfPuts = new CopyOnWriteArrayList<>();
    private HttpServer aws;

    @TempDir
    private Path home;

    @BeforeEach
    void start() throws IOException {
        aws = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        aws.createContext("/", this::answer);
        aws.start();
    }

    @AfterEach
    void stop() {
        aws.stop(0);
    }

    @Test
    void takesTheRoleOfAPodOnEks() throws Exception {
        Path token = Files.writeString(home.resolve("token"), "the-token-of-the-pod");
        checkTheStore(Map.of(
                "AWS_ROLE_ARN",
                "arn:aws:iam::123456789012:role/topola",
                "AWS_WEB_IDENTITY_TOKEN_FILE",
                token.toString()));
        assertThat(signaturesOfPuts).singleElement().asString().contains("Credential=KEY-OF-THE-ROLE/");
    }

    @Test
    void takesAProfileWithSingleSignOnAndRenewsItsToken() throws Exception {
        Path cache = Files.createDirectories(home.resolve(".aws/sso/cache"));
        Files.writeString(home.resolve(".aws/config"), """
                [default]
                sso_session = lab
                sso_account_id = 123456789012
                sso_role_name = topola
                [sso-session lab]
                sso_region = us-east-1
                sso_start_url = %s
                """.formatted(endpoint()));
        Files.writeString(cache.resolve(DigestUtils.sha1Hex("lab") + ".json"), """
                {"accessToken": "old", "expiresAt": "2020-01-01T00:00:00Z", "refreshToken": "refresh",
                  "startUrl": "%s", "region": "us-east-1",
                  "clientId": "id", "clientSecret": "secret", "registrationExpiresAt": "2100-01-01T00:00:00Z"}""".formatted(endpoint()));
        checkTheStore(Map.of());
        assertThat(signaturesOfPuts).singleElement().asString().contains("Credential=KEY-OF-THE-SIGN-ON/");
    }

    private void checkTheStore(Map<String, String> variables) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Processes.JAVA);
        // With no host names to resolve, a client that ignored the endpoint could not reach AWS.
        command.add("-Djdk.net.hosts.file=" + Files.createFile(home.resolve("hosts")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName(), endpoint()));
        ProcessBuilder probe = new ProcessBuilder(command);
        probe.environment().keySet().removeIf(name -> name.startsWith("AWS_"));
        probe.environment().putAll(variables);
        probe.environment()
                .putAll(Map.of(
                        "HOME",
                        home.toString(),
                        "AWS_EC2_METADATA_DISABLED",
                        "true",
                        "AWS_ENDPOINT_URL",
                        endpoint(),
                        "AWS_REGION",
                        "us-east-1"));
        Path log = home.resolve("probe.log");
        int exitCode = Processes.start(probe, log).waitFor();
        assertThat(exitCode).as(Files.readString(log)).isZero();
    }

    private String endpoint() {
        return "http://127.0.0.1:" + aws.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getRequestBody().readAllBytes();
            if (exchange.getRequestMethod().equals("PUT")) {
                signaturesOfPuts.add(exchange.getRequestHeaders().getFirst("Authorization"));
            }
            byte[] body =
                    ANSWERS.getOrDefault(exchange.getRequestURI().getPath(), "").getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            try (S3Store store = S3Stores.open(URI.create(arguments[0]), "credentials=default-chain")) {
                store.check();
            }
        }
    }
}
