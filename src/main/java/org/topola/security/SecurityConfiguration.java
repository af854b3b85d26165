package org.topola.security;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.env.Environment;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Sets up the security filters. None of them may read a request's parameters, because that would consume an upload that
 * has curl's default Content-Type.
 */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration implements WebMvcConfigurer {
    private static final List<String> PUBLIC_PATHS = List.of(
            "/actuator/health/**",
            "/livez",
            "/readyz",
            "/",
            "/index.html",
            "/favicon.ico",
            "/console/**",
            "/examples/**",
            "/openapi.yaml",
            "/docs",
            "/docs/",
            "/swagger-ui.html",
            "/swagger-ui/**",
            "/webjars/**");
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' blob: data:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    @Bean
    SecurityFilterChain filters(
            HttpSecurity http,
            AccessSettings settings,
            Authenticator authenticator,
            Quotas quotas,
            Environment environment) {
        RequestMatcher managementPort = managementPort(environment);
        RequestMatcher open = new OrRequestMatcher(Stream.concat(
                        Stream.of(managementPort), PUBLIC_PATHS.stream().map(PathPatternRequestMatcher::pathPattern))
                .toList());
        return http.csrf(AbstractHttpConfigurer::disable)
                .cors(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
                .addFilterAfter(
                        new BrowserFilter(settings, authenticator.anonymous(), managementPort),
                        HeaderWriterFilter.class)
                .addFilterAfter(new AuthenticationFilter(open, authenticator, quotas), BrowserFilter.class)
                .build();
    }

    /** Replaces Spring's check, which refuses the access tokens of RFC 9068. Logout tokens and the like stay out. */
    @Bean
    JwtTypeValidator tokenTypes() {
        JwtTypeValidator types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        types.setAllowEmpty(true);
        return types;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
                return parameter.getParameterType() == Owner.class;
            }

            @Override
            public Object resolveArgument(
                    MethodParameter parameter,
                    @Nullable ModelAndViewContainer container,
                    NativeWebRequest request,
                    @Nullable WebDataBinderFactory binders) {
                return Objects.requireNonNull(
                        request.getAttribute(AuthenticationFilter.OWNER, RequestAttributes.SCOPE_REQUEST),
                        "A public path has no owner");
            }
        });
    }

    /** Matches requests to a separate management port. It serves only health and metrics, and needs no key. */
    private static RequestMatcher managementPort(Environment environment) {
        boolean separate = ManagementPortType.get(environment) == ManagementPortType.DIFFERENT;
        return request ->
                separate && request.getLocalPort() == environment.getProperty("local.management.port", int.class, 0);
    }
}
