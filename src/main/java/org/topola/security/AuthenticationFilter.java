package org.topola.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.OncePerRequestFilter;
import org.topola.problem.Code;
import org.topola.problem.ProblemException;
import org.topola.web.Problems;

/** Finds the owner of each request to a path that is not public, and applies the limits on calls. */
final class AuthenticationFilter extends OncePerRequestFilter {
    static final String OWNER = Owner.class.getName();

    private final RequestMatcher open;
    private final Authenticator authenticator;
    private final Quotas quotas;
    private final KeyGuesses guesses = new KeyGuesses();

    AuthenticationFilter(RequestMatcher open, Authenticator authenticator, Quotas quotas) {
        this.open = open;
        this.authenticator = authenticator;
        this.quotas = quotas;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return open.matches(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Owner owner;
        try {
            String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
            owner = authorization == null || authenticator.anonymous()
                    ? authenticator.identify(null)
                    : guesses.check(request.getRemoteAddr(), () -> authenticator.identify(authorization));
            quotas.countRequest(owner);
            quotas.openCall(owner);
            request.setAttribute(OWNER, owner);
        } catch (ProblemException refusal) {
            if (refusal.code() == Code.UNAUTHORIZED) {
                response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"topola\"");
            }
            Problems.write(refusal, request, response);
            return;
        }
        try {
            chain.doFilter(request, response);
        } finally {
            quotas.closeCall(owner);
        }
    }
}
