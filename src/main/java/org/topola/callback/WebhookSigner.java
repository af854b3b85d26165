package org.topola.callback;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.topola.platform.SetupException;

/** The symmetric signature of Standard Webhooks: an HMAC-SHA256 of {@code id.timestamp.body}. */
final class WebhookSigner {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int MIN_KEY_BYTES = 24;

    private final SecretKeySpec key;

    WebhookSigner(String secret) {
        byte[] bytes = decode(secret.strip().replaceFirst("^whsec_", ""));
        if (bytes.length < MIN_KEY_BYTES) {
            throw new SetupException(
                    "Callbacks need topola.callbacks.secret: whsec_ and then at least " + MIN_KEY_BYTES
                            + " random bytes in base64.",
                    "Make one with: echo whsec_$(openssl rand -base64 32)");
        }
        key = new SecretKeySpec(bytes, ALGORITHM);
    }

    /** The value of the header {@code webhook-signature}. */
    String sign(String id, long timestamp, byte[] body) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JVM has " + ALGORITHM, e);
        }
    }

    private static byte[] decode(String base64) {
        try {
            return Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }
}
