package org.topola.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.time.Instant;
import java.util.Map;
import org.topola.platform.Json;

/** The least of an OIDC issuer, on loopback: discovery, public keys and signed tokens. */
final class Issuer implements AutoCloseable {
    static final String AUDIENCE = "topola";

    private final RSAKey key = new RSAKeyGenerator(2048).keyID("only").generate();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private volatile boolean away;

    Issuer() throws IOException, JOSEException {
        serve("/.well-known/openid-configuration", Map.of("issuer", uri(), "jwks_uri", uri() + "/keys"));
        serve("/keys", new JWKSet(key).toJSONObject());
        server.start();
    }

    String uri() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void away(boolean away) {
        this.away = away;
    }

    JWTClaimsSet.Builder claims(String subject) {
        return new JWTClaimsSet.Builder()
                .issuer(uri())
                .subject(subject)
                .audience(AUDIENCE)
                .claim("exp", Instant.now().getEpochSecond() + 3600);
    }

    String sign(JWTClaimsSet.Builder claims) throws JOSEException {
        return sign(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims);
    }

    /** The header is sent exactly as it is written here. */
    String sign(String header, JWTClaimsSet.Builder claims) throws JOSEException, ParseException {
        return sign(JWSHeader.parse(Base64URL.encode(header)), claims);
    }

    private String sign(JWSHeader header, JWTClaimsSet.Builder claims) throws JOSEException {
        SignedJWT token = new SignedJWT(header, claims.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, Map<String, Object> document) {
        byte[] body = Json.write(document).getBytes(UTF_8);
        server.createContext(path, exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(away ? 503 : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }
}
