package org.topola.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client's server on loopback, which takes callbacks. */
public final class Receiver implements AutoCloseable {
    /** In place of a status: the call is never answered. */
    public static final int SILENCE = 0;

    private static final byte[] KEY = "the key that signs test callbacks".getBytes(UTF_8);

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, int[]> statuses = new ConcurrentHashMap<>();
    private final List<Call> calls = new CopyOnWriteArrayList<>();

    public Receiver() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    /** The settings that allow callbacks to this port, and to no other. */
    public List<String> settings() {
        return List.of(
                "topola.callbacks.allowed-hosts=" + host(),
                "topola.callbacks.secret=whsec_" + Base64.getEncoder().encodeToString(KEY));
    }

    /** The URL of a path that gives these statuses in turn, and then 204. A redirect leads to {@code /moved}. */
    public String url(String path, int... firstStatuses) {
        statuses.put(path, firstStatuses);
        return "http://" + host() + path;
    }

    public List<Call> calls(String path) {
        return calls.stream().filter(call -> call.path().equals(path)).toList();
    }

    /** The calls to the path, once there are at least so many. */
    public List<Call> await(String path, int count) {
        return Processes.eventually().until(() -> calls(path), found -> found.size() >= count);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private String host() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        int earlier = calls(path).size();
        calls.add(new Call(
                path,
                exchange.getRequestHeaders(),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                Instant.now()));
        int[] first = statuses.getOrDefault(path, new int[0]);
        int status = earlier < first.length ? first[earlier] : 204;
        if (status != SILENCE) {
            exchange.getResponseHeaders().set("Location", "/moved");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        }
    }

    public record Call(String path, Headers headers, String body, Instant time) {
        /** The job, after checking the signature as a client would. */
        public JsonNode job() throws GeneralSecurityException {
            String timestamp = headers.getFirst("webhook-timestamp");
            assertThat(time.getEpochSecond() - Long.parseLong(timestamp)).isBetween(0L, 60L);
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
            byte[] signed = String.join(".", headers.getFirst("webhook-id"), timestamp, body)
                    .getBytes(UTF_8);
            assertThat(headers.getFirst("webhook-signature"))
                    .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed)));
            return JsonMapper.shared().readTree(body);
        }
    }
}
