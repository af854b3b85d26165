package org.topola.callback;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;
import org.topola.problem.Code;
import org.topola.problem.Wording;

/** Accepts callbacks. {@link CallbackSender} delivers them. */
@Component
public record Callbacks(CallbackTable table, CallbackSettings settings) {
    private static final Pattern HTTP_URL = Pattern.compile("(?i)https?://\\p{Graph}{1,2000}");
    private static final int MAX_PORT = 65535;

    /** Refuses a URL that callbacks may not go to. It looks only at the text, and contacts nobody. */
    public void requireAllowed(String url) {
        URI parsed = parse(url);
        if (!settings.allows(parsed)) {
            throw Code.INVALID_PARAMETER.because("'callback' goes to " + Wording.quote(parsed.getAuthority())
                    + ", which is not in topola.callbacks.allowed-hosts. Ask the service's operator to add it.");
        }
    }

    /** Saves a callback. Call it in the transaction that ends the job, so that neither happens without the other. */
    public void add(String id, String url, String json) {
        table.insert(id, url, json);
    }

    private static URI parse(String url) {
        String rule = "'callback' must be an http or https URL of up to 2,000 ASCII characters, without a user name.";
        try {
            URI parsed = new URI(url);
            if (!HTTP_URL.matcher(url).matches()
                    || parsed.getHost() == null
                    || parsed.getPort() > MAX_PORT
                    || parsed.getRawUserInfo() != null) {
                throw Code.INVALID_PARAMETER.because(rule);
            }
            return parsed;
        } catch (URISyntaxException e) {
            throw Code.INVALID_PARAMETER.because(rule + " " + e.getReason() + ".", e);
        }
    }
}
