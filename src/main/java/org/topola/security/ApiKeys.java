package org.topola.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.topola.platform.SetupException;

/** The owners' keys. Messages name an owner, never a key. */
final class ApiKeys {
    private static final Logger LOG = LoggerFactory.getLogger(ApiKeys.class);
    private static final String REMEDY = "Give each owner a key of their own, such as 'openssl rand -hex 24' prints.";
    private static final int MIN_SAFE_LENGTH = 16;

    private final Map<Owner, byte[]> keys = new HashMap<>();

    ApiKeys(Map<String, String> byOwner) {
        byOwner.forEach(this::add);
    }

    int count() {
        return keys.size();
    }

    /** Finds the owner of a key. Every key is compared in full, so the time taken reveals nothing about them. */
    Optional<Owner> ownerOf(String offered) {
        byte[] bytes = offered.getBytes(UTF_8);
        Owner owner = null;
        for (Map.Entry<Owner, byte[]> key : keys.entrySet()) {
            if (MessageDigest.isEqual(bytes, key.getValue())) {
                owner = key.getKey();
            }
        }
        return Optional.ofNullable(owner);
    }

    private void add(String name, String secret) {
        String setting = "topola.security.keys." + name;
        if (name.contains(":")) {
            throw new SetupException(
                    setting + " has a colon in its name.", "Colons mark OIDC users. Rename the owner.");
        }
        if (!secret.matches("\\p{Graph}+") || secret.startsWith("${")) {
            throw new SetupException(
                    setting + " is empty, names an unset variable, or is not printable ASCII without spaces.", REMEDY);
        }
        ownerOf(secret).ifPresent(other -> {
            throw new SetupException(setting + " is also the key of " + other.name() + ".", REMEDY);
        });
        if (secret.length() < MIN_SAFE_LENGTH) {
            LOG.warn("{} is short enough to guess. {}", setting, REMEDY);
        }
        keys.put(new Owner(name), secret.getBytes(UTF_8));
    }
}
