package org.topola.callback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.topola.platform.Database;
import org.topola.platform.Ids;
import org.topola.platform.SetupException;
import org.topola.testing.Answer;
import org.topola.testing.Api;
import org.topola.testing.Processes;
import org.topola.testing.Receiver;
import org.topola.testing.Receiver.Call;
import org.topola.testing.Service;

/** How callbacks are sent. DatabaseContract has the ways in which a job ends, and CrashIT a crash. */
class CallbackTest {
    private static final String PAIR = "0,1\n1,0\n";

    private static Receiver receiver;
    private static Service service;

    private final Api api = service.api();
    private final String network = api.upload(PAIR);

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        receiver = new Receiver();
        List<String> settings = new ArrayList<>(receiver.settings());
        settings.addAll(List.of("topola.callbacks.retry-delays=10ms,400ms", "topola.callbacks.timeout=2s"));
        service = Service.start(folder, settings.toArray(String[]::new));
    }

    @AfterAll
    static void stop() {
        service.close();
        receiver.close();
    }

    @Test
    void theSignatureIsThatOfTheReferenceLibraries() {
        WebhookSigner signer = new WebhookSigner("whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw");
        assertThat(signer.sign("msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, "{\"test\": 2432232314}".getBytes(UTF_8)))
                .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }

    @Test
    void aMissingOrWeakSecretIsRefused() {
        for (String secret : List.of("", "whsec_c2hvcnQ=", "a pass phrase that is long but is not base64")) {
            assertThatThrownBy(() -> new WebhookSigner(secret))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("topola.callbacks.secret");
        }
    }

    @Test
    void anErrorOrSilenceIsRetriedLaterWithTheSameIdAndBody() throws Exception {
        String job = submit(receiver.url("/flaky", Receiver.SILENCE, 500))
                .expect(202)
                .id();

        List<Call> calls = receiver.await("/flaky", 3);

        for (Call call : calls) {
            assertThat(call.headers().getFirst("webhook-id")).isEqualTo(job);
            assertThat(call.job()).isEqualTo(api.await(job));
        }
        assertThat(Duration.between(calls.get(1).time(), calls.get(2).time())).isGreaterThan(Duration.ofMillis(390));
        awaitNonePending();
        assertThat(receiver.calls("/flaky")).hasSize(3);
    }

    @Test
    void aRedirectIsNotFollowedAndRetriesEnd() {
        double before = api.metric("topola_callbacks_total{outcome=\"dropped\"}");
        api.await(submit(receiver.url("/redirects", 307, 302, 308, 307)).id());
        api.await(submit(receiver.url("/gone", 410)).id());

        Processes.eventually().until(() -> api.metric("topola_callbacks_total{outcome=\"dropped\"}") == before + 2);

        awaitNonePending();
        assertThat(receiver.calls("/redirects")).hasSize(3);
        assertThat(receiver.calls("/gone")).hasSize(1);
        assertThat(receiver.calls("/moved")).isEmpty();
    }

    @Test
    void aHostThatIsNotAllowedIsNeverCalled() throws IOException {
        try (Receiver other = new Receiver()) {
            String url = other.url("/no");
            submit(url).expectProblem(400, "invalid-parameter", "topola.callbacks.allowed-hosts");
            Api byDefault = Service.shared().api();
            byDefault
                    .postJson("/v1/jobs", Map.of("network", byDefault.upload(PAIR), "callback", url))
                    .expectProblem(400, "invalid-parameter", "topola.callbacks.allowed-hosts");
            // As if it had been accepted before the setting changed.
            service.bean(Callbacks.class).add(Ids.next(), url, "{}");

            awaitNonePending();
            assertThat(other.calls("/no")).isEmpty();
        }
    }

    @Test
    void onlyAPlainHttpUrlIsTaken() {
        String url = receiver.url("/odd");
        for (String odd : List.of(
                url.replace("http", "ftp"),
                url.replace("//", "//ann@"),
                url + " b",
                url + "\0",
                url + "d".repeat(2000),
                "/odd")) {
            submit(odd).expectProblem(400, "invalid-parameter", "'callback' must be");
        }
    }

    private Answer submit(String callback) {
        return api.postJson("/v1/jobs", Map.of("network", network, "callback", callback));
    }

    private static void awaitNonePending() {
        Database database = service.bean(Database.class);
        Processes.eventually()
                .until(() -> database.sql("select id from callbacks")
                        .query()
                        .listOfRows()
                        .isEmpty());
    }
}
