package org.topola.security;

import static java.net.http.HttpRequest.BodyPublishers.noBody;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jwt.PlainJWT;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Service;

/** A service that was used without keys, and then given keys and an OIDC issuer. */
class TeamTest {
    private static final String SQUARE = "0,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n";
    private static final String METHOD = "predict";
    private static final String PAGE = "https://notebook.example";

    private static Issuer issuer;
    private static Service service;
    private static String fromBeforeKeys;
    private static Answer whileTheIssuerWasAway;

    private final Api nobody = service.api();
    private final Api ann = nobody.withKey("the-key-of-ann-0123");
    private final Api bob = nobody.withKey("the-key-of-bob!0123");

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        try (Service keyless = Service.start(folder)) {
            fromBeforeKeys = keyless.api().upload(SQUARE);
        }
        issuer = new Issuer();
        issuer.away(true);
        service = Service.start(
                folder,
                "topola.security.keys.ann=the-key-of-ann-0123",
                "topola.security.keys.bob=the-key-of-bob!0123",
                "topola.security.keys.local=the-key-of-local-0123",
                "topola.security.allowed-origins=" + PAGE,
                "spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer.uri(),
                "spring.security.oauth2.resourceserver.jwt.audiences=" + Issuer.AUDIENCE);
        whileTheIssuerWasAway = user("early").get("/v1/jobs");
        issuer.away(false);
    }

    @AfterAll
    static void stop() {
        service.close();
        issuer.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/networks", "/v1/jobs", "/v1/methods", "/v1/none", "/actuator", "/actuator/prometheus"})
    void needsAKey(String path) {
        Answer refusal = nobody.get(path).expectProblem(401, "unauthorized", "Authorization: Bearer");
        assertThat(refusal.header("WWW-Authenticate")).startsWith("Bearer");
        assertThat(nobody.withKey("wrong-key").get(path).expect(401).text()).doesNotContain("wrong-key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health",
                "/actuator/health/readiness",
                "/livez",
                "/readyz",
                "/",
                "/examples/proteins.csv",
                "/openapi.yaml",
                "/docs",
                "/swagger-ui/index.html",
                "/webjars/swagger-ui/swagger-ui.css"
            })
    void isPublic(String path) {
        assertThat(nobody.get(path).status()).isIn(200, 302);
    }

    @Test
    void healthNamesTheBackEndAndNoPath() {
        Answer health = nobody.get("/actuator/health");
        assertThat(health.json().at("/components/linalg/details/backend").asString())
                .isIn("openblas", "ejml");
        assertThat(health.text()).doesNotContain(service.dataFolder().toString(), "jdbc:");
    }

    @Test
    void metricsTakeAnyKey() {
        assertThat(bob.metric("topola_queue_capacity")).isPositive();
    }

    @Test
    void ownersSeeOnlyTheirOwn() {
        String network = ann.upload(SQUARE);
        String job = ann.run(network, METHOD, Map.of()).required("id").asString();
        for (String path : List.of(
                "/v1/networks/" + network,
                "/v1/networks/" + network + "/matrix",
                "/v1/networks/" + network + "/edges",
                "/v1/networks/" + network + "/nodes",
                "/v1/networks/" + network + "/heatmap.png",
                "/v1/jobs/" + job,
                "/v1/jobs/" + job + "/result")) {
            bob.get(path).expectProblem(404, "not-found");
            ann.get(path).expect(200);
        }
        bob.delete("/v1/networks/" + network).expect(404);
        bob.delete("/v1/jobs/" + job).expect(404);
        bob.post("/v1/jobs/" + job + "/cancel", "").expect(404);
        bob.submit(network, METHOD, Map.of()).expect(404);
        bob.postJson("/v1/jobs/estimate", Map.of("network", network, "method", METHOD))
                .expect(404);
        assertThat(bob.get("/v1/networks").text() + bob.get("/v1/jobs").text()).doesNotContain(network, job);
    }

    @Test
    void aParameterCannotNameAnotherOwnersNetwork() {
        String anns = ann.upload(SQUARE);
        String bobs = bob.upload(SQUARE);
        Map<String, Object> step = Map.of("method", "complete", "parameters", Map.of("mask", anns));
        bob.submit(bobs, "complete", Map.of("mask", anns)).expectProblem(404, "not-found", anns);
        bob.postJson("/v1/jobs", Map.of("network", bobs, "steps", List.of(Map.of("method", "nr"), step)))
                .expectProblem(404, "not-found", anns);
        bob.submit(bobs, "link-evaluation", Map.of("candidates", List.of(step))).expectProblem(404, "not-found", anns);
        bob.submit(bobs, "complete", Map.of("mask", bobs)).expect(202);
    }

    @Test
    void aliasesAreEachOwnersOwn() {
        String anns = ann.upload(SQUARE);
        ann.alias("latest", anns).expect(200);

        bob.get("/v1/networks/@latest").expect(404);
        bob.delete("/v1/aliases/latest").expect(404);
        bob.alias("latest", anns).expect(404);
        bob.alias("latest", bob.upload(SQUARE)).expect(200);

        assertThat(bob.get("/v1/aliases").text()).doesNotContain(anns);
        assertThat(ann.get("/v1/networks/@latest").id()).isEqualTo(anns);
    }

    @Test
    void idempotencyKeysAreEachOwnersOwn() {
        Api annOnce = ann.with("Idempotency-Key", "once");
        String network = ann.upload(SQUARE);
        String job = annOnce.submit(network, METHOD, Map.of()).expect(202).id();

        Api bobOnce = bob.with("Idempotency-Key", "once");
        bobOnce.submit(network, METHOD, Map.of()).expect(404);
        assertThat(bobOnce.submit(bob.upload(SQUARE), METHOD, Map.of())
                        .expect(202)
                        .id())
                .isNotEqualTo(job);
        assertThat(annOnce.submit(network, METHOD, Map.of()).id()).isEqualTo(job);
    }

    @Test
    void theKeyNamedLocalReachesWhatWasStoredBeforeKeys() throws JOSEException {
        String path = "/v1/networks/" + fromBeforeKeys;
        nobody.withKey("the-key-of-local-0123").get(path).expect(200);
        ann.get(path).expect(404);
        user("local").get(path).expect(404);
    }

    @Test
    void anOidcUserIsNotTheKeyOwnerOfTheSameName() throws JOSEException {
        String path = "/v1/networks/" + user("ann").upload(SQUARE);
        user("ann").get(path).expect(200);
        user("bob").get(path).expect(404);
        ann.get(path).expect(404);
    }

    @Test
    void refusesTokensThatAreNotGood() throws Exception {
        try (Issuer other = new Issuer()) {
            for (String token : List.of(
                    issuer.sign(issuer.claims("ann").claim("exp", 1_000_000)),
                    issuer.sign(issuer.claims("ann").claim("exp", null)),
                    issuer.sign(issuer.claims("ann").audience("another-service")),
                    issuer.sign(issuer.claims("ann").issuer(other.uri())),
                    issuer.sign(issuer.claims(null)),
                    other.sign(issuer.claims("ann")),
                    new PlainJWT(issuer.claims("ann").build()).serialize(),
                    "eyJnot.a.token")) {
                nobody.withKey(token).get("/v1/jobs").expectProblem(401, "unauthorized");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"alg\":\"RS256\",\"typ\":\"at+jwt\"}",
                "{\"alg\":\"RS256\",\"typ\":\"application/at+JWT\"}",
                "{ \"alg\": \"RS256\", \"typ\": \"JWT\" }",
                "{\n  \"alg\": \"RS256\"\n}"
            })
    void takesTheHeadersThatIssuersWrite(String header) throws Exception {
        nobody.withKey(issuer.sign(header, issuer.claims("ann")))
                .get("/v1/jobs")
                .expect(200);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void tellsTheCallerAndTheLogWhyATokenIsRefused(CapturedOutput log) throws Exception {
        LoggingSystem.get(getClass().getClassLoader()).setLogLevel(Authenticator.class.getName(), LogLevel.INFO);
        Map<String, String> tokens = Map.of(
                "expired", issuer.sign(issuer.claims("ann").claim("exp", 1_000_000)),
                "aud claim", issuer.sign(issuer.claims("ann").audience("another-service")),
                "typ value", issuer.sign("{\"alg\":\"RS256\",\"typ\":\"logout+jwt\"}", issuer.claims("ann")),
                "lacks a subject", issuer.sign(issuer.claims(null)));
        tokens.forEach((reason, token) -> {
            nobody.withKey(token).get("/v1/jobs").expectProblem(401, "unauthorized", reason);
            assertThat(log.getOut())
                    .containsPattern("A token is refused: .*" + reason)
                    .doesNotContain(token);
        });
    }

    @Test
    void saysWhenTheIssuerIsAwayAndRecovers() throws JOSEException {
        whileTheIssuerWasAway.expectProblem(503, "issuer-unavailable", "issuer is unavailable");
        user("early").get("/v1/jobs").expect(200);
    }

    @Test
    void anAllowedPageMayCallAndReadHeaders() {
        Answer preflight = preflight(PAGE).expect(200);
        assertThat(preflight.header("Access-Control-Allow-Headers")).contains("authorization", "prefer");

        Answer created = ann.with("Origin", PAGE).post("/v1/networks", SQUARE).expect(201);
        assertThat(created.header("Access-Control-Expose-Headers")).contains("Location", "ETag", "Retry-After");
        Answer refusal = nobody.with("Origin", PAGE).get("/v1/jobs").expect(401);
        assertThat(refusal.response().headers().allValues("Access-Control-Allow-Origin"))
                .containsExactly(PAGE);
    }

    @Test
    void otherPagesMayNot() {
        preflight("https://other.example").expectProblem(403, "forbidden", "allowed-origins");
        assertThat(ann.with("Origin", "https://other.example").get("/v1/jobs").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void aSharedServiceHasLimitsByDefault() {
        Quotas quotas = service.bean(Quotas.class);
        assertThat(quotas.queuedJobs(1000)).isEqualTo(500);
        assertThat(quotas.requestsPerSecond()).isPresent();
        assertThat(quotas.storedBytes()).isLessThan(Long.MAX_VALUE);
    }

    private Answer preflight(String origin) {
        return nobody.with("Origin", origin)
                .with("Access-Control-Request-Method", "POST")
                .with("Access-Control-Request-Headers", "authorization, prefer")
                .send("OPTIONS", "/v1/jobs", noBody());
    }

    private static Api user(String subject) throws JOSEException {
        return service.api().withKey(issuer.sign(issuer.claims(subject)));
    }
}
