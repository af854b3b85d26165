package org.topola.security;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who may call, and from which pages.
 *
 * @param keys each owner's key
 * @param allowAnonymous whether a service without keys may listen beyond loopback
 * @param allowedHosts the names, besides loopback's, that a service without keys answers to
 */
@ConfigurationProperties("topola.security")
record AccessSettings(
        @DefaultValue Map<String, String> keys,
        boolean allowAnonymous,
        @DefaultValue List<String> allowedHosts,
        @DefaultValue List<String> allowedOrigins) {
    /** Leaves out the keys, so that they cannot reach a log. */
    @Override
    public String toString() {
        return "AccessSettings" + keys.keySet();
    }
}
