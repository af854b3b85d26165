package org.topola.security;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;

/** Tells who is calling, from a key or from an OIDC issuer's token. */
@Component
final class Authenticator {
    private static final Logger LOG = LoggerFactory.getLogger(Authenticator.class);
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");
    private static final Pattern SIGNED_TOKEN = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]+");
    private static final String DECODERS_PREAMBLE = "^An error occurred while attempting to decode the Jwt: ";
    private static final int MAX_REASON_LENGTH = 200;

    private final ApiKeys keys;
    private final Optional<JwtDecoder> issuer;

    Authenticator(AccessSettings settings, Optional<JwtDecoder> issuer) {
        this.keys = new ApiKeys(settings.keys());
        this.issuer = issuer;
    }

    /** Whether no credentials are configured, so that every caller is {@link Owner#LOCAL}. */
    boolean anonymous() {
        return keys.count() == 0 && issuer.isEmpty();
    }

    boolean hasSeveralOwners() {
        return keys.count() > 1 || issuer.isPresent();
    }

    Owner identify(@Nullable String authorization) {
        if (anonymous()) {
            return Owner.LOCAL;
        }
        Matcher bearer = BEARER.matcher(authorization == null ? "" : authorization);
        if (!bearer.matches()) {
            throw Code.UNAUTHORIZED.because("This service needs a key. Send it as 'Authorization: Bearer <key>'.");
        }
        String token = bearer.group(1);
        return keys.ownerOf(token)
                .or(() -> issuer.filter(any -> SIGNED_TOKEN.matcher(token).matches())
                        .map(decoder -> subjectOf(token, decoder)))
                .orElseThrow(() -> Code.UNAUTHORIZED.because("The key is not known. Ask the operator for yours."));
    }

    private static Owner subjectOf(String token, JwtDecoder decoder) {
        Jwt claims;
        try {
            claims = decoder.decode(token);
        } catch (BadJwtException e) {
            throw refusal(String.valueOf(e.getMessage()).replaceFirst(DECODERS_PREAMBLE, ""));
        } catch (JwtException | JwtDecoderInitializationException e) {
            LOG.warn("The OIDC issuer cannot be asked: {}", String.valueOf(e.getCause()));
            throw Code.ISSUER_UNAVAILABLE.because(
                    "The token cannot be checked while its issuer is unavailable. Try again later.");
        }
        if (!StringUtils.hasText(claims.getSubject()) || claims.getExpiresAt() == null) {
            throw refusal("It lacks a subject or an expiry");
        }
        return new Owner("oidc:" + claims.getSubject());
    }

    /** The reason may quote the token's header, which is the caller's text. */
    private static ProblemException refusal(String reason) {
        String shown = reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH))
                .replaceAll("[^ -~]", "?");
        LOG.info("A token is refused: {}", shown);
        return Code.UNAUTHORIZED.because("The token is refused: " + shown + ". Get a new one from the issuer.");
    }
}
