package org.topola.callback;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import org.topola.callback.CallbackTable.Delivery;

/** Posts a signed callback, within a time limit, to an allowed host and nowhere else. */
final class WebhookClient {
    private final CallbackSettings settings;
    private final WebhookSigner signer;
    private final HttpClient http;

    WebhookClient(CallbackSettings settings) {
        this.settings = settings;
        this.signer = new WebhookSigner(settings.secret());
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .build();
    }

    /** Returns the status of the answer. Its body is not read, since it could be endless. */
    int post(Delivery delivery) throws IOException, InterruptedException {
        if (!settings.allows(delivery.url())) {
            throw new IOException("The host is no longer in topola.callbacks.allowed-hosts");
        }
        byte[] body = delivery.body().getBytes(UTF_8);
        long timestamp = Instant.now().getEpochSecond();
        HttpRequest request = HttpRequest.newBuilder(delivery.url())
                .timeout(settings.timeout())
                .header("Content-Type", "application/json")
                .header("User-Agent", "TopoLa")
                .header("webhook-id", delivery.id())
                .header("webhook-timestamp", Long.toString(timestamp))
                .header("webhook-signature", signer.sign(delivery.id(), timestamp, body))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        HttpResponse<InputStream> answer = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
        answer.body().close();
        return answer.statusCode();
    }
}
