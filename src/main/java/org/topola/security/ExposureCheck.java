package org.topola.security;

import java.net.InetAddress;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.stereotype.Component;
import org.topola.platform.SetupException;

/** Makes sure, before any port opens, that nothing is open to the network by accident. */
@Component
record ExposureCheck(
        ServerProperties server,
        ConfigurableEnvironment environment,
        AccessSettings settings,
        Authenticator authenticator)
        implements InitializingBean {
    private static final Logger LOG = LoggerFactory.getLogger(ExposureCheck.class);

    @Override
    public void afterPropertiesSet() {
        InetAddress address = server.getAddress();
        if (address != null && ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            // Left alone, a management port listens on every address.
            Map<String, Object> fallback = Map.of("management.server.address", address.getHostAddress());
            environment.getPropertySources().addLast(new MapPropertySource("management address", fallback));
        }
        if (authenticator.anonymous() && (address == null || !address.isLoopbackAddress())) {
            requireConsent();
        }
    }

    private void requireConsent() {
        if (!settings.allowAnonymous()) {
            throw new SetupException(
                    "server.address is not loopback and there are no keys, so anybody could read and delete all data.",
                    "Set topola.security.keys.<owner>=<key> or an OIDC issuer. On a network that you trust, set"
                            + " topola.security.allow-anonymous=true.");
        }
        LOG.warn("There are no keys: whoever reaches this service can read and delete all its data");
    }
}
