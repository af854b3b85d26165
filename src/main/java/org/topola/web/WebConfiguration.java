package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.Pipeline;
import org.apache.catalina.Valve;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.topola.platform.Role;
import org.topola.problem.Code;

@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer, HandlerInterceptor {
    private static final String API = "/v1/";
    private static final String BY_ALIAS = API + "networks/@";

    private final Role role;

    WebConfiguration(Role role) {
        this.role = role;
    }

    @Bean
    static WebServerFactoryCustomizer<TomcatServletWebServerFactory> problemsFromTomcat() {
        return factory -> factory.addContextCustomizers(WebConfiguration::replaceErrorPage);
    }

    /** The API answers in JSON whatever the client accepts: a 406 would come only after the request had its effect. */
    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer configurer) {
        configurer.strategies(List.of(WebConfiguration::jsonForTheApi, new HeaderContentNegotiationStrategy()));
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        for (String path : new String[] {"/docs", "/docs/", "/swagger-ui", "/swagger-ui/", "/swagger-ui.html"}) {
            registry.addRedirectViewController(path, "/swagger-ui/index.html");
        }
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns(API + "**");
    }

    /** Refuses API calls to a worker, and query parameters on a route that takes none. An alias may move, so its answers are not cached for good. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!role.servesApi()) {
            throw Code.NOT_FOUND.because("This process is a worker. Send API calls to an API node.");
        }
        if (handler instanceof HandlerMethod route
                && !request.getMethod().equals("OPTIONS")
                && !List.of(route.getMethod().getParameterTypes()).contains(HttpServletRequest.class)) {
            Query.of(request).only(List.of());
        }
        if (request.getServletPath().startsWith(BY_ALIAS)) {
            Caching.requireRevalidation(response);
        }
        return true;
    }

    private static List<MediaType> jsonForTheApi(NativeWebRequest request) {
        HttpServletRequest http = request.getNativeRequest(HttpServletRequest.class);
        return http != null && http.getServletPath().startsWith(API)
                ? List.of(MediaType.APPLICATION_JSON)
                : ContentNegotiationStrategy.MEDIA_TYPE_ALL_LIST;
    }

    private static void replaceErrorPage(Context context) {
        StandardHost host = (StandardHost) context.getParent();
        Pipeline pipeline = host.getPipeline();
        for (Valve valve : pipeline.getValves()) {
            if (valve instanceof ErrorReportValve) {
                pipeline.removeValve(valve);
            }
        }
        pipeline.addValve(new ProblemValve());
        host.setErrorReportValveClass(ProblemValve.class.getName());
    }
}
