package org.topola.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsProcessor;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;
import org.springframework.web.filter.OncePerRequestFilter;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.problem.Wording;
import org.topola.web.Problems;

/**
 * Decides which web pages may call. Without keys, any page that the user opens could otherwise post to loopback, or
 * read from it under a name of its own (DNS rebinding). With keys, a foreign page has nothing to call with.
 */
final class BrowserFilter extends OncePerRequestFilter {
    private static final String LOOPBACK_NAME = "(?i)(?:(?:[\\w-]+\\.)?localhost|127(?:\\.\\d{1,3}){3}|\\[::1])";
    private static final Pattern LOOPBACK = Pattern.compile(LOOPBACK_NAME);
    private static final List<String> EXPOSED_HEADERS = List.of(
            HttpHeaders.LOCATION,
            HttpHeaders.ETAG,
            HttpHeaders.RETRY_AFTER,
            HttpHeaders.CONTENT_DISPOSITION,
            HttpHeaders.WWW_AUTHENTICATE,
            "Preference-Applied");

    private final AccessSettings settings;
    private final boolean anonymous;
    private final RequestMatcher managementPort;
    private final CorsConfiguration cors = new CorsConfiguration();
    private final CorsProcessor processor = new DefaultCorsProcessor();

    BrowserFilter(AccessSettings settings, boolean anonymous, RequestMatcher managementPort) {
        this.settings = settings;
        this.anonymous = anonymous;
        this.managementPort = managementPort;
        cors.setAllowedOriginPatterns(settings.allowedOrigins());
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.setExposedHeaders(EXPOSED_HEADERS);
        cors.setMaxAge(Duration.ofHours(1));
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return managementPort.matches(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        boolean preflight = CorsUtils.isPreFlightRequest(request);
        if (anonymous && !isAllowedHost(request.getServerName())) {
            Problems.write(foreignHost(request.getServerName()), request, response);
        } else if (cors.checkOrigin(origin) != null) {
            if (processor.processRequest(cors, request, response) && !preflight) {
                chain.doFilter(request, response);
            }
        } else if (origin != null && (preflight || (anonymous && !isSameOrigin(origin, request)))) {
            Problems.write(foreignOrigin(origin), request, response);
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean isAllowedHost(String host) {
        return LOOPBACK.matcher(host).matches()
                || settings.allowedHosts().stream().anyMatch(host::equalsIgnoreCase)
                || (settings.allowAnonymous() && settings.allowedHosts().isEmpty());
    }

    /** Whether the origin is this service. The scheme is ignored, because a proxy may have terminated TLS. */
    private static boolean isSameOrigin(String origin, HttpServletRequest request) {
        String authority = origin.replaceFirst("^https?://", "");
        return authority.equalsIgnoreCase(request.getHeader(HttpHeaders.HOST))
                || (LOOPBACK.matcher(request.getServerName()).matches()
                        && authority.matches(LOOPBACK_NAME + ":" + request.getServerPort()));
    }

    private static ProblemException foreignHost(String host) {
        return Code.FORBIDDEN.because("A service without keys does not answer to the Host " + Wording.quote(host)
                + ". Call it as localhost, or add the name to topola.security.allowed-hosts.");
    }

    private static ProblemException foreignOrigin(String origin) {
        return Code.FORBIDDEN.because("Pages from the Origin " + Wording.quote(origin)
                + " may not call this service. Add it to topola.security.allowed-origins.");
    }
}
