package org.topola.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.topola.method.Parameter;
import org.topola.method.Step;
import org.topola.network.Upload;
import org.topola.platform.Json;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** A client's key for a submission, and a digest of what was submitted under it. */
record Idempotency(String key, String fingerprint) {
    private static final String HEADER = "Idempotency-Key";

    /** Defaults of parameters that released methods gained later. A digest leaves them out, so that stored ones still match. */
    private static final Map<String, Object> ADDED_DEFAULTS =
            Map.of("normalize", 0.0, "evidence", Parameter.AUTO, "k", 20, "by", "aupr", "sample", Parameter.AUTO);

    static @Nullable Idempotency of(HttpServletRequest request, JobRequest job, String network) {
        String key = key(request);
        return key == null ? null : new Idempotency(key, hex(digest(job, network)));
    }

    static @Nullable Idempotency of(HttpServletRequest request, JobRequest job, Upload upload) throws IOException {
        String key = key(request);
        if (key == null) {
            return null;
        }
        TreeMap<String, String> options = new TreeMap<>(upload.fields().values());
        options.keySet().retainAll(Upload.FIELDS);
        MessageDigest digest = digest(job, options);
        upload.digestInto(digest);
        return new Idempotency(key, hex(digest));
    }

    /** Returns the job that first used the key, or refuses the request if it differs from that one. */
    Job requireSame(Job earlier) {
        if (!fingerprint.equals(earlier.fingerprint())) {
            throw Code.IDEMPOTENCY_CONFLICT.because("The " + HEADER + " " + Wording.quote(key) + " belongs to job "
                    + earlier.id() + ", which was a different request. Use a new key.");
        }
        return earlier;
    }

    private static @Nullable String key(HttpServletRequest request) {
        String key = request.getHeader(HEADER);
        if (key != null && !key.matches("\\p{Print}{1,255}")) {
            throw Code.INVALID_REQUEST.because("The " + HEADER + " must be 1 to 255 printable ASCII characters.");
        }
        return key;
    }

    private static MessageDigest digest(JobRequest job, Object input) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(Json.write(List.of(
                            job.pipeline().steps().stream()
                                    .map(Idempotency::withoutAddedDefaults)
                                    .toList(),
                            input))
                    .getBytes(UTF_8));
            // Version 1.0 had no options, and its digests must still match.
            if (!job.options().equals(JobOptions.DEFAULT)) {
                digest.update(Json.write(job.options()).getBytes(UTF_8));
            }
            return digest;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    private static Map<String, Object> withoutAddedDefaults(Step step) {
        Map<String, Object> parameters = step.arguments().toJson();
        ADDED_DEFAULTS.forEach(parameters::remove);
        Map<String, Object> json = step.toJson();
        json.put("parameters", parameters);
        return json;
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
