package org.topola.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.util.DigestUtils;

/** The ETag of a response that never changes. It is weak, because the response may be sent compressed or not. */
public record Caching(ETag tag) {
    private static final String REVALIDATE = "private, no-cache";

    /** Makes clients ask again before they reuse the response, because its address may come to mean another. */
    static void requireRevalidation(HttpServletResponse response) {
        response.setHeader(HttpHeaders.CACHE_CONTROL, REVALIDATE);
    }

    /** Derives the tag from the parts, which must include everything that the response depends on. */
    public static Caching of(Object... parts) {
        String identity = Stream.of(parts).map(part -> part + "\n").collect(Collectors.joining());
        return new Caching(new ETag(DigestUtils.md5DigestAsHex(identity.getBytes(UTF_8)), true));
    }

    /** Answers 304 if the client holds this answer already. */
    public boolean answeredFromCache(HttpServletRequest request, HttpServletResponse response) {
        boolean held = Collections.list(request.getHeaders(HttpHeaders.IF_NONE_MATCH)).stream()
                .flatMap(header -> ETag.parse(header).stream())
                .anyMatch(other -> other.isWildcard() || other.compare(tag, false));
        if (held) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            mark(response);
        }
        return held;
    }

    public void mark(HttpServletResponse response) {
        response.setHeader(HttpHeaders.ETAG, tag.formattedTag());
        if (!REVALIDATE.equals(response.getHeader(HttpHeaders.CACHE_CONTROL))) {
            response.setHeader(HttpHeaders.CACHE_CONTROL, "private, max-age=86400, immutable");
        }
        response.addHeader(HttpHeaders.VARY, "Accept, Accept-Encoding, Authorization");
    }
}
