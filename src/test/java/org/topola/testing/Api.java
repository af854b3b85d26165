package org.topola.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client of the service. Every answer is validated against openapi.yaml. */
public record Api(URI base, Map<String, String> headers) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String BOUNDARY = "topola-test-boundary";
    private static final int MAX_WAITS = 5;

    public Api(URI base) {
        this(base, Map.of());
    }

    /** A client that also sends this header. */
    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(base, more);
    }

    public Api withKey(String key) {
        return with("Authorization", "Bearer " + key);
    }

    public Answer get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    public Answer delete(String path) {
        return send("DELETE", path, BodyPublishers.noBody());
    }

    /** With curl's default Content-Type. */
    public Answer post(String path, byte[] body) {
        return with("Content-Type", "application/x-www-form-urlencoded")
                .send("POST", path, BodyPublishers.ofByteArray(body));
    }

    public Answer post(String path, String body) {
        return post(path, body.getBytes(UTF_8));
    }

    public Answer put(String path, String body) {
        return send("PUT", path, BodyPublishers.ofString(body));
    }

    public Answer alias(String name, String network) {
        return put("/v1/aliases/" + name, "{\"network\": \"" + network + "\"}");
    }

    public Answer postJson(String path, Object body) {
        return with("Content-Type", "application/json")
                .send("POST", path, BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body)));
    }

    /** Without a file name, the form has only the fields. */
    public Answer postForm(String path, String fileName, byte[] file, Map<String, String> fields) {
        ByteArrayOutputStream form = new ByteArrayOutputStream();
        fields.forEach((name, value) -> addPart(form, "name=\"" + name + "\"", value.getBytes(UTF_8)));
        if (fileName != null) {
            addPart(form, "name=\"file\"; filename=\"" + fileName + "\"", file);
        }
        form.writeBytes(("--" + BOUNDARY + "--\r\n").getBytes(UTF_8));
        return with("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .send("POST", path, BodyPublishers.ofByteArray(form.toByteArray()));
    }

    /** The new network's id. */
    public String upload(String text) {
        return post("/v1/networks", text).expect(201).id();
    }

    public String upload(Path file) {
        try {
            return post("/v1/networks", Files.readAllBytes(file)).expect(201).id();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String upload(double[][] values) {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }"
                .formatted(values.length, values[0].length);
        ByteBuffer npy = ByteBuffer.allocate(128 + values.length * values[0].length * Double.BYTES);
        npy.order(ByteOrder.LITTLE_ENDIAN).put((byte) 0x93).put("NUMPY\1\0".getBytes(UTF_8));
        npy.putShort((short) 118).put("%-117s\n".formatted(header).getBytes(UTF_8));
        for (double[] row : values) {
            for (double value : row) {
                npy.putDouble(value);
            }
        }
        return post("/v1/networks", npy.array()).expect(201).id();
    }

    public Answer submit(String network, String method, Map<String, ?> parameters) {
        return postJson("/v1/jobs", Map.of("network", network, "method", method, "parameters", parameters));
    }

    /** The job once it has ended, in whatever way. */
    public JsonNode await(String job) {
        for (int waits = 0; waits < MAX_WAITS; waits++) {
            JsonNode state =
                    with("Prefer", "wait=60").get("/v1/jobs/" + job).expect(200).json();
            if (!state.required("finishedAt").isNull()) {
                return state;
            }
        }
        throw new AssertionError("Job " + job + " did not end");
    }

    /** The job once it has succeeded. */
    public JsonNode run(String network, String method, Map<String, ?> parameters) {
        JsonNode job = await(submit(network, method, parameters).expect(202).id());
        assertThat(job.required("status").asString()).as(job::toString).isEqualTo("succeeded");
        return job;
    }

    public double[][] values(String network) {
        byte[] npy = get("/v1/networks/" + network + "/matrix?format=npy")
                .expect(200)
                .bytes();
        ByteBuffer data = ByteBuffer.wrap(npy).order(ByteOrder.LITTLE_ENDIAN);
        int headerBytes = data.getShort(8);
        Matcher shape = Pattern.compile("\\((\\d+), *(\\d+)\\)").matcher(new String(npy, 10, headerBytes, UTF_8));
        assertThat(shape.find()).isTrue();
        double[][] values = new double[Integer.parseInt(shape.group(1))][Integer.parseInt(shape.group(2))];
        var doubles = data.position(10 + headerBytes).asDoubleBuffer();
        for (double[] row : values) {
            doubles.get(row);
        }
        return values;
    }

    /** The sum of the exported series that start with this text, such as {@code topola_queue_depth}. */
    public double metric(String series) {
        return get("/actuator/prometheus")
                .expect(200)
                .text()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow(() -> new AssertionError("No series " + series));
    }

    public Answer send(String method, String path, BodyPublisher body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(base.resolve(path)).method(method, body).timeout(Duration.ofMinutes(3));
        headers.forEach(request::header);
        try {
            Answer answer = new Answer(CLIENT.send(request.build(), BodyHandlers.ofByteArray()));
            Contract.check(answer);
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static void addPart(ByteArrayOutputStream form, String disposition, byte[] content) {
        form.writeBytes(
                ("--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n").getBytes(UTF_8));
        form.writeBytes(content);
        form.writeBytes("\r\n".getBytes(UTF_8));
    }
}
