package org.topola.callback;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where callbacks may go, and how they are sent.
 *
 * @param allowedHosts each a host, or a host and a port
 * @param timeout for one attempt, from connecting to the answer's status
 * @param retryDelays the wait after each failed attempt. When they are used up, the callback is dropped
 */
@ConfigurationProperties("topola.callbacks")
record CallbackSettings(
        @DefaultValue List<String> allowedHosts,
        @DefaultValue("") String secret,
        @DefaultValue("15s") Duration timeout,

        @DefaultValue({"2s", "5s", "30s", "5m", "30m", "2h", "5h", "10h", "14h", "20h", "24h"})
        List<Duration> retryDelays) {

    CallbackSettings {
        if (timeout.compareTo(Duration.ZERO) <= 0) {
            throw new IllegalArgumentException("topola.callbacks.timeout must be above 0");
        }
    }

    boolean allows(URI url) {
        int port = url.getPort() >= 0 ? url.getPort() : "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
        return allowedHosts.stream()
                .anyMatch(host ->
                        host.equalsIgnoreCase(url.getHost()) || host.equalsIgnoreCase(url.getHost() + ":" + port));
    }

    /** Leaves out the secret, so that it cannot reach a log. */
    @Override
    public String toString() {
        return "CallbackSettings" + allowedHosts;
    }
}
